// Placer's prices for a new trip.
#include <algorithm>

#include "search/insert/insertion_evaluator.h"

namespace hpso::search {
namespace {

// What a new trip from `depot` to `place` adds at least, unless a detour can be a shortcut.
Distance least_way(const SearchData& setting, const VehicleData& carrier, int depot, int place) {
  constexpr std::size_t kMostDepots = 16;
  const TravelTable& roads = *carrier.roads;
  const auto on_to = [&](int next) {
    return roads.distance(depot, place) + roads.distance(place, next);
  };
  if (roads.has_gaps() || carrier.type->load_depots.size() > kMostDepots) return 0;
  if (carrier.trip_limit == 1) return on_to(carrier.end);
  Distance least = on_to(carrier.end) - roads.distance(depot, carrier.end);
  for (const int other : carrier.type->load_depots) {
    const int next = setting.depots[other].place;
    least = std::min(least, on_to(next) - roads.distance(depot, next));
  }
  return least;
}

}  // namespace

Cost InsertionEvaluator::least_opening(int customer) {
  Cost& least = least_openings_[customer];
  if (least > -kInfinity) return least;
  least = kInfinity;
  const CustomerData& client = setting_.clients[customer];
  for (const int index : setting_.fleet) {
    const VehicleData& carrier = setting_.carriers[index];
    const VehicleType& type = *carrier.type;
    if (!setting_.admits(customer, index)) continue;
    for (const int depot : type.load_depots) {
      const Distance way =
          least_way(setting_, carrier, setting_.depots[depot].place, client.berth.place);
      least = std::min(least, (type.max_trips == 1 ? type.fixed_cost : 0) + type.cost_per_trip +
                                  client.visit_cost + type.cost_per_distance * way);
    }
  }
  return least;
}

const Event* InsertionEvaluator::event_after(const Route& route, int index) const {
  return index < std::ssize(route.trips) ? &route.timeline[plan_.first_event(route.trips[index])]
                                         : &route.timeline.back();
}

bool InsertionEvaluator::has_time_for_trip(int route, int customer, Cost bound) const {
  const Route& asked = plan_.route(route);
  const VehicleData& carrier = setting_.carriers[asked.carrier];
  if (!carrier.timed || !asked.within_limits) return true;
  const Time work = setting_.clients[customer].berth.service + setting_.least_depot_service;
  return timed_detour_limit(asked, work, bound) >= 2 * carrier.roads->least_detour();
}

bool InsertionEvaluator::has_pause(int route, int index, int customer) const {
  const Route& asked = plan_.route(route);
  if (!setting_.carriers[asked.carrier].timed) return true;
  const SiteTiming& berth = setting_.clients[customer].berth;
  const Event* const next = event_after(asked, index);
  return next[-1].leave <= berth.hours.close &&
         std::max(next[-1].leave, berth.hours.open) + berth.service <= next->latest;
}

Cost InsertionEvaluator::opening_time_cost(const Opening& opening, const CustomerData& client,
                                           Quantity quantity, int from, int to) {
  const VehicleData& carrier = setting_.carriers[opening.carrier];
  const SiteTiming& depot = setting_.depots[opening.depot];
  const auto travel = [&](int a, int b) {
    return carrier.duration(a, b, carrier.roads->distance(a, b));
  };
  const Event loading = depot.event(travel(from, depot.place), quantity, client.release);
  const Event visit = client.berth.event(travel(depot.place, client.berth.place), quantity);
  const Time onward = travel(client.berth.place, to);
  if (opening.route == kNone) {
    events_.assign({carrier.start_event(), loading, visit, carrier.end_event(onward)});
    return time_cost(carrier, {0, 0});
  }
  const Route& route = plan_.route(opening.route);
  if (!route.within_limits) return kInfinity;
  const auto next = event_after(route, opening.index) - route.timeline.data();
  const auto split = route.timeline.begin() + next;
  const Time loaded = loading.leave_after(split[-1].leave + loading.travel);
  if (loaded == kInfinity) return kInfinity;
  const Time arrival = visit.leave_after(loaded + visit.travel) + onward;
  if (arrival > split->latest || arrival == kInfinity) return kInfinity;
  if (!carrier.minds_duration) return 0;
  events_.assign(route.timeline.begin(), split);
  events_.push_back(loading);
  events_.push_back(visit);
  events_.insert(events_.end(), split, route.timeline.end());
  events_[next + 2].travel = onward;
  return time_cost(carrier, route.schedule);
}

Cost InsertionEvaluator::opening(const Opening& opening, int customer, Quantity quantity,
                                 Cost bound) {
  const CustomerData& client = setting_.clients[customer];
  const VehicleData& carrier = setting_.carriers[opening.carrier];
  const TravelTable& roads = *carrier.roads;
  Cost cost = carrier.type->cost_per_trip + client.visit_cost;
  int from = carrier.start;
  int to = carrier.end;
  Distance driven = 0;
  Distance detour = 0;
  if (opening.route == kNone) {
    cost += carrier.fixed_cost_after(plan_.routes_in_use(opening.carrier));
  } else {
    const Route& route = plan_.route(opening.route);
    if (opening.index > 0)
      from = plan_.trip(route.trips[opening.index - 1]).stops.rbegin()[1].place;
    if (opening.index < std::ssize(route.trips)) {
      to = plan_.trip(route.trips[opening.index]).stops.front().place;
    }
    driven = route.distance;
    detour = -roads.distance(from, to);
  }
  const int depot = setting_.depots[opening.depot].place;
  detour += roads.distance(from, depot) + roads.distance(depot, client.berth.place) +
            roads.distance(client.berth.place, to);
  if (opening.route != kNone && carrier.timed && plan_.route(opening.route).within_limits) {
    const Time work = client.berth.service + setting_.depots[opening.depot].service;
    if (detour > timed_detour_limit(plan_.route(opening.route), work, bound - cost))
      return kInfinity;
  }
  cost += detour_cost(carrier, driven, detour);
  if (cost < bound && carrier.timed) cost += opening_time_cost(opening, client, quantity, from, to);
  return cost < bound ? cost : kInfinity;
}

}  // namespace hpso::search
