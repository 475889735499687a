// What every plan must hold: the routes of vehicles that are under way or have locked trips.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/check.h"
#include "plan/itinerary.h"

namespace hpso {

struct LockedRoutes {
  // One route for each such vehicle, with its locked trips alone. It keeps every rule, unless there
  // are faults.
  Itinerary itinerary;
  std::vector<Violation> faults;  // their paths point into the Instance
};

[[nodiscard]] LockedRoutes locked_routes(const Problem& problem);

// Whether the time of a stop bears on other stops at its customer, which may be on other routes.
[[nodiscard]] bool is_tied_to_other_stops(const Problem& problem, const Itinerary::Stop& stop);

// Fixes the start of each such stop at its time in `timed`, which has the same trips and stops.
void pin_tied_stops(const Problem& problem, const Plan::Route& timed, Itinerary::Route& route);

}  // namespace hpso
