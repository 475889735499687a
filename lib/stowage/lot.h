#pragma once

#include "model/units.h"

namespace hpso {

// Cargo that needs compartments to itself: all of one product on a trip, or one drop where the
// vehicle is unmetered. Two lots may be of the same product. A lot of 0 needs nothing.
struct Lot {
  int product = 0;
  Quantity quantity = 0;
};

// The room beside lots that do not fit.
inline constexpr Quantity kNoRoom = -1;

}  // namespace hpso
