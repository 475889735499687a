#include "search/solution/translate.h"

#include <cstddef>
#include <vector>

namespace hpso::search {
namespace {

Trip solution_trip(const SearchData& data, const Itinerary::Trip& source) {
  Trip trip;
  trip.depot = source.depot;
  trip.stops.emplace_back();
  trip.windows.push_back(kAnyTime);
  for (const Itinerary::Stop& visit : source.stops) {
    const CustomerData& customer = data.customers[visit.customer];
    Stop& stop = trip.stops.emplace_back();
    stop.customer = visit.customer;
    stop.slot = static_cast<int>(trip.amounts.size());
    trip.amounts.resize(trip.amounts.size() + customer.order_count);
    for (const Itinerary::Drop& drop : visit.drops) {
      trip.amounts[stop.slot + drop.order - customer.first_order] += drop.quantity;
    }
    trip.windows.push_back(visit.window);
  }
  trip.stops.emplace_back();
  trip.windows.push_back(kAnyTime);
  return trip;
}

Itinerary::Trip itinerary_trip(const SearchData& data, const Trip& source) {
  Itinerary::Trip trip;
  trip.depot = source.depot;
  for (int position = 1; position <= source.size(); ++position) {
    Itinerary::Stop& stop = trip.stops.emplace_back();
    stop.customer = source.stops[position].customer;
    stop.window = source.window_at(position);
    const CustomerData& customer = data.customers[stop.customer];
    for (int order = 0; order < customer.order_count; ++order) {
      const Quantity amount = source.amounts_at(position)[order];
      if (amount > 0) stop.drops.push_back({customer.first_order + order, amount});
    }
  }
  return trip;
}

}  // namespace

Solution to_solution(const SearchData& data, const Itinerary& itinerary) {
  Solution solution;
  for (const Itinerary::Route& source : itinerary.routes) {
    const VehicleData& vehicle = data.vehicles[source.vehicle_type];
    const std::size_t first = vehicle.locked.trips.size();
    for (std::size_t trip = first; trip < source.trips.size(); ++trip) {
      if (trip == first || vehicle.routes_per_vehicle > 1) {
        solution.routes.emplace_back().vehicle = source.vehicle_type;
      }
      solution.routes.back().trips.push_back(static_cast<int>(solution.trips.size()));
      solution.trips.push_back(solution_trip(data, source.trips[trip]));
    }
  }
  return solution;
}

Itinerary to_itinerary(const SearchData& data, const Solution& solution) {
  std::vector<std::vector<const Route*>> by_vehicle(data.vehicles.size());
  for (const Route& route : solution.routes) {
    if (route.vehicle != kNone) by_vehicle[route.vehicle].push_back(&route);
  }
  Itinerary itinerary;
  for (const std::vector<const Route*>& routes : by_vehicle) {
    int dealt = 0;
    for (const Route* route : routes) {
      const VehicleData& vehicle = data.vehicles[route->vehicle];
      if (dealt++ % vehicle.routes_per_vehicle == 0) {
        itinerary.routes.push_back({route->vehicle, vehicle.locked.trips});
      }
      for (const int trip : route->trips) {
        itinerary.routes.back().trips.push_back(itinerary_trip(data, solution.trips[trip]));
      }
    }
  }
  return itinerary;
}

}  // namespace hpso::search
