#pragma once

#include <span>

#include "plan/loading.h"

namespace hpso {

// The trip with its depot, customers, loads and deliveries. `lot_in` gives each compartment's lot
// of the cargo, or kNone; the lots fit so.
Plan::Trip fill_trip(std::span<const Compartment> hold, const Itinerary::Trip& trip,
                     const Cargo& cargo, std::span<const int> lot_in);

}  // namespace hpso
