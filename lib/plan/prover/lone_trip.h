#pragma once

#include <optional>
#include <vector>

#include "model/problem.h"
#include "plan/call.h"
#include "plan/plan.h"
#include "plan/prover/travel_bounds.h"

namespace hpso {

// A route that brings one drop and nothing else. Any route that brings such a drop does all of
// this, so if this route is infeasible, they all are.
class LoneTrip {
 public:
  // `depot` is null for cargo that is on board. Travel is by direct legs if `bounds` is null.
  LoneTrip(const Problem& problem, const VehicleType& type, const Depot* depot,
           const Customer& customer, Quantity drop, TravelBounds* bounds);

  // Infinite if a link is missing.
  [[nodiscard]] Distance distance() const { return distance_; }

  // A lower bound on the start of the drop. Empty if no start keeps the windows, the shift and
  // `max_duration`. It counts the breaks that driving and working time call for.
  [[nodiscard]] std::optional<Time> earliest_drop() const;

 private:
  // A loading, the drop, or without a site the end.
  struct LeastCall : Call {
    Time release = 0;
    Time least_elapsed = 0;  // from the route's start to the arrival, with breaks but no waiting
  };
  struct Timing {
    Time drop = 0;
    Time end = 0;  // infinite if a window is missed
  };

  [[nodiscard]] Timing timing_from(Time start) const;
  [[nodiscard]] bool keeps_max_duration(Time start) const;

  const VehicleType& type_;
  std::vector<LeastCall> calls_;
  Distance distance_ = 0;
};

// When work that takes `work` can start at a site, from `arrival` on. Infinite if no window is
// left.
[[nodiscard]] Time first_opening(const Site& site, Time arrival, Time work);

// Whether the bookings leave a berth for such a call from `earliest` on, and a departure window
// follows if the vehicle has to go on to another location.
[[nodiscard]] bool has_time_to_call(const Problem& problem, const VehicleType& type,
                                    const Site& site, Quantity quantity, Time earliest,
                                    int next_location);

// Whether a bound is within a limit, by the checker's tolerance.
[[nodiscard]] inline bool may_keep(double bound, double limit) {
  return bound < kInfinity && bound <= limit + time_tolerance(bound);
}

}  // namespace hpso
