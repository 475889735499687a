#include "search/solution/headroom.h"

namespace hpso::search {
namespace {

// Four times the mean size of a member vector, among the items that use it.
template <class Item, class Member>
std::size_t ample_size(const std::vector<Item>& items, Member member) {
  std::size_t total = 0;
  std::size_t users = 0;
  for (const Item& item : items) {
    total += (item.*member).size();
    users += (item.*member).empty() ? 0 : 1;
  }
  return users == 0 ? 0 : 4 * total / users + 4;
}

}  // namespace

Headroom::Headroom(const Solution& draft)
    : stops_(ample_size(draft.trips, &Trip::stops)),
      amounts_(ample_size(draft.trips, &Trip::amounts)),
      lots_(ample_size(draft.trips, &Trip::lots)),
      trips_(ample_size(draft.routes, &Route::trips)),
      events_(ample_size(draft.routes, &Route::timeline)) {}

void Headroom::give(Trip& trip) const {
  trip.stops.reserve(stops_);
  trip.amounts.reserve(amounts_);
  trip.lots.reserve(lots_);
}

void Headroom::give(Route& route) const {
  route.trips.reserve(trips_);
  route.timeline.reserve(events_);
}

void Headroom::give(Solution& draft) const {
  for (Trip& trip : draft.trips) give(trip);
  for (Route& route : draft.routes) give(route);
}

}  // namespace hpso::search
