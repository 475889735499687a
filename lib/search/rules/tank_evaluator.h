#pragma once

#include <span>
#include <vector>

#include "search/rules/demand_state.h"

namespace hpso::search {

// Owns the tanks' levels. A stop at a tank has fixed amounts and a window, from when they fit to
// when the earlier drops run low. While each stop keeps its window, routes are independent of each
// other.
class TankEvaluator {
 public:
  struct Visit {
    int trip = 0;
    int position = 0;
    TimeWindow window;
    const Quantity* amounts = nullptr;
  };

  TankEvaluator(const SearchData& data, const DemandState& demands)
      : data_(data), demands_(demands) {}

  // All stops at a customer, by the ends of their windows. They last until the next call.
  std::span<const Visit> visits_of(int customer, std::span<const Trip> trips);

  // How the customer's tanks fare if each drop comes as late as it may. Any earlier time leaves no
  // more shortfall, and the cost is exact unless a tank runs empty.
  DemandState::TankState state_of(int customer, std::span<const Trip> trips);

  // Whether the windows keep the tanks from overflowing, and the visits far enough apart.
  bool are_windows_safe(int customer, std::span<const Trip> trips);

 private:
  [[nodiscard]] std::vector<TankDrop> latest_drops(const TankCurves& curves, int order,
                                                   Time until) const;
  [[nodiscard]] Cost low_cost(const TankCurves& curves, int order) const;
  [[nodiscard]] bool keeps_distance(int customer) const;

  const SearchData& data_;
  const DemandState& demands_;
  std::vector<Visit> visits_;
};

}  // namespace hpso::search
