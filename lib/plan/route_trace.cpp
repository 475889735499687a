#include "plan/route_trace.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "plan/finish.h"
#include "plan/loading.h"
#include "plan/order_index.h"

namespace hpso {
namespace {

// Returns the arrival. Driving pauses during breaks.
Time drive(const std::vector<Plan::Break>& breaks, Time now, Time left, RouteTrace& trace) {
  auto next = std::partition_point(breaks.begin(), breaks.end(),
                                   [&](const Plan::Break& rest) { return rest.end <= now; });
  for (; next != breaks.end(); ++next) {
    const Time stretch = std::max(0.0, next->start - now);
    if (left <= stretch + time_tolerance(now + left)) break;
    trace.driving.push_back({now, now + stretch});
    now = next->end;
    left -= stretch;
  }
  trace.driving.push_back({now, now + left});
  return now + left;
}

}  // namespace

RouteTrace trace_route(const Problem& problem, const Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const Network& network = problem.networks[type.network];
  RouteTrace trace;
  int here = type.start_location;
  Time now = route.start_time;
  const auto travel_to = [&](int to) {
    const Access access = to == here || problem.access.empty() ? Access{} : problem.access[to];
    trace.access_cost += access.cost;
    now = drive(route.breaks, now, network.duration(here, to, type.speed) + access.time, trace);
    return network.distance(std::exchange(here, to), to);
  };
  const auto call_at = [&](const Site& site, int trip, int stop, Time begin, Time departure) {
    const Distance approach = travel_to(site.location);
    trace.calls.push_back(
        {trip, stop, site.location, approach, std::min(now, begin), begin, departure});
    now = departure;
  };
  for (int index = 0; index < std::ssize(route.trips); ++index) {
    const Plan::Trip& trip = route.trips[index];
    if (trip.depot != kNone) {
      call_at(problem.depots[trip.depot], index, kNone, trip.load_start, trip.departure);
    }
    for (int number = 0; number < std::ssize(trip.stops); ++number) {
      const Plan::Stop& stop = trip.stops[number];
      call_at(problem.customers[stop.customer], index, number, stop.service_start, stop.departure);
    }
  }
  if (type.end_location != kNone) trace.last_leg = travel_to(type.end_location);
  return trace;
}

void restate_route(const Problem& problem, Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const RouteTrace trace = trace_route(problem, route);
  for (Plan::Trip& trip : route.trips) trip.cleaning_time = trip.cleaning_cost = 0;
  add_cleaning(problem, type, route.trips);
  route.distance = trace.last_leg;
  route.cost = type.fixed_cost + trace.access_cost +
               type.cost_per_time * (route.end_time - route.start_time);
  for (Plan::Trip& trip : route.trips) {
    trip.distance = 0;
    if (trip.depot == kNone) trip.load_start = trip.departure = route.start_time;
  }
  for (const RouteTrace::Call& call : trace.calls) {
    Plan::Trip& trip = route.trips[call.trip];
    route.distance += call.approach;
    if (call.stop == kNone) {
      if (call.trip > 0) route.trips[call.trip - 1].distance += call.approach;
      route.cost += type.cost_per_trip + trip.cleaning_cost;
      continue;
    }
    Plan::Stop& stop = trip.stops[call.stop];
    const Customer& customer = problem.customers[stop.customer];
    trip.distance += call.approach;
    stop.arrival = call.arrival;
    stop.lateness = std::max(0.0, stop.service_start - customer.due_time);
    route.cost += customer.visit_cost + customer.lateness_cost * stop.lateness;
  }
  if (!route.trips.empty()) route.trips.back().distance += trace.last_leg;
  route.cost += type.cost_per_distance * route.distance;
}

Itinerary::Route itinerary_of(const Problem& problem, const Plan::Route& route) {
  Itinerary::Route result{route.vehicle_type, {}};
  for (const Plan::Trip& trip : route.trips) {
    Itinerary::Trip& own = result.trips.emplace_back();
    own.depot = trip.depot;
    own.stowage.assign(problem.vehicle_types[route.vehicle_type].compartments.size(), kNone);
    for (const Plan::Load& load : trip.loads) own.stowage[load.compartment] = load.product;
    for (const Plan::Stop& stop : trip.stops) {
      std::map<int, double> dropped;  // per order
      for (const Plan::Load& delivery : stop.deliveries) {
        dropped[find_order(problem, stop.customer, delivery.product)] += delivery.quantity;
      }
      own.stops.push_back({stop.customer, {}});
      for (const auto& [order, quantity] : dropped) {
        own.stops.back().drops.push_back({order, std::max<Quantity>(1, to_quantity(quantity))});
      }
    }
  }
  return result;
}

Plan plan_of(const Problem& problem, std::vector<Plan::Route> routes) {
  Plan plan;
  plan.routes = std::move(routes);
  Itinerary itinerary;
  for (Plan::Route& route : plan.routes) {
    restate_route(problem, route);
    itinerary.routes.emplace_back(itinerary_of(problem, route)).as_given = route;
  }
  add_totals(problem, itinerary, plan);
  return plan;
}

}  // namespace hpso
