#include "search/solution/translate.h"

#include <cstddef>
#include <vector>

namespace hpso::search {
namespace {

Trip draft_trip(const SearchData& setting, const Itinerary::Trip& source) {
  Trip trip;
  trip.depot = source.depot;
  trip.stops.emplace_back();
  for (const Itinerary::Stop& visit : source.stops) {
    const CustomerData& client = setting.clients[visit.customer];
    Stop& stop = trip.stops.emplace_back();
    stop.customer = visit.customer;
    stop.slot = static_cast<int>(trip.amounts.size());
    trip.amounts.resize(trip.amounts.size() + client.order_count);
    for (const Itinerary::Drop& drop : visit.drops) {
      trip.amounts[stop.slot + drop.order - client.first_order] += drop.quantity;
    }
  }
  trip.stops.emplace_back();
  return trip;
}

Itinerary::Trip itinerary_trip(const SearchData& setting, const Trip& source) {
  Itinerary::Trip trip;
  trip.depot = source.depot;
  for (int position = 1; position <= source.size(); ++position) {
    Itinerary::Stop& stop = trip.stops.emplace_back();
    stop.customer = source.stops[position].customer;
    const CustomerData& client = setting.clients[stop.customer];
    for (int order = 0; order < client.order_count; ++order) {
      const Quantity amount = source.amounts_at(position)[order];
      if (amount > 0) stop.drops.push_back({client.first_order + order, amount});
    }
  }
  return trip;
}

}  // namespace

Solution to_draft(const SearchData& setting, const Itinerary& itinerary) {
  Solution draft;
  for (const Itinerary::Route& source : itinerary.routes) {
    const bool apart = setting.carriers[source.vehicle_type].routes_per_vehicle > 1;
    for (const Itinerary::Trip& trip : source.trips) {
      if (apart || &trip == source.trips.data()) {
        draft.routes.emplace_back().carrier = source.vehicle_type;
      }
      draft.routes.back().trips.push_back(static_cast<int>(draft.trips.size()));
      draft.trips.push_back(draft_trip(setting, trip));
    }
  }
  return draft;
}

Itinerary to_itinerary(const SearchData& setting, const Solution& draft) {
  std::vector<std::vector<const Route*>> by_carrier(setting.carriers.size());
  for (const Route& route : draft.routes) {
    if (route.carrier != kNone) by_carrier[route.carrier].push_back(&route);
  }
  Itinerary itinerary;
  for (const std::vector<const Route*>& routes : by_carrier) {
    int dealt = 0;
    for (const Route* route : routes) {
      if (dealt++ % setting.carriers[route->carrier].routes_per_vehicle == 0) {
        itinerary.routes.push_back({route->carrier, {}});
      }
      for (const int trip : route->trips) {
        itinerary.routes.back().trips.push_back(itinerary_trip(setting, draft.trips[trip]));
      }
    }
  }
  return itinerary;
}

}  // namespace hpso::search
