#include "plan/finish.h"

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <vector>

#include "plan/shortfalls.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

// A route that is loaded, and waits for one of its timings to be chosen.
struct UntimedRoute {
  Plan::Route route;
  RouteCalls route_calls;
  std::vector<TimingOption> options;  // empty if it cannot be stowed or timed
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
  untimed.options = timing_options(untimed.route_calls, problem.makespan_cost);
  return untimed;
}

void fill_in_times(const RouteCalls& route_calls, const TimingOption& option, Plan::Route& route) {
  RouteTimes times =
      RouteScheduler().times(*route_calls.type, route_calls.scheduled_calls(), option);
  auto call = route_calls.calls.begin();
  auto timed = times.calls.begin();
  const auto make_call = [&](Time& start, Time& departure) {
    const Time arrival = timed->arrival;
    start = (timed++)->start;
    departure = route_calls.waits_for_release(*call) ? (timed++)->start : start + call->handling;
    ++call;
    return arrival;
  };
  for (Plan::Trip& trip : route.trips) {
    trip.load_start = trip.departure = times.start;
    if (trip.depot != kNone) make_call(trip.load_start, trip.departure);
    for (Plan::Stop& stop : trip.stops) {
      const TimeWindow bounds = call->bounds;
      const Time arrival = make_call(stop.service_start, stop.departure);
      // The clock forgives rounding at a bound, but a tank can use much in that time.
      stop.service_start = std::min(std::max(stop.service_start, bounds.start), bounds.end);
      stop.arrival = std::min(arrival, stop.service_start);
    }
  }
  route.start_time = times.start;
  route.end_time = timed->start;
  route.breaks = std::move(times.breaks);
}

// Fills in distances, lateness and the cost of a route that is loaded and timed.
void fill_in_costs(const Problem& problem, const RouteCalls& route_calls, Plan::Route& route) {
  const VehicleType& type = *route_calls.type;
  route.distance = route_calls.distance();
  route.cost = type.fixed_cost + type.cost_per_distance * route.distance +
               type.cost_per_time * (route.end_time - route.start_time);
  auto call = route_calls.calls.begin();
  for (Plan::Trip& trip : route.trips) {
    trip.distance = 0;
    if (trip.depot != kNone) {
      route.cost += type.cost_per_trip + trip.cleaning_cost + (call++)->approach.access_cost;
    }
    for (Plan::Stop& stop : trip.stops) {
      const Customer& customer = problem.customers[stop.customer];
      const bool is_late = !keeps_limit(stop.service_start, customer.due_time);
      const Time lateness = std::max(0.0, stop.service_start - customer.due_time);
      stop.lateness = is_late ? lateness : 0;
      route.cost +=
          customer.visit_cost + call->approach.access_cost + customer.lateness_cost * lateness;
      trip.distance += (call++)->approach.distance;
    }
    trip.distance +=
        (call == route_calls.calls.end() ? route_calls.last_leg : call->approach).distance;
  }
  route.cost += route_calls.last_leg.access_cost;
}

Plan::Route timed_route(const Problem& problem, UntimedRoute&& untimed, std::size_t option) {
  fill_in_times(untimed.route_calls, untimed.options[option], untimed.route);
  fill_in_costs(problem, untimed.route_calls, untimed.route);
  return std::move(untimed.route);
}

// Keeps its decisions, and works out anew the figures that a given plan may lack.
Plan::Route given_route(const Problem& problem, const Itinerary::Route& source) {
  Plan::Route route = *source.as_given;
  add_cleaning(problem, problem.vehicle_types[source.vehicle_type], route.trips);
  fill_in_costs(problem, calls_of(problem, source), route);
  return route;
}

// By vehicle type, which is how a dispatcher looks for them.
std::vector<const Itinerary::Route*> sorted_routes(const Itinerary& itinerary) {
  std::vector<const Itinerary::Route*> routes;
  routes.reserve(itinerary.routes.size());
  for (const Itinerary::Route& route : itinerary.routes) routes.push_back(&route);
  std::stable_sort(routes.begin(), routes.end(),
                   [](const auto* a, const auto* b) { return a->vehicle_type < b->vehicle_type; });
  return routes;
}

std::vector<Plan::Route> finish_routes(const Problem& problem, const Itinerary& itinerary) {
  const std::vector<const Itinerary::Route*> sources = sorted_routes(itinerary);
  Holds holds(problem);
  std::vector<UntimedRoute> untimed;
  std::vector<std::vector<TimingOption>> options;
  Time given_makespan = -kInfinity;
  for (const Itinerary::Route* source : sources) {
    if (source->as_given) {
      given_makespan = std::max(given_makespan, source->as_given->end_time);
      continue;
    }
    options.push_back(untimed.emplace_back(load_and_find_timings(problem, *source, holds)).options);
    if (!options.back().empty()) continue;
    throw std::logic_error(
        "a route of " + problem.vehicle_types[source->vehicle_type].id +
        (untimed.back().route_calls.type == nullptr ? " cannot be stowed" : " cannot be timed"));
  }
  const std::vector<std::size_t> chosen =
      cheapest_options(options, problem.makespan_cost, given_makespan);
  std::vector<Plan::Route> routes;
  std::size_t next = 0;
  for (const Itinerary::Route* source : sources) {
    if (source->as_given) {
      routes.push_back(given_route(problem, *source));
    } else {
      routes.push_back(timed_route(problem, std::move(untimed[next]), chosen[next]));
      ++next;
    }
  }
  return routes;
}

}  // namespace

Plan finish(const Problem& problem, const Itinerary& itinerary) {
  Plan plan;
  plan.routes = finish_routes(problem, itinerary);
  std::vector<int> vehicles_used(problem.vehicle_types.size());
  for (Plan::Route& route : plan.routes) route.vehicle = vehicles_used[route.vehicle_type]++;
  add_totals(problem, itinerary, plan);
  return plan;
}

void add_totals(const Problem& problem, const Itinerary& itinerary, Plan& plan) {
  Time makespan = plan.routes.empty() ? 0 : -kInfinity;
  for (const Plan::Route& route : plan.routes) {
    plan.cost += route.cost;
    plan.distance += route.distance;
    makespan = std::max(makespan, route.end_time);
  }
  plan.cost += problem.makespan_cost * makespan;
  add_shortfalls(problem, itinerary, plan);
}

std::optional<Plan::Route> finish_route(const Problem& problem, const Itinerary::Route& route,
                                        Holds& holds) {
  if (route.as_given) return given_route(problem, route);
  UntimedRoute untimed = load_and_find_timings(problem, route, holds);
  if (untimed.options.empty()) return std::nullopt;
  const std::size_t option =
      cheapest_options({&untimed.options, 1}, problem.makespan_cost, -kInfinity).front();
  return timed_route(problem, std::move(untimed), option);
}

}  // namespace hpso
