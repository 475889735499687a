#include "solve/solve.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/shortest_paths.h"
#include "model/workload.h"
#include "plan/check.h"
#include "plan/finish.h"
#include "plan/locks.h"
#include "plan/steadiness.h"
#include "plan/totals.h"
#include "search/search.h"

namespace hpso {
namespace {

// A solve without limits promises to end within a minute.
constexpr double kLongestUnlimitedSolve = 55;

// Time to keep back for finishing, checking and serializing the plan.
double closing_seconds(const Problem& problem) {
  constexpr double kSecondsPerLoad = 2e-6;
  std::size_t compartments = 0;
  for (const VehicleType& type : problem.vehicle_types) {
    compartments = std::max(compartments, type.compartments.size());
  }
  const double loads = implied_trips(problem) * static_cast<double>(2 * compartments + 2) +
                       2 * static_cast<double>(problem.orders.size());
  return kSecondsPerLoad * loads;
}

void set_deadline(const Problem& problem, const Request& request, Control& control) {
  // A clock would make a run with only an iteration limit depend on the machine.
  if (!request.time_limit && request.effort.iteration_limit) return;
  const double limit = request.time_limit.value_or(kLongestUnlimitedSolve);
  control.set_time_limit(limit - std::min(closing_seconds(problem), limit / 2),
                         request.time_limit.has_value());
}

StopReason stop_reason(const Effort& effort, const Control& control) {
  if (control.cancelled()) return StopReason::kCancelled;
  if (effort.iteration_limit && control.iterations() >= *effort.iteration_limit) {
    return StopReason::kIterationLimit;
  }
  return control.should_stop() ? StopReason::kTimeLimit : StopReason::kFinished;
}

struct CheckedPlan {
  Plan plan;
  Score score;
};

CheckedPlan checked(const Problem& problem, Plan plan) {
  const Verdict verdict = check(problem, plan);
  if (!verdict.valid()) {
    const Violation& first = verdict.violations.front();
    throw std::logic_error("the plan failed its check at " + first.path + ": " + first.message);
  }
  const Score score{to_quantity(verdict.undelivered), plan.cost};
  return {std::move(plan), score};
}

CheckedPlan finish_and_check(const Problem& problem, const Itinerary& itinerary) {
  return checked(problem, finish(problem, itinerary));
}

// In the order in which they were given.
CheckedPlan plan_as_given(const Problem& problem, const Itinerary& start) {
  Plan plan;
  for (const Itinerary::Route& route : start.routes) plan.routes.push_back(route.as_given.value());
  describe(problem, plan);
  return checked(problem, std::move(plan));
}

// Without true distances no route can be priced, and no shortfall be proven.
CheckedPlan give_up_before_planning(const Problem& problem, const Request& request,
                                    const Control& control, Outcome& outcome) {
  const std::string cause = "the solve was stopped while it computed shortest paths";
  outcome.stop_reason = control.cancelled() ? StopReason::kCancelled : StopReason::kTimeLimit;
  if (request.initial_plan) outcome.initial_plan_changes.push_back({"routes", "unused: " + cause});
  CheckedPlan empty = finish_and_check(problem, locked_routes(problem).itinerary);
  for (Plan::Shortfall& shortfall : empty.plan.shortfalls) {
    shortfall.code = ShortfallCode::kNotPlaced;
    shortfall.proven = false;
    shortfall.reason = cause;
  }
  return empty;
}

CheckedPlan search_whole_plans(const Problem& problem, const Request& request, Control& control,
                               Outcome& outcome) {
  WarmStart start = request.initial_plan ? warm_start_from(problem, *request.initial_plan)
                                         : WarmStart{locked_routes(problem).itinerary, {}};
  outcome.initial_plan_changes = std::move(start.changes);
  if (problem.orders.empty()) return plan_as_given(problem, start.itinerary);

  std::optional<CheckedPlan> kept;
  // A first plan keeps tanks up at any cost, and is blind to lost production, which a very short
  // search may not undo.
  if (request.initial_plan || !problem.tanks.empty() || !problem.silos.empty())
    kept = plan_as_given(problem, start.itinerary);
  if (request.initial_plan) control.report(kept->score, 0);
  const Itinerary best = search::optimise(problem, start.itinerary, request.effort, control);
  outcome.stop_reason = stop_reason(request.effort, control);
  Plan found = finish(problem, best);
  if (request.initial_plan || !problem.baseline.promises.empty()) {
    match_vehicles(problem, request.initial_plan ? kept->plan : Plan(), found);
    if (request.initial_plan) keep_what_needs_no_change(problem, kept->plan, found);
    sort_by_vehicle(found.routes);
    describe(problem, found);
  }
  CheckedPlan result = checked(problem, std::move(found));
  return kept && !is_a_gain(result.score, kept->score) ? std::move(*kept) : std::move(result);
}

CheckedPlan run_algorithm(const Problem& problem, const Request& request, Control& control,
                          Outcome& outcome) {
  if (!request.sequence) return search_whole_plans(problem, request, control, outcome);
  sequence::Result result = sequence::solve(problem, *request.sequence, request.effort, control);
  // HPSO goes on to 3-Opt after its last round, so the clock can stop it past the iteration limit.
  outcome.stop_reason = result.stopped && !control.cancelled()
                            ? StopReason::kTimeLimit
                            : stop_reason(request.effort, control);
  outcome.sequence = std::move(result.summary);
  return finish_and_check(problem, result.itinerary);
}

}  // namespace

Outcome solve(Problem& problem, std::span<const int> open_networks, const Request& request,
              Control& control) {
  set_deadline(problem, request, control);
  const bool travel_is_known = std::ranges::all_of(open_networks, [&](int network) {
    return apply_shortest_paths(problem.networks[network], [&] { return control.should_stop(); });
  });
  Outcome outcome;
  CheckedPlan result = travel_is_known
                           ? run_algorithm(problem, request, control, outcome)
                           : give_up_before_planning(problem, request, control, outcome);
  control.conclude(result.score);
  outcome.plan = std::move(result.plan);
  return outcome;
}

}  // namespace hpso
