#include "search/moves/trip_reinsertion.h"

#include <algorithm>

#include "search/moves/vehicle_assignment.h"
#include "search/tuning.h"

namespace hpso::search {

TripReinsertion::TripReinsertion(WorkingSolution& plan, Random& random)
    : plan_(plan), data_(plan.data()), random_(random), evaluator_(plan, options_, random) {}

// It may be detached.
int TripReinsertion::near_trip(int trip) {
  constexpr std::size_t kNearest = 40;
  const std::span<const int> near = data_.neighbours.of(plan_.trip(trip).stops[1].customer);
  const int other =
      plan_.demands().some_trips_of(random_.pick(near.first(std::min(kNearest, near.size()))))[0];
  return other == kNone ? trip : other;
}

void TripReinsertion::detach(int trip) {
  if (plan_.trip(trip).route < 0 || !plan_.trip(trip).loads()) return;
  plan_.detach_trip(trip);
  detached_.push_back(trip);
}

bool TripReinsertion::around(int trip, const Caps& caps) {
  const int route = plan_.trip(trip).route;
  detached_.clear();
  int last = trip;
  for (int count = random_.below(tuning::kMostTripsReinserted); count > 0; --count) {
    const int other = near_trip(last);
    if (plan_.trip(other).route < 0) continue;
    if (last != trip) detach(last);
    last = other;
  }
  detach(last);
  detach(trip);
  return attach_all(caps, true, random_.chance(0.5) ? route : kNone);
}

bool TripReinsertion::dissolve(int route, const Caps& caps) {
  detached_.clear();
  const std::vector<int>& trips = plan_.route(route).trips;
  if (data_.vehicles[plan_.route(route).vehicle].must_run ||
      std::ssize(trips) > 2 * tuning::kMostTripsReinserted)
    return false;
  while (!trips.empty()) detach(trips.back());
  return attach_all(caps, false, kNone);
}

bool TripReinsertion::relocate(int trip, const Caps& caps) {
  detached_.clear();
  detach(trip);
  return attach_all(caps, true, kNone);
}

// Of the trip's load and its promises on a vehicle of this type. Infinite if it may not make it.
Cost TripReinsertion::load_cost(const Trip& trip, int vehicle) {
  Cost& cost = load_costs_[vehicle];
  if (cost >= 0) return cost;
  const VehicleData& other = data_.vehicles[vehicle];
  for (int position = 1; data_.has.vehicle_restrictions && position <= trip.size(); ++position) {
    if (!data_.admits(trip.stops[position].customer, vehicle)) return cost = kInfinity;
  }
  const double excess =
      vehicle == trip.vehicle ? trip.load.excess() : plan_.loads().excess_in(trip, vehicle);
  return cost = other.type->cost_per_trip + plan_.promises().vehicle_price(trip, vehicle) +
                (excess > std::max(options_.caps.load, trip.load.excess())
                     ? kInfinity
                     : penalty_for(excess, trip.penalty_rate));
}

// `target.cost` is what the vehicle and the load add.
void TripReinsertion::ask_place(const Trip& trip, const Route& route, Target target, Target& best) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const TravelTable& travel = *vehicle.travel;
  const auto [from, to, is_driven] = junction_of(vehicle, route, plan_.trips(), target.index);
  const Stop& last = trip.stops[trip.size()];
  const auto way_via = [&, origin = from](int depot) {
    const int place = data_.depots[depot].place;
    return travel.distance(origin, place) + travel.distance(place, trip.stops[1].place);
  };
  const std::vector<int>& depots = vehicle.type->load_depots;
  target.depot = data_.has.stock || depots.size() == 1 ? depot_for(data_, trip, vehicle)
                                                       : std::ranges::min(depots, {}, way_via);
  const Distance inner = trip.distance -
                         (travel.is_missing(trip.stops.front().leg) ? 0 : trip.stops.front().leg) -
                         (travel.is_missing(last.leg) ? 0 : last.leg);
  const Distance legs = way_via(target.depot) + travel.distance(last.place, to) -
                        (is_driven ? travel.distance(from, to) : 0);
  Distance detour = 0;
  target.cost +=
      evaluator_.detour_cost(vehicle, legs, detour) + vehicle.type->cost_per_distance * inner;
  if (target.cost >= best.cost) return;
  const ScheduleEvaluator& schedules = plan_.schedules();
  const TimeFigures after =
      vehicle.timed
          ? schedules.estimate(route, schedules.segment_with_trip(route, plan_.trips(),
                                                                  target.index, trip, target.depot))
          : TimeFigures{};
  target.cost += evaluator_.route_change(route, after, detour + inner);
  if (target.cost < best.cost) best = target;
}

void TripReinsertion::ask_route(const Trip& trip, const Route& route, int index, Target& best) {
  if (route.vehicle == kNone) return;
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  if (route.loadings >= vehicle.trip_limit || vehicle.timed != plan_.vehicle_of(trip).timed) return;
  if (vehicle.timed && ScheduleEvaluator::busy_time(route) + ScheduleEvaluator::inner_time(trip) >
                           vehicle.max_duration + evaluator_.violation_limit(route, best.cost)) {
    return;
  }
  const Cost cost = load_cost(trip, route.vehicle) +
                    (index == kNone ? plan_.resources().opening_cost(route.vehicle) : 0);
  const int count = static_cast<int>(route.trips.size());
  for (int at = count - route.loadings; at <= count && cost < best.cost; ++at) {
    ask_place(trip, route, {cost, route.vehicle, index, at}, best);
  }
}

// The last trip to be detached goes first, and not back into `shunned_route`.
bool TripReinsertion::attach_all(const Caps& caps, bool may_open, int shunned_route) {
  options_.caps = caps;
  plan_.update();
  for (; !detached_.empty(); detached_.pop_back(), shunned_route = kNone) {
    const Trip& trip = plan_.trip(detached_.back());
    load_costs_.assign(data_.vehicles.size(), -1);
    Target best;
    const auto ask = [&](int route) {
      if (route != shunned_route) ask_route(trip, plan_.route(route), route, best);
    };
    const int slots = static_cast<int>(plan_.solution().routes.size());
    const std::span<const int> changed = plan_.changed_routes();
    const int sampled = std::min(slots, tuning::kPlacesAskedForTrips);
    if (sampled < slots)
      std::ranges::for_each(changed.last(std::min<std::size_t>(sampled, changed.size())), ask);
    for (int turn = 0, offset = random_.below(slots); turn < sampled; ++turn)
      ask((offset + turn) % slots);
    for (const int vehicle : data_.fleet) {
      if (may_open && plan_.resources().spare_routes(vehicle) > 0)
        ask_route(trip, evaluator_.unused_route(vehicle), kNone, best);
    }
    if (best.cost == kInfinity) return false;
    plan_.attach_trip(detached_.back(),
                      best.route == kNone ? plan_.open_route(best.vehicle) : best.route,
                      best.index);
    if (trip.depot != best.depot) plan_.set_depot(detached_.back(), best.depot);
    plan_.update();
  }
  return true;
}

}  // namespace hpso::search
