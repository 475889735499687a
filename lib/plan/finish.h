#pragma once

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

// Works out what follows from an itinerary: vehicle numbers, compartments, the cheapest timetable,
// costs, and shortfalls with their reasons. Throws std::logic_error if a trip cannot be stowed or a
// route cannot be timed; other breaches are left for `check` to find.
[[nodiscard]] Plan finish(const Problem& problem, const Itinerary& itinerary);

}  // namespace hpso
