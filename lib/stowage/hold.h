#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"

namespace hpso {

// Cargo that needs compartments to itself: all of one product on a trip, or one drop where the
// vehicle is unmetered. Two lots may be of the same product. A lot of 0 needs nothing.
struct Lot {
  int product = 0;
  Quantity quantity = 0;
};

// Answers which lots fit into one vehicle type's compartments. Weight and incompatible products
// are the caller's concern. Exact for up to 12 compartments; beyond that it may miss a packing,
// but never accepts a false one. Immutable, so threads share it. Queries do not allocate.
class Hold {
 public:
  Hold(std::span<const Compartment> compartments, int product_count);

  [[nodiscard]] bool fits(std::span<const Lot> lots) const;

  // The largest further lot of `product` that fits beside `lots`; negative if those do not fit.
  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const;

  // For each compartment, the index of the lot that it holds, or kNone. Succeeds if `fits` does.
  [[nodiscard]] std::optional<std::vector<int>> stow(std::span<const Lot> lots) const;
};

}  // namespace hpso
