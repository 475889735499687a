#include "search/moves/refit.h"

#include <algorithm>

#include "search/moves/vehicle_assignment.h"
#include "search/tuning.h"

namespace hpso::search {

// Assumes the same legs between the first stop and the last, and the same duration.
Cost Refit::rough_cost(const Route& route, int vehicle) const {
  const Trip& first = plan_.trip(route.trips.front());
  const Trip& last = plan_.trip(route.trips.back());
  const VehicleData& other = data_.vehicles[vehicle];
  const int depot = data_.depots[depot_for(data_, first, other)].place;
  Distance distance = other.travel->distance(other.start, depot) +
                      other.travel->distance(depot, first.stops[1].place) +
                      other.travel->distance(last.stops[last.size()].place, other.end) -
                      first.stops.front().leg - last.stops[last.size()].leg;
  const TimeFigures& times = route.schedule.figures();
  Cost extras = other.type->overtime_cost(times.end - times.duration, times.end);
  for (const int trip : route.trips) {
    distance += plan_.trip(trip).distance;
    extras += plan_.promises().vehicle_price(plan_.trip(trip), vehicle);
  }
  const SharedResources& resources = plan_.resources();
  return (vehicle == route.vehicle ? resources.closing_saving(vehicle)
                                   : resources.opening_cost(vehicle)) +
         other.type->cost_per_trip * route.loadings + other.type->cost_per_distance * distance +
         other.type->cost_per_time * times.duration + extras;
}

Cost Refit::load_penalty(const Route& route, int vehicle, const Caps& caps) {
  Cost penalty = 0;
  for (const int index : route.trips) {
    const Trip& trip = plan_.trip(index);
    penalty +=
        added_penalty(0, plan_.loads().excess_in(trip, vehicle), trip.penalty_rate, caps.load);
    if (penalty == kInfinity) break;
  }
  return penalty;
}

void Refit::choose_vehicle(int index, const Caps& caps) {
  const Route& route = plan_.route(index);
  const TimeWindow hours = data_.vehicles[route.vehicle].timed
                               ? ScheduleEvaluator::bounds_on_shift(route, plan_.trips())
                               : TimeWindow{kInfinity, -kInfinity};
  Cost present = rough_cost(route, route.vehicle) + route.penalty;
  for (const int vehicle : data_.fleet) {
    const VehicleData& other = data_.vehicles[vehicle];
    if (plan_.work().must_stop()) return;
    if (vehicle == route.vehicle || plan_.resources().spare_routes(vehicle) <= 0) continue;
    if (!can_take_over(data_, vehicle, route) || other.type->shift.start > hours.start ||
        other.shift_end < hours.end)
      continue;
    const Cost rough = rough_cost(route, vehicle);
    if (rough >= present || rough + load_penalty(route, vehicle, caps) >= present) continue;
    const Cost before = plan_.penalised_rise();
    const int old_vehicle = route.vehicle;
    old_depots_.clear();
    for (const int trip : route.trips) old_depots_.push_back(plan_.trip(trip).depot);
    assign_vehicle(plan_, index, vehicle);
    plan_.update();
    if (plan_.penalised_rise() < before && repair_.is_step_within(caps)) {
      present = rough_cost(route, vehicle) + route.penalty;
      continue;
    }
    plan_.set_vehicle(index, old_vehicle);
    for (std::size_t trip = 0; trip < old_depots_.size(); ++trip)
      plan_.set_depot(route.trips[trip], old_depots_[trip]);
    plan_.update();
  }
}

void Refit::choose_vehicles(const Caps& caps) {
  for (const int index : plan_.changed_routes()) {
    const Route& route = plan_.route(index);
    if (route.vehicle != kNone && !data_.vehicles[route.vehicle].must_run)
      choose_vehicle(index, caps);
  }
}

void Refit::choose_depot(int index, const Caps& caps) {
  const Trip& trip = plan_.trip(index);
  const VehicleData& vehicle = plan_.vehicle_of(trip);
  const int from =
      junction_of(vehicle, plan_.route(trip.route), plan_.trips(), plan_.index_in_route(index))
          .from;
  const auto way_via = [&](int depot) {
    const int place = data_.depots[depot].place;
    return vehicle.travel->distance(from, place) +
           vehicle.travel->distance(place, trip.stops[1].place);
  };
  const int old_depot = trip.depot;
  const int nearest = std::ranges::min(vehicle.type->load_depots, {}, way_via);
  if (way_via(nearest) >= way_via(old_depot) || plan_.work().must_stop()) return;
  const Cost before = plan_.penalised_rise();
  plan_.set_depot(index, nearest);
  plan_.update();
  if (plan_.penalised_rise() < before && repair_.is_step_within(caps)) return;
  plan_.set_depot(index, old_depot);
  plan_.update();
}

void Refit::choose_depots(const Caps& caps) {
  for (const int index : plan_.changed_routes()) {
    const Route& route = plan_.route(index);
    if (route.vehicle == kNone || data_.vehicles[route.vehicle].type->load_depots.size() < 2)
      continue;
    for (const int trip : route.trips) {
      if (plan_.trip(trip).loads()) choose_depot(trip, caps);
    }
  }
}

Cost Refit::possible_saving() const {
  Cost dearest = 0;
  for (const int index : plan_.changed_routes()) {
    const Route& route = plan_.route(index);
    if (route.vehicle != kNone)
      dearest = std::max(dearest, route.cost + data_.vehicles[route.vehicle].type->fixed_cost);
  }
  return tuning::kRefitSaving * dearest;
}

}  // namespace hpso::search
