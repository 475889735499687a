#pragma once

#include <compare>

#include "model/units.h"

namespace hpso {

// Ranks plans: lower is better, and delivering comes before saving.
struct Score {
  Quantity undelivered = 0;  // of the orders without a shortfall cost
  Cost cost = 0;

  Score& operator+=(const Score& other) {
    undelivered += other.undelivered;
    cost += other.cost;
    return *this;
  }
  auto operator<=>(const Score&) const = default;
};

}  // namespace hpso
