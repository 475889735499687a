#pragma once

#include "control/control.h"
#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::search {

// The search over whole plans. `start` keeps every rule, and may be partial. It has at least the
// routes that locks call for. With no iteration limit and no time limit from the user, the effort
// suits the problem's size.
Itinerary optimise(const Problem& problem, const Itinerary& start, const Effort& effort,
                   Control& control);

}  // namespace hpso::search
