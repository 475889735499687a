#include "plan/sketch/places.h"

#include <algorithm>
#include <utility>

#include "plan/route_trace.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/timetable.h"
#include "plan/trimming.h"

namespace hpso {

void Place::insert_into(const Problem& problem, Plan::Route& route) const {
  Plan::Stop added{stop.customer, {}};
  for (const auto& [index, quantity] : stop.drops) {
    const Order& order = problem.orders[index];
    added.deliveries.push_back(
        {kNone, order.product, order.tank == kNone ? to_units(quantity) : 0});
  }
  if (position == kNone) route.trips.insert(route.trips.begin() + trip, {depot, {}, {}});
  std::vector<Plan::Stop>& stops = route.trips[trip].stops;
  stops.insert(stops.begin() + std::max(0, position), std::move(added));
  route.end_time = kStaleTimes;
}

PlaceFinder::Figures PlaceFinder::travel_figures(const Itinerary::Route& route, Time makespan) {
  constexpr double kMissingLink = 1e6;
  const VehicleType& type = problem_.vehicle_types[route.vehicle_type];
  if (route.trips.empty() && !type.under_way) return {0, problem_.makespan_cost * makespan};
  const RouteCalls calls = calls_of(problem_, route);
  const Distance distance = calls.distance();
  if (distance == kInfinity) return {kMissingLink, 0};
  const Timing timing = scheduler_.best(type, calls.scheduled_calls(), problem_.makespan_cost);
  Figures figures{0, type.fixed_cost + timing.cost +
                         problem_.makespan_cost * std::max(makespan, timing.end) +
                         calls.last_leg.distance_cost + calls.last_leg.access_cost};
  int loadings = 0;
  for (const RouteCalls::SiteCall& call : calls.calls) {
    figures.cost += call.approach.distance_cost + call.approach.access_cost +
                    (call.customer == nullptr ? type.cost_per_trip : call.customer->visit_cost);
    if (call.customer == nullptr) ++loadings;
  }
  if (timing.violation > 0)
    figures.miss += std::min(kMissingLink, timing.violation / std::max(timing.duration, 1e-6));
  if (!route.trips.empty() && !keeps_limit(distance, type.max_distance))
    figures.miss += 1 - type.max_distance / distance;
  figures.miss += std::max(0, loadings - type.max_trips);
  return figures;
}

double PlaceFinder::load_miss(int vehicle_type, const Itinerary::Trip& trip) {
  Itinerary::Trip trimmed = trip;
  const Quantity excess = trim_to_vehicle(problem_, vehicle_type, holds_, trimmed);
  Quantity volume = 0;
  for (const Compartment& it : problem_.vehicle_types[vehicle_type].compartments)
    volume += it.capacity;
  return static_cast<double>(excess) / static_cast<double>(volume);
}

void PlaceFinder::shrink_to_fit(int vehicle_type, Itinerary::Trip& trip, int position,
                                const ResourceUsage& usage) {
  std::vector<Itinerary::Drop>& drops = trip.stops[position].drops;
  for (const auto& [index, wanted] : std::exchange(drops, {})) {
    const Order& order = problem_.orders[index];
    Quantity share =
        std::min({wanted, usage.stock_left(trip.depot, order.product),
                  room_in_trip(problem_, vehicle_type, holds_, trip, position, index)});
    if (share < wanted && !order.single_drop) share = std::min(share, wanted - order.min_drop);
    if (share > 0 && share >= order.min_drop) drops.push_back({index, share});
  }
}

std::vector<Place> PlaceFinder::places(const Plan::Route& given, const Itinerary::Stop& wanted,
                                       bool may_split, const ResourceUsage& usage, Time makespan) {
  const VehicleType& type = problem_.vehicle_types[given.vehicle_type];
  Itinerary::Route route = itinerary_of(problem_, given);
  const Figures before = travel_figures(route, makespan);
  std::vector<Place> places;
  const auto try_place = [&](int index, int position, double miss_before) {
    Itinerary::Trip& trip = route.trips[index];
    const auto stop = trip.stops.insert(trip.stops.begin() + std::max(0, position), wanted);
    if (may_split) shrink_to_fit(route.vehicle_type, trip, std::max(0, position), usage);
    if (stop->drops.empty()) *stop = wanted;
    const Figures after = travel_figures(route, makespan);
    Place& place = places.emplace_back(
        Place{{given.vehicle_type, given.vehicle}, index, position, trip.depot, *stop});
    place.miss = std::max(0.0, after.miss - before.miss - 1e-12) +
                 std::max(0.0, load_miss(route.vehicle_type, trip) - miss_before);
    place.cost = after.cost;
    for (const auto& [order, quantity] : stop->drops) {
      const Quantity stock = usage.stock_left(trip.depot, problem_.orders[order].product);
      if (stock < quantity)
        place.miss +=
            1 - static_cast<double>(std::max<Quantity>(0, stock)) / static_cast<double>(quantity);
      if (trip.depot == kNone) place.cost -= type.return_cost * to_units(quantity);
    }
    place.extra_cost = place.cost - before.cost;
    trip.stops.erase(stop);
  };
  const auto try_new_trip = [&](int index, int depot) {
    route.trips.insert(route.trips.begin() + index, {depot, {}, {}});
    try_place(index, kNone, 0);
    route.trips.erase(route.trips.begin() + index);
  };
  const int count = static_cast<int>(route.trips.size());
  for (int index = count_locked_trips(problem_, given); index <= count; ++index) {
    if (index == count || route.trips[index].depot != kNone) {
      for (const int depot : type.load_depots) try_new_trip(index, depot);
      if (index == 0 && std::ranges::any_of(type.compartments, &Compartment::on_board))
        try_new_trip(0, kNone);
    }
    if (index == count) break;
    const double miss = load_miss(route.vehicle_type, route.trips[index]);
    for (int position = 0; position <= std::ssize(route.trips[index].stops); ++position) {
      try_place(index, position, miss);
    }
  }
  std::ranges::stable_sort(places, {}, [](const Place& it) { return std::pair(it.miss, it.cost); });
  return places;
}

}  // namespace hpso
