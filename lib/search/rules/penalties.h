#pragma once

#include "model/units.h"
#include "search/tuning.h"

namespace hpso::search {

// The most that a trip, a route or a depot's stock of a product may exceed its limits by. Loads and
// stock count in holds, and time and distance in typical routes. Caps of 0 make a search strict.
struct Caps {
  double load = 0;
  double route = 0;
  double stock = 0;

  static Caps relaxed() { return {tuning::kMostExcess, tuning::kMostExcess, tuning::kMostExcess}; }
};

// The penalty grows faster than the excess, so that several small ones cost less than one large.
inline Cost penalty_for(double excess, Cost rate) {
  return rate * excess * (1 + excess * (1 / tuning::kExcessAtDoubleRate));
}

// What a change of an excess adds to its penalty. Infinite if it grows beyond the cap.
inline Cost added_penalty(double before, double after, Cost rate, double cap) {
  if (after > cap && after > before) return kInfinity;
  return rate * (after - before) * (1 + (after + before) * (1 / tuning::kExcessAtDoubleRate));
}

}  // namespace hpso::search
