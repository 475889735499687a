#pragma once

#include <span>

#include "plan/loading.h"

namespace hpso {

// Gives a trip the loads and deliveries of its cargo. `lot_in` gives each compartment's lot, or
// kNone; the lots fit so.
void fill_trip(std::span<const Compartment> hold, const Cargo& cargo, std::span<const int> lot_in,
               Plan::Trip& trip);

}  // namespace hpso
