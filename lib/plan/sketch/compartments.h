// The compartments of a sketch. Its amounts are chosen.
#pragma once

#include <vector>

#include "plan/loading.h"

namespace hpso {

// Makes the trip's loads those that its deliveries call for. False if a delivery has no
// compartment.
bool derive_loads(Plan::Trip& trip);

// Stows the marked trips anew, with products where they were as far as they fit. Cargo that does
// not fit overfills a compartment or shares one. Locked trips stay, and so do the others unless
// that would take more cleaning.
void stow_trips(const Problem& problem, Holds& holds, const std::vector<bool>& is_marked,
                Plan::Route& route);

}  // namespace hpso
