// The lots of one trip.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/problem.h"
#include "stowage/hold.h"

namespace hpso::search {

// The lot that a drop of `dropped` belongs to; the end if it needs a new one. Unmetered lots of the
// same product and size are interchangeable.
inline std::vector<Lot>::iterator find_lot(std::vector<Lot>& lots, bool unmetered, int product,
                                           Quantity dropped) {
  auto lot = lots.begin();
  while (lot != lots.end() &&
         (lot->product != product || (unmetered && lot->quantity != dropped))) {
    ++lot;
  }
  return lot;
}

// Changes a drop that was `dropped`.
inline void change_lot(std::vector<Lot>& lots, bool unmetered, int product, Quantity dropped,
                       Quantity change) {
  const auto lot = find_lot(lots, unmetered, product, dropped);
  if (lot == lots.end()) {
    lots.push_back({product, change});
    return;
  }
  lot->quantity += change;
  if (lot->quantity > 0) return;
  *lot = lots.back();
  lots.pop_back();
}

inline Weight weight_of(std::span<const Lot> lots, const Problem& problem) {
  Weight weight = 0;
  for (const Lot& lot : lots) {
    weight += to_units(lot.quantity) * problem.products[lot.product].density;
  }
  return weight;
}

inline bool clashes(std::span<const Lot> lots, const Product& product) {
  return std::any_of(lots.begin(), lots.end(), [&](const Lot& lot) {
    return std::binary_search(product.incompatible.begin(), product.incompatible.end(),
                              lot.product);
  });
}

}  // namespace hpso::search
