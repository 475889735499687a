#pragma once

#include <cmath>

#include "model/problem.h"

namespace hpso {

// Above the slack of the searches and below that of the checker.
inline double rounding_allowance(double limit) { return 1e-6 + 1e-12 * std::abs(limit); }

inline bool keeps_limit(double value, double limit) {
  return value < kInfinity && value <= limit + rounding_allowance(limit);
}

// One thing that a route does in turn: a loading, a wait for a release, a stop, or its end.
struct Call {
  Time travel = 0;             // from the call before
  const Site* site = nullptr;  // whose windows apply
  Time handling = 0;
  TimeWindow bounds = {-kInfinity, kInfinity};  // on its start, besides those windows
  Time due = kInfinity;
  Cost lateness_cost = 0;
  Cost cost_per_delay = 0;  // per time from the shift's start to the call's; may be negative

  // `holding_rate` is the sum, over the stop's tanks, of the drop times the holding cost.
  void charge_for(const Customer& customer, Cost holding_rate) {
    due = customer.due_time;
    lateness_cost = due < kInfinity ? customer.lateness_cost : 0;
    cost_per_delay = -holding_rate;
  }

  static Call release_at(Time time) { return {0, nullptr, 0, {time, kInfinity}}; }
  static Call end_of(const VehicleType& type, Time travel) {
    return {travel, nullptr, 0, {-kInfinity, type.shift.end}};
  }
};

}  // namespace hpso
