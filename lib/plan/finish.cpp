#include "plan/finish.h"

#include <algorithm>
#include <vector>

#include "plan/loading.h"
#include "plan/shortfalls.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

// Runs the voyage from `start`, doing everything as early as it can.
void fill_in_times(const Voyage& voyage, Time start, Plan::Route& route) {
  Time now = start;
  auto call = voyage.calls.begin();
  const auto serve = [&](Time& begin, Time& departure) {
    const Time arrival = now + call->approach.duration;
    begin = service_start(*call->site, arrival);
    now = departure = std::max(begin + call->handling, call->release);
    ++call;
    return arrival;
  };
  for (Plan::Trip& trip : route.trips) {
    serve(trip.load_start, trip.departure);
    for (Plan::Stop& stop : trip.stops) {
      trip.distance += call->approach.distance;
      stop.arrival = serve(stop.service_start, stop.departure);
    }
    trip.distance += (call == voyage.calls.end() ? voyage.last_leg : call->approach).distance;
  }
  route.start_time = start;
  route.end_time = now + voyage.last_leg.duration;
  route.distance = voyage.distance();
}

Cost cost_of(const Problem& problem, const Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  Cost cost = type.fixed_cost + type.cost_per_distance * route.distance +
              type.cost_per_time * (route.end_time - route.start_time);
  for (const Plan::Trip& trip : route.trips) {
    cost += type.cost_per_trip;
    for (const Plan::Stop& stop : trip.stops) cost += problem.customers[stop.customer].visit_cost;
  }
  return cost;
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

}  // namespace

Plan finish(const Problem& problem, const Itinerary& itinerary) {
  Plan plan;
  Holds holds(problem);
  std::vector<Voyage> voyages;
  std::vector<int> vehicles_used(problem.vehicle_types.size());
  for (const Itinerary::Route* route : sorted_routes(itinerary)) {
    Plan::Route& finished = plan.routes.emplace_back();
    finished.vehicle_type = route->vehicle_type;
    finished.vehicle = vehicles_used[route->vehicle_type]++;
    for (const Itinerary::Trip& trip : route->trips) {
      finished.trips.push_back(load_trip(problem, route->vehicle_type, trip, holds));
    }
    voyages.push_back(voyage_of(problem, *route));
  }

  const std::vector<Time> starts = cheapest_starts(voyages, problem.makespan_cost);
  Time makespan = plan.routes.empty() ? 0 : -kInfinity;
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    Plan::Route& route = plan.routes[index];
    fill_in_times(voyages[index], starts[index], route);
    route.cost = cost_of(problem, route);
    plan.cost += route.cost;
    plan.distance += route.distance;
    makespan = std::max(makespan, route.end_time);
  }
  plan.cost += problem.makespan_cost * makespan;
  add_shortfalls(problem, itinerary, plan);
  return plan;
}

}  // namespace hpso
