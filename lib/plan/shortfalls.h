#pragma once

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

// Lists what the itinerary leaves undelivered and why, and each tank's levels by the plan's own
// times. Adds the cost of both to the plan's, and tells whether the plan is complete.
void add_shortfalls(const Problem& problem, const Itinerary& itinerary, Plan& plan);

}  // namespace hpso
