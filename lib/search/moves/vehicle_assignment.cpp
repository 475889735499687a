#include "search/moves/vehicle_assignment.h"

#include <algorithm>

namespace hpso::search {

int depot_for(const SearchData& data, const Trip& trip, const VehicleData& vehicle) {
  const std::vector<int>& depots = vehicle.type->load_depots;
  if (std::ranges::find(depots, trip.depot) != depots.end()) return trip.depot;
  const int first = trip.stops[std::min(1, trip.size())].place;
  return std::ranges::min(depots, {}, [&](int depot) {
    return vehicle.travel->distance(data.depots[depot].place, first);
  });
}

void use_allowed_depot(WorkingSolution& plan, int trip) {
  const int depot = depot_for(plan.data(), plan.trip(trip), plan.vehicle_of(plan.trip(trip)));
  if (depot != plan.trip(trip).depot) plan.set_depot(trip, depot);
}

void assign_vehicle(WorkingSolution& plan, int route, int vehicle) {
  plan.set_vehicle(route, vehicle);
  for (const int trip : plan.route(route).trips) use_allowed_depot(plan, trip);
}

bool can_take_over(const SearchData& data, int vehicle, const Route& route) {
  const VehicleData& other = data.vehicles[vehicle];
  return !other.must_run && !data.vehicles[route.vehicle].must_run &&
         std::ssize(route.trips) <= other.trip_limit;
}

}  // namespace hpso::search
