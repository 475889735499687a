// Cuts a trip or a route down until it keeps the rules that concern it alone. Neither function
// changes what keeps them already.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/loading.h"

namespace hpso {

// For compartments, payload and incompatible products. Earlier stops are served first. Leaves the
// trip with a stowage, and returns the quantity taken off.
Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip);

// For links, times and the limits on duration and distance. Returns the customers of the stops
// taken out.
std::vector<int> trim_to_limits(const Problem& problem, Itinerary::Route& route);

}  // namespace hpso
