#include "plan/promises.h"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace hpso {

std::span<const Promise> promises_to(const Problem& problem, int customer) {
  const std::vector<Promise>& all = problem.baseline.promises;
  return {std::ranges::lower_bound(all, customer, {}, &Promise::customer),
          std::ranges::upper_bound(all, customer, {}, &Promise::customer)};
}

TimeWindow promised_window(const Baseline& baseline, const Promise& promise) {
  const Time time = promise.time.value();
  return {time - baseline.time_tolerance, time + baseline.time_tolerance};
}

bool keeps_promised_time(const Baseline& baseline, const Promise& promise, Time start) {
  if (!promise.time) return true;
  const Time off = std::abs(start - *promise.time);
  return off < kInfinity && off <= baseline.time_tolerance + time_tolerance(off);
}

std::vector<Plan::BrokenPromise> broken_promises(const Problem& problem,
                                                 std::span<const Plan::Route> routes) {
  const Baseline& baseline = problem.baseline;
  struct Outcome {
    Plan::BrokenPromise broken;
    std::tuple<Cost, int, Time> rank;  // by price, then by changes, then by how far off it is
  };
  const auto outcome_of = [&](const Promise& promise, int route, int name, Time start) {
    const bool moves = promise.vehicle != kNone && promise.vehicle != name;
    const bool shifts = !keeps_promised_time(baseline, promise, start);
    const Cost cost = promise.weight * ((moves ? baseline.vehicle_change_cost : 0) +
                                        (shifts ? baseline.time_change_cost : 0));
    const Time off = route == kNone ? kInfinity : std::abs(start - promise.time.value_or(start));
    return Outcome{{static_cast<int>(&promise - baseline.promises.data()), route, start, cost},
                   {cost, (moves ? 1 : 0) + (shifts ? 1 : 0), off}};
  };
  std::vector<Outcome> best;
  for (const Promise& promise : baseline.promises) {
    best.push_back(outcome_of(promise, kNone, kNone, kInfinity));
  }
  for (int index = 0; index < std::ssize(routes) && !best.empty(); ++index) {
    const Plan::Route& route = routes[index];
    const int name = problem.vehicle_types[route.vehicle_type].name_index(route.vehicle);
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Stop& stop : trip.stops) {
        for (const Promise& promise : promises_to(problem, stop.customer)) {
          const Outcome outcome = outcome_of(promise, index, name, stop.service_start);
          Outcome& so_far = best[outcome.broken.promise];
          if (outcome.rank < so_far.rank) so_far = outcome;
        }
      }
    }
  }
  std::vector<Plan::BrokenPromise> broken;
  for (const Outcome& outcome : best) {
    if (std::get<int>(outcome.rank) > 0) broken.push_back(outcome.broken);
  }
  return broken;
}

}  // namespace hpso
