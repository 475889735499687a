#pragma once

#include <span>

#include "model/problem.h"
#include "stowage/lot.h"

namespace hpso::stowage {

// A quick packing that may miss: best fit, then moves and swaps of compartments while they help.
// `by_capacity` lists the usable compartments and `lots` the lots, both largest first. Writes each
// compartment's lot or kNone, and returns the overflow plus what minimum loads lack.
Quantity pack_greedily(std::span<const Compartment> compartments, std::span<const int> by_capacity,
                       std::span<const Lot> lots, std::span<int> lot_in);

}  // namespace hpso::stowage
