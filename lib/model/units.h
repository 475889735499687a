#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace hpso {

// Millionths of the user's unit. Integers, so that 0.1 + 0.2 fits into 0.3.
using Quantity = std::int64_t;
using Distance = double;
using Time = double;
using Weight = double;
using Cost = double;

inline constexpr Quantity kQuantityScale = 1'000'000;

// Above the sum of all demands of any accepted instance; two of these still add up safely.
inline constexpr Quantity kUnlimitedQuantity = std::numeric_limits<Quantity>::max() / 4;
inline constexpr int kUnlimitedCount = std::numeric_limits<int>::max();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

// An absent index.
inline constexpr int kNone = -1;

constexpr double to_units(Quantity quantity) {
  return static_cast<double>(quantity) / static_cast<double>(kQuantityScale);
}

// The nearest quantity. `units` is finite, and at most to_units(kUnlimitedQuantity).
inline Quantity to_quantity(double units) {
  return std::llround(units * static_cast<double>(kQuantityScale));
}

}  // namespace hpso
