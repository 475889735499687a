#include "search/solution/headroom.h"

#include <functional>

namespace hpso::search {
namespace {

// Four times the mean size of a part, among the items that use it.
template <class Item, class Part>
std::size_t ample_size(const std::vector<Item>& items, Part part) {
  std::size_t total = 0;
  std::size_t users = 0;
  for (const Item& item : items) {
    const std::size_t size = std::invoke(part, item).size();
    total += size;
    users += size == 0 ? 0 : 1;
  }
  return users == 0 ? 0 : 4 * total / users + 4;
}

}  // namespace

Headroom::Headroom(const Solution& solution)
    : stops_(ample_size(solution.trips, &Trip::stops)),
      amounts_(ample_size(solution.trips, &Trip::amounts)),
      windows_(ample_size(solution.trips, &Trip::windows)),
      lots_(ample_size(solution.trips, [](const Trip& trip) { return trip.load.lots(); })),
      timed_stops_(ample_size(solution.trips, &Trip::schedule)),
      trips_(ample_size(solution.routes, &Route::trips)),
      joints_(ample_size(solution.routes, &Route::schedule)) {}

void Headroom::give(Trip& trip) const {
  trip.stops.reserve(stops_);
  trip.amounts.reserve(amounts_);
  trip.windows.reserve(windows_);
  trip.load.reserve(lots_);
  trip.schedule.reserve(timed_stops_);
}

void Headroom::give(Route& route) const {
  route.trips.reserve(trips_);
  route.schedule.reserve(joints_);
}

void Headroom::give(Solution& solution) const {
  for (Trip& trip : solution.trips) give(trip);
  for (Route& route : solution.routes) give(route);
}

}  // namespace hpso::search
