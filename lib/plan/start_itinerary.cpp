#include "plan/start_itinerary.h"

#include <algorithm>
#include <utility>

#include "plan/resource_usage.h"
#include "plan/route_trace.h"
#include "plan/trimming.h"

namespace hpso {
namespace {

// The checker allows a drop to be a rounding error too large, which the search does not.
void remove_rounding(const Problem& problem, Itinerary::Route& route, Holds& holds,
                     ResourceUsage& usage) {
  const std::size_t locked = problem.vehicle_types[route.vehicle_type].locked_trips.size();
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    Itinerary::Trip exact = route.trips[index];
    for (Itinerary::Stop& stop : exact.stops) {
      for (Itinerary::Drop& drop : stop.drops) {
        const Order& order = problem.orders[drop.order];
        const Quantity most = std::min(order.quantity - usage.delivered(drop.order),
                                       usage.stock_left(exact.depot, order.product));
        drop.quantity =
            std::max<Quantity>(1, std::min(std::max(drop.quantity, order.min_drop), most));
      }
      usage.add(exact.depot, stop);
    }
    usage.remove(exact);
    const Quantity cut = trim_to_vehicle(problem, route.vehicle_type, holds, exact);
    const bool keeps_its_stops =
        std::ranges::none_of(exact.stops, [](const auto& stop) { return stop.drops.empty(); });
    if (index >= locked && keeps_its_stops && to_units(cut) <= kNegligibleQuantity) {
      route.trips[index].stops = std::move(exact.stops);
    }
    usage.add(route.trips[index]);
  }
}

// Fixes the start of each stop whose time bears on other stops, which may be on other routes.
void pin_tied_stops(const Problem& problem, const Plan::Route& timed, Itinerary::Route& route) {
  const auto fills_tank = [&](const Itinerary::Drop& drop) {
    return problem.orders[drop.order].tank != kNone;
  };
  for (std::size_t trip = 0; trip < route.trips.size(); ++trip) {
    for (std::size_t index = 0; index < route.trips[trip].stops.size(); ++index) {
      Itinerary::Stop& stop = route.trips[trip].stops[index];
      const Time start = timed.trips[trip].stops[index].service_start;
      if (problem.customers[stop.customer].min_time_between_visits > 0 ||
          std::ranges::any_of(stop.drops, fills_tank)) {
        stop.window = {start, start};
      }
    }
  }
}

}  // namespace

Itinerary start_itinerary(const Problem& problem, Holds& holds, std::vector<Plan::Route> routes) {
  Itinerary itinerary;
  ResourceUsage usage(problem);
  for (Plan::Route& given : routes) {
    Itinerary::Route& route = itinerary.routes.emplace_back(itinerary_of(problem, given));
    remove_rounding(problem, route, holds, usage);
    pin_tied_stops(problem, given, route);
    route.as_given = std::move(given);
  }
  return itinerary;
}

}  // namespace hpso
