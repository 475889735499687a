#include "search/anneal/cost_scale.h"

#include <algorithm>

namespace hpso::search {
namespace {

Cost leg_cost(const WorkingSolution& plan, const Trip& trip, int position) {
  const VehicleData& vehicle = plan.vehicle_of(trip);
  const Stop& stop = trip.stops[position];
  if (vehicle.travel->is_missing(stop.leg)) return 0;
  const Cost per_time = vehicle.type->cost_per_time +
                        plan.data().problem.makespan_cost / std::max(1, plan.route_count());
  return vehicle.type->cost_per_distance * stop.leg +
         (per_time == 0
              ? 0
              : per_time * vehicle.duration(stop.place, trip.stops[position + 1].place, stop.leg));
}

}  // namespace

Cost travel_cost(const WorkingSolution& plan, const Trip& trip) {
  const VehicleType& type = *plan.vehicle_of(trip).type;
  if (type.cost_per_time == 0 && plan.data().problem.makespan_cost == 0)
    return type.cost_per_distance * trip.distance;
  Cost cost = 0;
  for (int position = 0; position <= trip.size(); ++position)
    cost += leg_cost(plan, trip, position);
  return cost;
}

CostScale CostScale::of(const WorkingSolution& plan) {
  const SearchData& data = plan.data();
  Cost travel = 0;
  Cost inner = 0;
  Cost fixed = 0;
  int legs = 0;
  int inner_legs = 0;
  for (const Trip& trip : plan.trips()) {
    if (trip.route < 0) continue;
    const VehicleData& vehicle = plan.vehicle_of(trip);
    const auto trips = static_cast<double>(plan.route(trip.route).trips.size());
    fixed += vehicle.type->cost_per_trip +
             (vehicle.must_run ? 0 : vehicle.type->fixed_cost / trips / vehicle.routes_per_vehicle);
    for (int position = 0; position <= trip.size(); ++position) {
      const Stop& stop = trip.stops[position];
      if (position > 0 && !data.customers[stop.customer].indivisible)
        fixed += data.customers[stop.customer].visit_cost;
      if (stop.place == trip.stops[position + 1].place) continue;
      const Cost cost = leg_cost(plan, trip, position);
      const bool is_inner = position > 0 && position < trip.size();
      travel += cost;
      ++legs;
      inner += is_inner ? cost : 0;
      inner_legs += is_inner ? 1 : 0;
    }
  }
  if (travel <= 1e-9 * data.dear_trip_travel_cost) {
    return {data.dear_trip_travel_cost / 4, data.dear_trip_travel_cost / 40,
            data.dear_trip_travel_cost};
  }
  const Cost leg = (travel + std::min(fixed, travel)) / legs;
  return {leg, inner_legs > 0 ? inner / inner_legs : travel / legs, travel / plan.route_count()};
}

}  // namespace hpso::search
