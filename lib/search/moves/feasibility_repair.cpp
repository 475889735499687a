#include "search/moves/feasibility_repair.h"

#include <algorithm>

namespace hpso::search {

bool FeasibilityRepair::is_sound(int route) const {
  const Route& checked = plan_.route(route);
  if (!checked.within_limits || checked.gaps > 0) return false;
  return std::all_of(checked.trips.begin(), checked.trips.end(), [&](int index) {
    const Trip& trip = plan_.trip(index);
    for (int position = 1; position <= trip.size(); ++position) {
      if (!setting_.admits(trip.stops[position].customer, trip.carrier)) return false;
    }
    return loader_.is_sound(trip);
  });
}

void FeasibilityRepair::mend_cargo() {
  for (const int trip : plan_.changed_trips()) {
    if (plan_.trip(trip).route != kNone) mend_trip(trip);
  }
}

void FeasibilityRepair::mend_trip(int trip) {
  const Trip& mended = plan_.trip(trip);
  for (int position = mended.size(); position > 0; --position) {
    if (!setting_.admits(mended.stops[position].customer, mended.carrier)) {
      plan_.withdraw(trip, position);
    }
  }
  // A string of stops is easier to place elsewhere than scattered ones.
  int position = kNone;
  while (mended.size() > 0 && !loader_.is_sound(mended)) {
    position =
        position == kNone ? 1 + random_.below(mended.size()) : std::min(position, mended.size());
    plan_.withdraw(trip, position);
  }
}

void FeasibilityRepair::mend_routes(bool close_gaps) {
  for (const int index : plan_.changed_routes()) {
    const Route& route = plan_.route(index);
    while (!route.within_limits || (close_gaps && route.gaps > 0)) {
      shed_from(route);
      plan_.settle(index);
    }
  }
}

// Removes the first stop that is late or next to a missing link, or else any.
void FeasibilityRepair::shed_from(const Route& route) {
  const VehicleData& carrier = setting_.carriers[route.carrier];
  for (const int index : route.trips) {
    const Trip& trip = plan_.trip(index);
    for (int position = 1; position <= trip.size() + 1; ++position) {
      const bool late =
          carrier.timed && route.timeline[plan_.first_event(index) + position].leave == kInfinity;
      if (late || carrier.roads->is_gap(trip.stops[position - 1].leg)) {
        plan_.withdraw(index, std::clamp(position - random_.below(2), 1, trip.size()));
        return;
      }
    }
  }
  const int trip = random_.pick(route.trips);
  plan_.withdraw(trip, 1 + random_.below(plan_.trip(trip).size()));
}

}  // namespace hpso::search
