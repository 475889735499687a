#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "plan/booking_scheduler.h"
#include "search/solution/solution.h"

namespace hpso::search {

// What the clock needs to know about goods for a customer.
struct TimedDrop {
  int customer = 0;
  Quantity quantity = 0;
  TimeWindow window = kAnyTime;  // of a new stop
  Cost holding_rate = 0;
  Goods goods = {};  // of which `quantity` is a share; needed only where it may come from a silo
};

// An irregular route as the schedulers take it. Keeps its memory from one route to the next.
class CallList {
 public:
  explicit CallList(const SearchData& data) : data_(data) {}

  // With a placement, the drop goes there.
  void list(const Route& route, std::span<const Trip> trips, const Placement* placement,
            const TimedDrop& drop, std::span<const Time> cleaning_times);

  [[nodiscard]] std::span<const Call> calls() const { return calls_; }
  [[nodiscard]] std::span<const SiloNeed> needs() const { return needs_; }
  // What its empty legs cost more than laden ones would. Mostly 0, or else negative.
  [[nodiscard]] Cost empty_surcharge() const { return empty_surcharge_; }
  // Whether it takes a berth or production.
  [[nodiscard]] bool needs_booking() const { return takes_berth_ || !needs_.empty(); }
  // The same for two routes only if they are timed alike.
  [[nodiscard]] std::uint64_t key() const;
  // Among the calls, of a stop of the route as it is.
  [[nodiscard]] std::size_t index_of(const Route& route, std::span<const Trip> trips, int index,
                                     int position) const;

 private:
  void add_trip(const Trip& trip, int depot, Time cleaning, const Placement* placement,
                const TimedDrop& drop);
  void add_needs(int depot, int customer, const Quantity* amounts, double share);
  // `usual_travel` is what the segments count for a laden leg; negative if not at hand.
  Call& call_at(int place, const Site* site, bool is_laden, Time usual_travel = -1);

  const SearchData& data_;
  const VehicleData* vehicle_ = nullptr;
  int here_ = 0;
  bool takes_berth_ = false;
  Cost empty_surcharge_ = 0;
  std::vector<Call> calls_;
  std::vector<SiloNeed> needs_;
};

}  // namespace hpso::search
