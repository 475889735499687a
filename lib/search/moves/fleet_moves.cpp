#include "search/moves/fleet_moves.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

int FleetMoves::nearest_depot(const Trip& trip, const VehicleData& carrier) const {
  const std::vector<int>& depots = carrier.type->load_depots;
  if (std::find(depots.begin(), depots.end(), trip.depot) != depots.end()) return trip.depot;
  const int first = trip.stops[std::min(1, trip.size())].place;
  return std::ranges::min(depots, {}, [&](int depot) {
    return carrier.roads->distance(setting_.depots[depot].place, first);
  });
}

void FleetMoves::use_allowed_depot(int trip) {
  const int depot = nearest_depot(plan_.trip(trip), plan_.carrier_of(plan_.trip(trip)));
  if (depot != plan_.trip(trip).depot) plan_.set_depot(trip, depot);
}

void FleetMoves::assign(int route, int carrier) {
  plan_.set_carrier(route, carrier);
  for (const int trip : plan_.route(route).trips) use_allowed_depot(trip);
}

int FleetMoves::route_of_type(int carrier, int near_customer) {
  if (random_.chance(0.5)) {
    for (const int customer : setting_.neighbours.of(near_customer)) {
      for (const int trip : plan_.ledger().trips_of(customer)) {
        if (plan_.trip(trip).carrier == carrier) return plan_.trip(trip).route;
      }
    }
  }
  const int slots = static_cast<int>(plan_.draft().routes.size());
  const int start = random_.below(slots);
  for (int offset = 0; offset < slots; ++offset) {
    if (plan_.route((start + offset) % slots).carrier == carrier) return (start + offset) % slots;
  }
  return kNone;
}

bool FleetMoves::retype(int trip, int near_customer) {
  const int route = plan_.trip(trip).route;
  const int old_carrier = plan_.trip(trip).carrier;
  int carrier = setting_.fleet[random_.below(static_cast<int>(setting_.fleet.size()) - 1)];
  if (carrier == old_carrier) carrier = setting_.fleet.back();
  const auto can_make = [this](int type, int trips_of) {
    return std::ssize(plan_.route(trips_of).trips) <= setting_.carriers[type].trip_limit;
  };
  if (!can_make(carrier, route)) return false;
  if (plan_.spare_routes(carrier) <= 0 || random_.chance(0.3)) {
    const int partner = route_of_type(carrier, near_customer);
    if (partner == kNone || !can_make(old_carrier, partner)) return false;
    assign(partner, old_carrier);
  }
  assign(route, carrier);
  return true;
}

bool FleetMoves::change_depot(int trip) {
  const int depot = random_.pick(plan_.carrier_of(plan_.trip(trip)).type->load_depots);
  if (depot == plan_.trip(trip).depot) return false;
  plan_.set_depot(trip, depot);
  return true;
}

// Some route in use, this one included, or a new one.
int FleetMoves::other_route(int route, int near_customer) {
  const int carrier = random_.pick(setting_.fleet);
  if (plan_.spare_routes(carrier) > 0 && random_.chance(0.2)) return plan_.open_route(carrier);
  if (random_.chance(tuning::kNearExchange)) {
    constexpr std::size_t kNearest = 30;
    const std::span<const int> near = setting_.neighbours.of(near_customer);
    const int trip =
        plan_.ledger().some_trips_of(random_.pick(near.first(std::min(kNearest, near.size()))))[0];
    if (trip != kNone) return plan_.trip(trip).route;
  }
  const int other = plan_.trip(random_.below(static_cast<int>(plan_.rooms().size()))).route;
  return other == kNone ? route : other;
}

// Where in another route a trip would leave at about its present time.
int FleetMoves::matching_index(int trip, const Route& route) {
  const int size = static_cast<int>(route.trips.size());
  if (!setting_.has_windows || size == 0 || random_.chance(0.2)) return random_.below(size + 1);
  const auto departure = [this](int index) {
    return plan_.route(plan_.trip(index).route).timeline[plan_.first_event(index)].leave;
  };
  int index = 0;
  while (index < size && departure(route.trips[index]) < departure(trip)) ++index;
  return std::max(0, index - random_.below(2));
}

