#include "plan/sketch/open_drops.h"

#include <algorithm>

#include "plan/route_trace.h"
#include "plan/trimming.h"

namespace hpso {

bool leaves_open(const Plan::Stop& stop, const Order& order) {
  bool is_named = stop.deliveries.empty();
  for (const Plan::Load& delivery : stop.deliveries) {
    if (delivery.product != order.product) continue;
    if (delivery.quantity != 0) return false;
    is_named = true;
  }
  return is_named;
}

OpenDrops::OpenDrops(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes,
                     bool of_tanks)
    : problem_(problem), holds_(holds), routes_(routes), usage_(problem) {
  for (StopPlace place; place.route < std::ssize(routes); ++place.route) {
    const std::vector<Plan::Trip>& trips = routes[place.route].trips;
    for (place.trip = 0; place.trip < std::ssize(trips); ++place.trip) {
      for (place.stop = 0; place.stop < std::ssize(trips[place.trip].stops); ++place.stop) {
        const Plan::Stop& stop = trips[place.trip].stops[place.stop];
        const Customer& customer = problem.customers[stop.customer];
        Stop open{place, stop.customer, {}};
        for (int index = customer.first_order; index < customer.end_order; ++index) {
          const Order& order = problem.orders[index];
          if ((order.tank != kNone) == of_tanks && leaves_open(stop, order))
            open.orders.push_back(index);
        }
        if (!open.orders.empty()) stops_.push_back(std::move(open));
      }
    }
  }
  for (std::size_t route = 0; route < routes.size() && !stops_.empty(); ++route) {
    for (const Itinerary::Trip& trip :
         work_.emplace_back(itinerary_of(problem, routes[route])).trips) {
      usage_.add(trip);
    }
  }
}

Quantity OpenDrops::amount(const StopPlace& place, int order) const {
  const std::vector<Itinerary::Drop>& drops = stop_at(place).drops;
  const auto drop = std::ranges::find(drops, order, &Itinerary::Drop::order);
  return drop == drops.end() ? 0 : drop->quantity;
}

Quantity OpenDrops::unassigned(int order) const {
  return std::max<Quantity>(0, problem_.orders[order].quantity - usage_.delivered(order));
}

Quantity OpenDrops::room(const StopPlace& place, int order) const {
  const Itinerary::Trip& trip = trip_at(place);
  const Quantity stock = usage_.stock_left(trip.depot, problem_.orders[order].product);
  if (stock <= 0) return 0;
  return std::min(stock, room_in_trip(problem_, work_[place.route].vehicle_type, holds_, trip,
                                      place.stop, order));
}

void OpenDrops::set(const StopPlace& place, int order, Quantity quantity) {
  Itinerary::Trip& trip = work_[place.route].trips[place.trip];
  Itinerary::Stop& stop = trip.stops[place.stop];
  usage_.remove(trip.depot, stop);
  std::erase_if(stop.drops, [&](const Itinerary::Drop& drop) { return drop.order == order; });
  if (quantity > 0) stop.drops.push_back({order, quantity});
  usage_.add(trip.depot, stop);
}

void OpenDrops::suit_min_loads() {
  for (const Stop& open : stops_) {
    const int type = work_[open.place.route].vehicle_type;
    if (!holds_.assigner(type, trip_at(open.place).depot == kNone).has_min_loads()) continue;
    Itinerary::Trip trimmed = trip_at(open.place);
    if (trim_to_vehicle(problem_, type, holds_, trimmed) == 0) continue;
    if (std::ranges::any_of(trimmed.stops, [](const auto& stop) { return stop.drops.empty(); }))
      continue;
    const std::vector<Itinerary::Drop>& kept = trimmed.stops[open.place.stop].drops;
    for (const int order : open.orders) {
      const auto drop = std::ranges::find(kept, order, &Itinerary::Drop::order);
      set(open.place, order, drop == kept.end() ? 0 : drop->quantity);
    }
  }
}

void OpenDrops::write() {
  for (const Stop& open : stops_) {
    Plan::Stop& stop = routes_[open.place.route].trips[open.place.trip].stops[open.place.stop];
    const Customer& customer = problem_.customers[stop.customer];
    if (stop.deliveries.empty()) {
      for (int order = customer.first_order; order < customer.end_order; ++order) {
        stop.deliveries.push_back({kNone, problem_.orders[order].product, 0});
      }
    }
    for (const int order : open.orders) {
      const int product = problem_.orders[order].product;
      std::erase_if(stop.deliveries, [&](const Plan::Load& it) { return it.product == product; });
      const Quantity quantity = amount(open.place, order);
      if (quantity > 0) stop.deliveries.push_back({kNone, product, to_units(quantity)});
    }
  }
}

}  // namespace hpso
