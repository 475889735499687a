#include "search/search.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "plan/finish.h"
#include "search/driver/decomposition.h"
#include "search/driver/memetic.h"
#include "search/driver/parallel_search.h"
#include "search/moves/savings.h"
#include "search/solution/translate.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

std::optional<std::int64_t> step_limit(const SearchData& data, const Effort& effort,
                                       const Control& control) {
  if (effort.iteration_limit || control.has_user_time_limit()) return effort.iteration_limit;
  const std::int64_t customers = std::ssize(data.active);
  return 5'000 + customers * std::min<std::int64_t>(5'000, 200 * customers);
}

void construct_first_plans(ParallelSearch& search, const Solution& start, const Control& control) {
  const SearchData& data = search.data();
  search.construct(start);
  if (!start.trips.empty()) return;
  if (std::ssize(data.active) >= tuning::kFewestCustomersForSavings && !control.should_stop()) {
    search.construct(solution_by_savings(data, control));
  }
  // A greedy insertion opens the vehicle that is cheapest for one customer, seldom the best for
  // many.
  if (!data.has.choice_of_costs || std::ssize(data.fleet) > tuning::kMostPreferredVehicles) return;
  for (const int vehicle : data.fleet) {
    if (search.spent() < tuning::kConstructionShare) search.construct({}, vehicle);
  }
}

// Gives the user a decent plan at once, and tells the scale of costs and the speed of a step.
void descend_briefly(ParallelSearch& search) {
  if (search.spent() >= 1) return;
  constexpr std::int64_t kMostSteps = 5'000;
  constexpr double kHeat = 0.02;
  ParallelSearch::Round round;
  round.steps_each = std::min<std::int64_t>(kMostSteps, 20 * std::ssize(search.data().active));
  std::vector<CoolingSchedule> schedules(search.size());
  round.start = [&](int thread, Annealer& annealer) {
    annealer.start(search.best(), search.whole());
    schedules[thread] = CoolingSchedule::suiting(annealer.plan()).cooler(kHeat);
    schedules[thread].leniency = 0;
  };
  round.conditions = [&](int thread, std::int64_t done) {
    return schedules[thread].at(static_cast<double>(done) / static_cast<double>(round.steps_each));
  };
  search.run(round);
}

void improve(ParallelSearch& search, bool is_warm_start) {
  descend_briefly(search);
  const CoolingSchedule schedule = CoolingSchedule::suiting(search.annealer(0).plan());
  const double steps = search.budget().steps_ahead(search.steps(), search.speed());
  if (const int founders = affordable_founders(search, steps); founders > 0) {
    evolve(search, schedule, founders, steps);
    return;
  }
  // A short run cannot recover from much heat, and a given plan should survive it. The days of
  // visits to tanks settle only in the heat.
  const double per_customer = steps / static_cast<double>(search.data().active.size());
  const double heat =
      search.data().has.tanks
          ? 1
          : std::min(1.0, std::pow(per_customer / tuning::kFullHeatSteps, tuning::kHeatPower));
  anneal_to_the_end(search, schedule.cooler(is_warm_start ? heat * tuning::kWarmStartHeat : heat));
}

Itinerary search_from(const SearchData& data, const Itinerary& start, const Effort& effort,
                      Control& control) {
  if (!data.neighbours.finished() || data.active.empty() || data.fleet.empty()) return start;
  ParallelSearch search(data, effort, step_limit(data, effort, control), control);
  const Solution given = to_solution(data, start);
  construct_first_plans(search, given, control);
  improve(search, !given.trips.empty());
  search.report();
  return search.best().score == kNoPlan ? start : to_itinerary(data, search.best());
}

bool keeps_route_limits(const Problem& problem, const Itinerary& itinerary) {
  Holds holds(problem);
  return std::ranges::all_of(itinerary.routes, [&](const Itinerary::Route& route) {
    const std::optional<Plan::Route> finished = finish_route(problem, route, holds);
    return finished &&
           keeps_limit(finished->distance, problem.vehicle_types[route.vehicle_type].max_distance);
  });
}

}  // namespace

Itinerary optimise(const Problem& problem, const Itinerary& start, const Effort& effort,
                   Control& control) {
  Itinerary found;
  {
    const SearchData data(problem, start, control);
    found = search_from(data, start, effort, control);
    if (!data.has_dropped_limits || keeps_route_limits(problem, found)) return found;
  }
  // A limit that the presolve took for loose is not. What breaks it is taken out and served again.
  const SearchData data(problem, start, control, Presolve::kKeepAllLimits);
  if (!data.neighbours.finished()) return start;
  ParallelSearch search(data, effort, step_limit(data, effort, control), control);
  search.construct(to_solution(data, found));
  improve(search, true);
  return search.best().score == kNoPlan ? start : to_itinerary(data, search.best());
}

}  // namespace hpso::search
