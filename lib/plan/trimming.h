// Cuts trips and routes down until they keep the rules that concern them alone. Neither function
// changes what keeps them already. A stop that is cut stays in place without drops, so that it can
// still be named by its index; stops and trips without drops are passed over.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/loading.h"

namespace hpso {

// For compartments, weights and incompatible products. Earlier stops are served first. Returns the
// quantity taken off.
Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip);

struct StopIndex {
  int trip = 0;
  int stop = 0;
};

enum class RouteRules {
  kTravel,  // links, times, and the limits on duration and distance
  kAll,     // also the rules on cargo, which a part of a valid trip can break
};

// Takes stops out of `trips` until they can follow the trips of `base`. Returns those stops.
std::vector<StopIndex> trim_to_limits(const Problem& problem, const Itinerary::Route& base,
                                      RouteRules rules, Holds& holds,
                                      std::vector<Itinerary::Trip>& trips);

// `base`, followed by the trips and stops that have drops.
[[nodiscard]] Itinerary::Route joined(Itinerary::Route base, std::vector<Itinerary::Trip> trips);

}  // namespace hpso
