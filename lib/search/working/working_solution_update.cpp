// The one evaluation of a route: what it costs, and by how much it violates each kind of limit.
#include <algorithm>
#include <utility>

#include "search/working/working_solution.h"

namespace hpso::search {

double WorkingSolution::route_excess(const VehicleData& vehicle, Time violation,
                                     Distance distance) {
  const double excess = violation / vehicle.typical_duration;
  if (distance <= vehicle.max_distance) return excess;
  return excess + (distance - vehicle.max_distance) / distance;
}

void WorkingSolution::index_trips(const Route& route) {
  int index = 0;
  for (const int trip : route.trips) indices_[trip] = index++;
}

void WorkingSolution::drop_empty_trips(Route& route) {
  const auto is_empty = [this](int index) { return trip(index).size() == 0; };
  if (std::ranges::none_of(route.trips, is_empty)) return;
  for (const int index : route.trips) {
    if (!is_empty(index)) continue;
    trips_.edit(index).route = Trip::kFree;
    dropped_rates_.trip = std::max(dropped_rates_.trip, trip(index).penalty_rate);
    update_room(index);
    --totals_.trips;
  }
  std::erase_if(route.trips, is_empty);
  index_trips(route);
}

void WorkingSolution::update_charges(Trip& trip) const {
  const VehicleData& vehicle = vehicle_of(trip);
  trip.charges = trip.load.loading_cost();
  trip.holding_rate = 0;
  if (!data_.has.stop_charges && !data_.has.holding_costs) return;
  for (int position = 1; position <= trip.size(); ++position) {
    const Stop& stop = trip.stops[position];
    trip.holding_rate += holding_rate_of(data_, stop.customer, trip.amounts_at(position));
    if (!data_.has.stop_charges) continue;
    trip.charges += data_.customers[stop.customer].visit_cost +
                    vehicle.travel->access_cost(trip.stops[position - 1].place, stop.place);
  }
}

void WorkingSolution::update_trip(int index, int next_place) {
  Trip& trip = solution_.trips[index];
  if (trip.stops.back().place != next_place) {
    trips_.edit(index).stops.back().place = next_place;
    set_leg(trip, trip.size());
  }
  if (trip.has_stale_load) {
    loads_.update(trip);
    update_charges(trip);
  }
  if (trip.has_stale_times) schedules_.update(trip);
}

void WorkingSolution::measure_route(Route& route) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const TravelTable& travel = *vehicle.travel;
  Distance distance = 0;
  Cost cost = vehicle.locked.cost;
  Cost holding_rate = 0;
  route.broken_rules = route.loadings = 0;
  route.is_feasible = true;
  work_.spend(std::ssize(route.trips));
  int next_place = vehicle.end;
  for (auto index = route.trips.rbegin(); index != route.trips.rend(); ++index) {
    update_trip(*index, next_place);
    const Trip& made = trip(*index);
    distance += made.distance;
    cost += made.charges + travel.access_cost(made.stops[made.size()].place, next_place);
    cost -= made.load.return_saving() * static_cast<double>(made.load.total());
    holding_rate += made.holding_rate;
    route.loadings += made.loads() ? 1 : 0;
    route.broken_rules += made.missing_links + made.barred_stops + made.load.clashes();
    route.is_feasible &= made.load.excess() == 0;
    next_place = made.stops.front().place;
  }
  assert(route.loadings <= vehicle.trip_limit);
  if (route.trips.empty() || trip(route.trips.front()).loads()) {
    const Distance approach = travel.distance(vehicle.start, next_place);
    route.broken_rules += travel.is_missing(approach) ? 1 : 0;
    distance += travel.is_missing(approach) ? 0 : approach;
    cost += travel.access_cost(vehicle.start, next_place);
  }
  if (data_.has.changeovers) {
    cleanings_.update(route, trips());
    cost += route.cleaning.cost;
    route.broken_rules += route.cleaning.forbidden;
  }
  schedules_.update(route, trips());
  // The schedule's cost of delays corrects this for the time at which each drop really comes.
  if (holding_rate != 0) cost += holding_rate * (data_.problem.horizon - vehicle.type->shift.start);
  route.distance = vehicle.locked.distance + distance;
  route.cost = cost + vehicle.type->cost_per_distance * distance + route.schedule.figures().cost;
  route.excess = route_excess(vehicle, route.schedule.figures().violation, route.distance);
  if (route.trips.empty() && vehicle.may_go_home_late()) route.excess = 0;
  route.is_feasible &= route.excess == 0 && route.broken_rules == 0;
  route.penalty = route.is_feasible ? 0 : penalty_of(route);
}

Cost WorkingSolution::penalty_of(const Route& route) const {
  Cost penalty =
      penalty_for(route.excess, route.penalty_rate) + route.broken_rules * broken_rule_penalty();
  for (const int index : route.trips)
    penalty += penalty_for(trip(index).load.excess(), trip(index).penalty_rate);
  return penalty;
}

void WorkingSolution::update_makespan(Time old_end, Time new_end) {
  if (new_end >= totals_.makespan) {
    totals_.makespan = new_end;
  } else if (old_end >= totals_.makespan) {
    totals_.makespan = 0;
    for (const Route& route : solution_.routes) {
      if (route.vehicle != kNone)
        totals_.makespan = std::max(totals_.makespan, route.schedule.figures().end);
    }
  }
}

void WorkingSolution::update_lost_production() {
  const Cost cost = schedules_.lost_production_cost();
  cost_rise_ += cost - std::exchange(totals_.lost_production, cost);
  note_term(cost);
}

void WorkingSolution::update_route(int index) {
  Route& route = solution_.routes[index];
  assert(route.vehicle != kNone);
  const Cost old_cost = route.cost;
  const Cost old_penalty = route.penalty;
  const Time old_end = route.schedule.figures().end;
  totals_.infeasible_routes -= route.is_feasible ? 0 : 1;
  drop_empty_trips(route);
  if (route.trips.empty() && !data_.vehicles[route.vehicle].must_run) {
    const Cost fixed_cost = resources_.count_route(route.vehicle, -1);
    cost_rise_ += fixed_cost;
    fixed_rise_ += fixed_cost;
    dropped_rates_.route = std::max(dropped_rates_.route, route.penalty_rate);
    route.vehicle = kNone;
    route.cost = route.penalty = 0;
    route.is_feasible = true;
    route.schedule.clear();
    schedules_.cancel(route);
    --totals_.routes;
  } else {
    measure_route(route);
  }
  totals_.infeasible_routes += route.is_feasible ? 0 : 1;
  cost_rise_ += route.cost - old_cost;
  penalty_rise_ += route.penalty - old_penalty;
  note_term(route.cost);
  note_term(route.penalty);
  if (data_.problem.makespan_cost > 0) update_makespan(old_end, route.schedule.figures().end);
}

}  // namespace hpso::search
