// Small random holds with their lots, and every way to pack them.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "control/random.h"
#include "model/problem.h"
#include "stowage/lot.h"

namespace hpso::test {

inline constexpr int kPackedProducts = 3;

inline std::vector<Compartment> random_compartments(Random& random, int most) {
  const bool has_min_loads = random.chance(0.4);
  const bool has_bound_products = random.chance(0.3);
  std::vector<Compartment> compartments(1 + random.below(most));
  for (Compartment& compartment : compartments) {
    const int capacity = 1 + random.below(8);
    compartment.capacity = capacity;
    if (has_min_loads) compartment.min_load = random.below(capacity + 1);
    if (has_bound_products && random.chance(0.5)) {
      compartment.products.only = {random.below(kPackedProducts)};
    }
  }
  return compartments;
}

// Largest first.
inline std::vector<Lot> random_lots(Random& random, int most) {
  std::vector<Lot> lots(1 + random.below(most));
  for (Lot& lot : lots) lot = {random.below(kPackedProducts), 1 + random.below(9)};
  std::ranges::stable_sort(lots, {}, [](const Lot& lot) { return -lot.quantity; });
  return lots;
}

// What overflows plus what minimum loads lack. Unlimited if a compartment bars its lot.
inline Quantity miss_of(std::span<const Compartment> compartments, std::span<const Lot> lots,
                        std::span<const int> lot_in) {
  Quantity miss = 0;
  for (int lot = 0; lot < std::ssize(lots); ++lot) {
    Quantity least = 0;
    Quantity most = 0;
    for (std::size_t index = 0; index < compartments.size(); ++index) {
      if (lot_in[index] != lot) continue;
      if (!compartments[index].products.contains(lots[lot].product)) return kUnlimitedQuantity;
      least += compartments[index].min_load;
      most += compartments[index].capacity;
    }
    miss += std::max({Quantity{0}, lots[lot].quantity - most, least - lots[lot].quantity});
  }
  return miss;
}

// Each gives every compartment a lot or kNone.
inline std::vector<std::vector<int>> all_packings(std::size_t compartments, std::size_t lots) {
  std::vector<std::vector<int>> packings;
  std::vector<int> lot_in(compartments, kNone);
  for (std::size_t carry = 0; carry < compartments;) {
    packings.push_back(lot_in);
    for (carry = 0; carry < compartments && ++lot_in[carry] == static_cast<int>(lots); ++carry) {
      lot_in[carry] = kNone;
    }
  }
  return packings;
}

}  // namespace hpso::test
