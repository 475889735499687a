#pragma once

#include <optional>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/loading.h"
#include "plan/plan.h"

namespace hpso {

// Works out what follows from an itinerary: vehicle numbers, compartments, the cheapest timetable,
// costs, and shortfalls with their reasons. Throws std::logic_error if a route cannot be stowed or
// timed; other breaches are left for `check` to find.
[[nodiscard]] Plan finish(const Problem& problem, const Itinerary& itinerary);

// The same for one route alone. Empty if it cannot be stowed or timed.
[[nodiscard]] std::optional<Plan::Route> finish_route(const Problem& problem,
                                                      const Itinerary::Route& route, Holds& holds);

// By type and then by number, which is how a dispatcher looks for them.
void sort_by_vehicle(std::vector<Plan::Route>& routes);

}  // namespace hpso
