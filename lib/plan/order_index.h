#pragma once

#include <algorithm>

#include "model/problem.h"

namespace hpso {

// The index of a customer's order for a product, or kNone.
inline int find_order(const Problem& problem, int customer, int product) {
  const auto first = problem.orders.begin() + problem.customers[customer].first_order;
  const auto end = problem.orders.begin() + problem.customers[customer].end_order;
  const auto order =
      std::partition_point(first, end, [&](const Order& other) { return other.product < product; });
  if (order == end || order->product != product) return kNone;
  return static_cast<int>(order - problem.orders.begin());
}

}  // namespace hpso
