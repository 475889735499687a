#include "plan/finish.h"

#include <algorithm>
#include <set>
#include <stdexcept>
#include <utility>
#include <vector>

#include "plan/timetable.h"
#include "plan/totals.h"

namespace hpso {
namespace {

// A route that is loaded, and waits for one of its timings to be chosen.
struct UntimedRoute {
  Plan::Route route;
  RouteCalls route_calls;
  std::vector<TimingOption> options;  // empty if it cannot be stowed or timed
  const RouteTimes* times = nullptr;  // of its only option, if they are given
};

UntimedRoute load_and_find_timings(const Problem& problem, const Itinerary::Route& source,
                                   Holds& holds) {
  UntimedRoute untimed;
  std::optional<std::vector<Plan::Trip>> trips = load_route(problem, source, holds);
  if (!trips) return untimed;
  untimed.route.vehicle_type = source.vehicle_type;
  untimed.route.trips = std::move(*trips);
  std::vector<Time> cleaning_times;
  for (const Plan::Trip& trip : untimed.route.trips) cleaning_times.push_back(trip.cleaning_time);
  untimed.route_calls = calls_of(problem, source, cleaning_times);
  if (untimed.route_calls.distance() == kInfinity) return untimed;
  if (source.times) {
    untimed.times = &*source.times;
    untimed.options.emplace_back().end = source.times->calls.back().start;
  } else {
    untimed.options = timing_options(untimed.route_calls, problem.makespan_cost);
  }
  return untimed;
}

Plan::Route timed_route(UntimedRoute&& untimed, std::size_t option) {
  const RouteCalls& calls = untimed.route_calls;
  calls.write_times(
      untimed.times != nullptr
          ? *untimed.times
          : RouteScheduler().times(*calls.type, calls.scheduled_calls(), untimed.options[option]),
      untimed.route);
  return std::move(untimed.route);
}

// A route without a number gets the first free one, and of those one that no rule names.
void number_vehicles(const Problem& problem, std::vector<Plan::Route>& routes) {
  std::set<std::pair<int, int>> taken;
  for (const Plan::Route& route : routes) taken.emplace(route.vehicle_type, route.vehicle);
  for (const bool takes_named : {false, true}) {
    std::vector<int> next(problem.vehicle_types.size());
    for (Plan::Route& route : routes) {
      const VehicleType& type = problem.vehicle_types[route.vehicle_type];
      for (int& number = next[route.vehicle_type]; route.vehicle == kNone; ++number) {
        if (!takes_named && number >= type.count) break;
        if (!takes_named && type.name_index(number) != kNone) continue;
        if (taken.emplace(route.vehicle_type, number).second) route.vehicle = number;
      }
    }
  }
}

std::vector<Plan::Route> finish_routes(const Problem& problem, const Itinerary& itinerary) {
  Holds holds(problem);
  std::vector<UntimedRoute> untimed;
  std::vector<std::vector<TimingOption>> options;
  Time given_makespan = -kInfinity;
  for (const Itinerary::Route& source : itinerary.routes) {
    if (source.as_given) {
      given_makespan = std::max(given_makespan, source.as_given->end_time);
      continue;
    }
    options.push_back(untimed.emplace_back(load_and_find_timings(problem, source, holds)).options);
    if (!options.back().empty()) continue;
    throw std::logic_error(
        "a route of " + problem.vehicle_types[source.vehicle_type].id +
        (untimed.back().route_calls.type == nullptr ? " cannot be stowed" : " cannot be timed"));
  }
  const std::vector<std::size_t> chosen =
      cheapest_options(options, problem.makespan_cost, given_makespan);
  std::vector<Plan::Route> routes;
  std::size_t next = 0;
  for (const Itinerary::Route& source : itinerary.routes) {
    if (source.as_given) {
      routes.push_back(*source.as_given);
    } else {
      routes.push_back(timed_route(std::move(untimed[next]), chosen[next]));
      ++next;
    }
    routes.back().vehicle = source.vehicle;
  }
  return routes;
}

}  // namespace

void sort_by_vehicle(std::vector<Plan::Route>& routes) {
  std::ranges::stable_sort(routes, {}, [](const Plan::Route& route) {
    return std::pair(route.vehicle_type, route.vehicle);
  });
}

Plan finish(const Problem& problem, const Itinerary& itinerary) {
  Plan plan;
  plan.routes = finish_routes(problem, itinerary);
  number_vehicles(problem, plan.routes);
  sort_by_vehicle(plan.routes);
  describe(problem, plan);
  return plan;
}

std::optional<Plan::Route> finish_route(const Problem& problem, const Itinerary::Route& route,
                                        Holds& holds) {
  std::optional<Plan::Route> finished = route.as_given;
  if (!finished) {
    UntimedRoute untimed = load_and_find_timings(problem, route, holds);
    if (untimed.options.empty()) return std::nullopt;
    const std::size_t option =
        cheapest_options({&untimed.options, 1}, problem.makespan_cost, -kInfinity).front();
    finished = timed_route(std::move(untimed), option);
  }
  finished->vehicle = std::max(0, route.vehicle);
  describe(problem, *finished);
  return finished;
}

}  // namespace hpso
