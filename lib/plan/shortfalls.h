#pragma once

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

// Lists what the itinerary leaves undelivered and why, adds the price of it to the plan's cost, and
// tells whether the plan is complete.
void add_shortfalls(const Problem& problem, const Itinerary& itinerary, Plan& plan);

}  // namespace hpso
