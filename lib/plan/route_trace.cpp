#include "plan/route_trace.h"

#include <algorithm>
#include <utility>

#include "model/limits.h"

namespace hpso {
namespace {

// Returns the arrival. Driving pauses during breaks.
Time drive(const std::vector<Plan::Break>& breaks, Time now, const Leg& leg, RouteTrace& trace) {
  LegProgress progress(leg.duration, leg.traffic);
  auto next = std::partition_point(breaks.begin(), breaks.end(),
                                   [&](const Plan::Break& rest) { return rest.end <= now; });
  for (;; ++next) {
    const Time left = progress.time_left(now);
    const Time stretch = next == breaks.end() ? kInfinity : std::max(0.0, next->start - now);
    if (left <= stretch + time_tolerance(now + left)) {
      trace.driving.push_back({now, now + left});
      return now + left;
    }
    trace.driving.push_back({now, now + stretch});
    progress.drive(now, stretch);
    now = next->end;
  }
}

}  // namespace

RouteTrace trace_route(const Problem& problem, const Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  RouteTrace trace;
  int here = type.start_location;
  Time now = route.start_time;
  const auto travel_to = [&](int to, bool is_laden) {
    Leg leg = leg_between(problem, type, std::exchange(here, to), to, is_laden);
    if (leg.distance == kInfinity) leg = {};
    now = drive(route.breaks, now, leg, trace);
    return leg;
  };
  const auto call_at = [&](const Site& site, int trip, int stop, Time begin, Time departure) {
    const Leg approach = travel_to(site.location, stop != kNone);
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
  if (type.end_location != kNone) trace.last_leg = travel_to(type.end_location, false);
  return trace;
}

Itinerary::Route itinerary_of(const Problem& problem, const Plan::Route& route) {
  Itinerary::Route result{
      .vehicle_type = route.vehicle_type, .trips = {}, .vehicle = route.vehicle};
  for (const Plan::Trip& trip : route.trips) {
    Itinerary::Trip& own = result.trips.emplace_back();
    own.depot = trip.depot;
    own.stowage.assign(problem.vehicle_types[route.vehicle_type].compartments.size(), kNone);
    for (const Plan::Load& load : trip.loads) {
      if (load.compartment < 0 || load.compartment >= std::ssize(own.stowage)) continue;
      own.stowage[load.compartment] = load.product;
    }
    for (const Plan::Stop& stop : trip.stops) own.stops.push_back(itinerary_of(problem, stop));
  }
  return result;
}

Itinerary::Stop itinerary_of(const Problem& problem, const Plan::Stop& stop) {
  Itinerary::Stop result{stop.customer, {}};
  const Customer& customer = problem.customers[stop.customer];
  for (int order = customer.first_order; order < customer.end_order && !stop.deliveries.empty();
       ++order) {
    double dropped = 0;
    for (const Plan::Load& delivery : stop.deliveries) {
      if (delivery.product == problem.orders[order].product && delivery.quantity > 0)
        dropped += delivery.quantity;
    }
    if (dropped == 0) continue;
    result.drops.push_back(
        {order, std::max<Quantity>(1, to_quantity(std::min(dropped, 2 * limits::kQuantity)))});
  }
  return result;
}

}  // namespace hpso
