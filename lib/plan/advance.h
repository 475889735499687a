// Where a plan stands at some time. wire/remainder.h turns that into a new instance.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.h"
#include "plan/check.h"
#include "plan/plan.h"

namespace hpso {

// A vehicle that has left. It finishes the leg, the work or the break that it is in.
struct VehicleState {
  int vehicle_type = 0;
  int vehicle = 0;
  bool is_back = false;  // its route has ended or is on its last leg, so it can start a new one
  int location = 0;
  Time free_at = 0;
  // Used of its limits by then:
  Time duration = 0;
  Distance distance = 0;
  int loadings = 0;

  std::vector<int> last_products;  // per compartment
  std::vector<Quantity> on_board;  // likewise
  // Per rule of its type, with what is used and when it is due. Empty once it no longer applies.
  std::vector<std::optional<BreakRule>> break_rules;
  Time longest_without_break =
      kInfinity;         // what is left of a route that missed such a break's window
  int locked_trips = 0;  // so many of the first trips of `rest` are still locked
  Plan::Route rest;      // unless it is back
};

struct PlanState {
  std::vector<VehicleState> vehicles;  // that have left
  std::vector<Plan::Route> waiting;    // the routes that have not begun
  std::vector<Plan::Route> done;  // of the other routes, the loadings and stops that have begun
};

// A plan may break rules, but it must say what happens, and in what order.
[[nodiscard]] std::vector<Violation> faults_against_advancing(const Problem& problem,
                                                              const Plan& plan);

// What starts exactly at `time` has not begun. The plan has no such faults.
[[nodiscard]] PlanState advance(const Problem& problem, const Plan& plan, Time time);

}  // namespace hpso