bool FleetMoves::exchange_trips(int trip) {
  const int from = plan_.trip(trip).route;
  const int to = other_route(from, plan_.trip(trip).stops[1].customer);
  const std::vector<int>& source = plan_.route(from).trips;
  const std::vector<int>& target = plan_.route(to).trips;
  const auto here = std::find(source.begin(), source.end(), trip);
  int source_index = static_cast<int>(here - source.begin());
  if (from == to) {
    const int index = random_.below(static_cast<int>(source.size()));
    if (index != source_index) plan_.move_trip(trip, to, index);
    return index != source_index;
  }
  int target_index = matching_index(trip, plan_.route(to));
  const auto there = target.begin() + target_index;
  const bool tails = random_.chance(0.4);
  const bool swaps = there != target.end() && random_.chance(0.5);
  outgoing_.assign(here, tails ? source.end() : here + 1);
  incoming_.assign(there, tails ? target.end() : there + (swaps ? 1 : 0));
  const auto growth = std::ssize(outgoing_) - std::ssize(incoming_);
  if (std::ssize(target) + growth > setting_.carriers[plan_.route(to).carrier].trip_limit ||
      std::ssize(source) - growth > setting_.carriers[plan_.route(from).carrier].trip_limit) {
    return false;
  }
  for (const int moved : outgoing_) plan_.move_trip(moved, to, target_index++);
  for (const int moved : incoming_) plan_.move_trip(moved, from, source_index++);
  for (const int moved : outgoing_) use_allowed_depot(moved);
  for (const int moved : incoming_) use_allowed_depot(moved);
  return true;
}

// Assumes the same inner legs and the same duration.
Cost FleetMoves::rough_cost(const Route& route, int carrier) const {
  const Trip& trip = plan_.trip(route.trips.front());
  const VehicleData& other = setting_.carriers[carrier];
  const int depot = setting_.depots[nearest_depot(trip, other)].place;
  const Stop& last = trip.stops[trip.size()];
  const Distance distance = trip.distance - trip.stops.front().leg - last.leg +
                            other.roads->distance(other.start, depot) +
                            other.roads->distance(depot, trip.stops[1].place) +
                            other.roads->distance(last.place, other.end);
  const int others_in_use = plan_.routes_in_use(carrier) - (carrier == route.carrier ? 1 : 0);
  return other.fixed_cost_after(others_in_use) + other.type->cost_per_trip +
         other.type->cost_per_distance * distance +
         other.type->cost_per_time * route.schedule.duration;
}

void FleetMoves::refit_route(int route) {
  const Route& refitted = plan_.route(route);
  const int trip = refitted.trips.front();
  Cost present = rough_cost(refitted, refitted.carrier);
  for (const int carrier : setting_.fleet) {
    if (carrier == refitted.carrier || plan_.spare_routes(carrier) <= 0) continue;
    if (setting_.carriers[carrier].capacity < plan_.trip(trip).load) continue;
    if (rough_cost(refitted, carrier) >= present) continue;
    const Cost before = plan_.burden();
    const int old_carrier = refitted.carrier;
    const int old_depot = plan_.trip(trip).depot;
    assign(route, carrier);
    plan_.settle(route);
    if (plan_.burden() < before && shedder_.is_sound(route)) {
      present = rough_cost(refitted, carrier);
      continue;
    }
    plan_.set_carrier(route, old_carrier);
    plan_.set_depot(trip, old_depot);
    plan_.settle(route);
  }
}

Cost FleetMoves::refit_hope() const {
  Cost dearest = 0;
  for (const int index : plan_.changed_routes()) {
    const Route& route = plan_.route(index);
    if (route.trips.size() != 1) continue;
    dearest = std::max(dearest, route.cost + setting_.carriers[route.carrier].type->fixed_cost);
  }
  return tuning::kRefitHope * dearest;
}

void FleetMoves::refit() {
  for (const int route : plan_.changed_routes()) {
    if (plan_.route(route).trips.size() == 1) refit_route(route);
  }
}

}  // namespace hpso::search
