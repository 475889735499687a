// What every plan must hold: the routes of vehicles that are under way or have locked trips.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/check.h"
#include "plan/itinerary.h"

namespace hpso {

struct LockedRoutes {
  // One route for each such vehicle, there as given too. It has only its locked trips, unless the
  // way to its end leads through further stops, or a customer that takes all or nothing needs more.
  // It keeps every rule, unless there are faults.
  Itinerary itinerary;
  std::vector<Violation> faults;  // their paths point into the Instance
};

[[nodiscard]] LockedRoutes locked_routes(const Problem& problem);

}  // namespace hpso
