#pragma once

#include <cstdint>
#include <vector>

#include "stowage/lot.h"

namespace hpso::search {

// What a trip carries. Only LoadEvaluator changes it.
struct TripLoad {
  Quantity total = 0;
  // Kept only if the hold has an assigner: the lots, and the capacity that each got when
  // compartments were last assigned.
  std::vector<Lot> lots;
  std::vector<Quantity> capacities;

  // The rest is up to date only after an update.
  Weight weight = 0;
  Quantity miss = 0;  // of compartments: what overflows, and what minimum loads lack
  double excess = 0;  // the miss and the overweight, in holds
  bool is_only_underfilled = false;
  int clashes = 0;
  bool has_load_limits = false;  // at its depot or a stop
  std::uint64_t signature = 0;   // of what matters for cleaning; kept only if the vehicle may clean
};

}  // namespace hpso::search
