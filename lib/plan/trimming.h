// What one trip has room for, by its compartments, weights and incompatible products.
#pragma once

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/loading.h"

namespace hpso {

// Cuts a trip down until it keeps those rules, and returns the quantity taken off. Earlier stops
// are served first. A stop that is cut stays in place without drops.
Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip);

[[nodiscard]] bool has_room_for(const Problem& problem, int vehicle_type, Holds& holds,
                                Itinerary::Trip trip);

// How much more of an order one of the trip's stops can get, minimum loads aside.
[[nodiscard]] Quantity room_in_trip(const Problem& problem, int vehicle_type, Holds& holds,
                                    const Itinerary::Trip& trip, int stop, int order);

}  // namespace hpso
