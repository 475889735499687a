#pragma once

#include <cstdint>

#include "model/problem.h"

namespace hpso::test {

enum class RoundKind {
  kOneVisit,  // one product, one stop per customer
  kBulk,      // five products, split orders, four unequal compartments
  kWindows,   // as kOneVisit, with windows and limited durations
  kDispatch,  // as kBulk, with windows, pumps, paid time, two depots, two vehicle types and reloads
};

// Customers scattered over a square around the depot, and a fleet that can serve them all.
Problem delivery_round(RoundKind kind, int customers, std::uint64_t seed = 0);

}  // namespace hpso::test
