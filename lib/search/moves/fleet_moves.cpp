#include "search/moves/fleet_moves.h"

#include <algorithm>

#include "search/moves/vehicle_assignment.h"
#include "search/tuning.h"

namespace hpso::search {

int FleetMoves::route_of_type(int vehicle, int near_customer) {
  if (random_.chance(0.5)) {
    for (const int customer : data_.neighbours.of(near_customer)) {
      for (const int trip : plan_.demands().trips_of(customer)) {
        if (plan_.trip(trip).vehicle == vehicle) return plan_.trip(trip).route;
      }
    }
  }
  const int slots = static_cast<int>(plan_.solution().routes.size());
  const int start = random_.below(slots);
  for (int offset = 0; offset < slots; ++offset) {
    if (plan_.route((start + offset) % slots).vehicle == vehicle) return (start + offset) % slots;
  }
  return kNone;
}

bool FleetMoves::change_vehicle(int trip, int near_customer) {
  const int route = plan_.trip(trip).route;
  const int old_vehicle = plan_.trip(trip).vehicle;
  int vehicle = data_.fleet[random_.below(static_cast<int>(data_.fleet.size()) - 1)];
  if (vehicle == old_vehicle) vehicle = data_.fleet.back();
  if (!can_take_over(data_, vehicle, plan_.route(route))) return false;
  if (data_.vehicles[old_vehicle].timed) {
    // Another shift is no use if the route cannot run in it.
    const VehicleData& other = data_.vehicles[vehicle];
    const TimeWindow hours = ScheduleEvaluator::bounds_on_shift(plan_.route(route), plan_.trips());
    if (other.type->shift.start > hours.start || other.shift_end < hours.end) return false;
  }
  if (plan_.resources().spare_routes(vehicle) <= 0 || random_.chance(0.3)) {
    const int partner = route_of_type(vehicle, near_customer);
    if (partner == kNone || !can_take_over(data_, old_vehicle, plan_.route(partner))) return false;
    assign_vehicle(plan_, partner, old_vehicle);
  }
  assign_vehicle(plan_, route, vehicle);
  return true;
}

bool FleetMoves::change_depot(int trip) {
  const int depot = random_.pick(plan_.vehicle_of(plan_.trip(trip)).type->load_depots);
  if (depot == plan_.trip(trip).depot || !plan_.trip(trip).loads()) return false;
  plan_.set_depot(trip, depot);
  return true;
}

// A neighbour's route, which may be this one, or a new one.
int FleetMoves::other_route(int route, int near_customer) {
  const int vehicle = random_.pick(data_.fleet);
  if (plan_.resources().spare_routes(vehicle) > 0 && random_.chance(0.2))
    return plan_.open_route(vehicle);
  constexpr std::size_t kNearest = 30;
  const std::span<const int> near = data_.neighbours.of(near_customer);
  const int trip =
      plan_.demands().some_trips_of(random_.pick(near.first(std::min(kNearest, near.size()))))[0];
  return trip == kNone ? route : plan_.trip(trip).route;
}

// Where in another route a trip would leave at about its present time.
int FleetMoves::matching_index(int trip, const Route& route) {
  const int size = static_cast<int>(route.trips.size());
  const bool has_times = data_.has.windows || data_.has.linked_visits;
  if (!has_times || size == 0 || random_.chance(0.2)) return random_.below(size + 1);
  const auto departure = [this](int index) {
    const Trip& made = plan_.trip(index);
    return ScheduleEvaluator::time_of_trip(plan_.route(made.route), plan_.index_in_route(index),
                                           made)
        .start;
  };
  int index = 0;
  while (index < size && departure(route.trips[index]) < departure(trip)) ++index;
  return std::max(0, index - random_.below(2));
}

bool FleetMoves::exchange_trips(int trip) {
  if (!plan_.trip(trip).loads()) return false;
  const int from = plan_.trip(trip).route;
  const int to = other_route(from, plan_.trip(trip).stops[1].customer);
  const std::vector<int>& source = plan_.route(from).trips;
  const std::vector<int>& target = plan_.route(to).trips;
  // A trip from on board stays first.
  const int first_free = !target.empty() && !plan_.trip(target.front()).loads() ? 1 : 0;
  int source_index = plan_.index_in_route(trip);
  if (from == to) {
    const int index = first_free + random_.below(static_cast<int>(source.size()) - first_free);
    if (index == source_index) return false;
    plan_.detach_trip(trip);
    plan_.attach_trip(trip, to, index);
    return true;
  }
  int target_index = std::max(first_free, matching_index(trip, plan_.route(to)));
  const auto here = source.begin() + source_index;
  const auto there = target.begin() + target_index;
  const bool tails = random_.chance(0.4);
  const bool swaps = there != target.end() && random_.chance(0.5);
  outgoing_.assign(here, tails ? source.end() : here + 1);
  incoming_.assign(there, tails ? target.end() : there + (swaps ? 1 : 0));
  const auto growth = std::ssize(outgoing_) - std::ssize(incoming_);
  if (std::ssize(target) - first_free + growth >
          data_.vehicles[plan_.route(to).vehicle].trip_limit ||
      plan_.route(from).loadings - growth > data_.vehicles[plan_.route(from).vehicle].trip_limit) {
    return false;
  }
  for (const std::vector<int>* trips : {&outgoing_, &incoming_}) {
    for (const int moved : *trips) plan_.detach_trip(moved);
  }
  for (const int moved : outgoing_) plan_.attach_trip(moved, to, target_index++);
  for (const int moved : incoming_) plan_.attach_trip(moved, from, source_index++);
  for (const std::vector<int>* trips : {&outgoing_, &incoming_}) {
    for (const int moved : *trips) use_allowed_depot(plan_, moved);
  }
  return true;
}

bool FleetMoves::split_trip(int trip) {
  const Trip& whole = plan_.trip(trip);
  const int route = whole.route;
  const VehicleData& vehicle = plan_.vehicle_of(whole);
  if (whole.size() < 2 || plan_.route(route).loadings >= vehicle.trip_limit) return false;
  const int first = 2 + random_.below(whole.size() - 1);
  const int depot = std::ranges::min(vehicle.type->load_depots, {}, [&](int candidate) {
    const int place = data_.depots[candidate].place;
    return vehicle.travel->distance(whole.stops[first - 1].place, place) +
           vehicle.travel->distance(place, whole.stops[first].place);
  });
  plan_.cut_stops(trip, first, whole.size() - first + 1, tail_);
  plan_.append_stops(plan_.open_trip(route, plan_.index_in_route(trip) + 1, depot), tail_);
  return true;
}

bool FleetMoves::empty_routes(int seed, int vehicle) {
  // The load of each route's mean trip counts against the new vehicle's capacity.
  double room = vehicle == kNone
                    ? 0
                    : static_cast<double>(data_.vehicles[vehicle].hold.typical_capacity) *
                          (0.6 + 0.7 * random_.uniform());
  const double most_stops = tuning::kLongestString / std::max(random_.uniform(), 0.02);
  std::vector<int>& routes = outgoing_;
  routes.clear();
  int stops = 0;
  for (const int customer : data_.neighbours.of(seed)) {
    const int trip = plan_.demands().some_trips_of(customer)[0];
    if (trip == kNone || std::ranges::find(routes, plan_.trip(trip).route) != routes.end())
      continue;
    const std::vector<int>& trips = plan_.route(plan_.trip(trip).route).trips;
    double load = 0;
    for (const int index : trips)
      load +=
          static_cast<double>(plan_.trip(index).load.total()) / static_cast<double>(trips.size());
    if (!routes.empty() && load > room) break;
    for (const int index : trips) stops += plan_.trip(index).size();
    // A large ruin takes long, so it is drawn less often.
    if (stops > most_stops) return false;
    routes.push_back(plan_.trip(trip).route);
    room -= load;
  }
  for (const int route : routes) {
    for (const int trip : plan_.route(route).trips)
      plan_.remove_stops(trip, 1, plan_.trip(trip).size());
  }
  return !routes.empty();
}

}  // namespace hpso::search
