#pragma once

#include <array>
#include <span>
#include <vector>

#include "search/solution/solution.h"
#include "search/util/memo.h"
#include "search/util/work_meter.h"
#include "stowage/changeover_planner.h"

namespace hpso::search {

// Owns the changeovers of a route, which depend on the lots of all its trips. Each thread needs its
// own.
class CleaningEvaluator {
 public:
  CleaningEvaluator(const SearchData& data, WorkMeter& work);

  void update(Route& route, std::span<const Trip> trips);

  // If the trip at the placement carried `lots`. The reference lasts until the next call.
  const RouteCleaning& cleaning_with(const Route& route, std::span<const Trip> trips,
                                     const Placement& placement, std::span<const Lot> lots);

 private:
  static constexpr std::size_t kRememberedTrips = 6;
  struct Remembered {
    Cost cost = 0;
    int forbidden = 0;
    bool takes_time = false;
    std::array<Time, kRememberedTrips> times{};
  };

  void begin(const VehicleData& vehicle, int index);
  void add_loading(std::span<const Lot> lots, std::uint64_t signature);
  void plan(Remembered& result);
  void finish(std::size_t trips, RouteCleaning& cleaning);

  const SearchData& data_;
  WorkMeter& work_;
  ChangeoverPlanner planner_;
  Memo<Remembered> memo_;
  const VehicleData* vehicle_ = nullptr;
  std::uint64_t key_ = 0;
  std::vector<std::span<const Lot>> loadings_;
  RouteCleaning answer_;
};

}  // namespace hpso::search
