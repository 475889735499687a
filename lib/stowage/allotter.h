#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"

namespace hpso {

// One quantity per product, where there are few products.
inline constexpr int kMostTallied = 8;
using Tally = std::array<Quantity, kMostTallied>;

// Shares one vehicle type's compartments out among the products so that the least stays behind.
// Weight and incompatible products are the caller's concern. Immutable, so threads share it.
class Allotter {
 public:
  // Empty unless that is quick: for a metered vehicle whose compartments are each bound to one
  // product, or all unbound and with few ways to share them out.
  static std::optional<Allotter> of(const VehicleType& type, int product_count);

  // Writes each product's capacity less its load, and returns what stays behind.
  Quantity allot(const Tally& loads, Tally& rooms) const;

 private:
  static constexpr std::size_t kLanes = 4;
  // One rank of several sharings. Doubles, for which every x86-64 has vector instructions.
  using Lanes = std::array<double, kLanes>;

  void share_out(std::span<const Compartment> compartments);
  void tabulate();
  [[nodiscard]] std::size_t best_sharing(const std::array<double, kMostTallied>& loads) const;

  int products_ = 0;
  bool is_bound_ = false;
  // The capacities that products can get, the largest first. If bound: the one way, by product.
  std::vector<Tally> sharings_;
  int ranks_ = 0;              // of a sharing that can be above 0
  std::vector<Lanes> blocks_;  // `ranks_` for each kLanes sharings
};

}  // namespace hpso
