#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "model/limits.h"
#include "model/problem.h"
#include "stowage/hold.h"
#include "stowage/lot.h"
#include "stowage/sharing_table.h"

namespace hpso {

// Assigns a hold's compartments to lots so that they miss by the least: what overflows, plus what
// compartments lack of their minimum loads. The miss is 0 only if the lots fit. Weight and
// incompatible products are the caller's concern. Immutable, so threads share it.
class OverflowAssigner {
 public:
  // For each compartment, the index of its lot or kNone.
  using Packing = std::array<int, limits::kCompartments>;

  // With `lot_per_product`, no two lots are of the same product.
  OverflowAssigner(std::vector<Compartment> compartments, int product_count, bool lot_per_product);

  [[nodiscard]] const std::vector<Compartment>& compartments() const { return compartments_; }
  [[nodiscard]] const Hold& hold() const { return hold_; }
  [[nodiscard]] bool has_min_loads() const { return has_min_loads_; }
  [[nodiscard]] bool has_bound_compartments() const { return has_bound_compartments_; }
  // Whether lots that can fit are always found to.
  [[nodiscard]] bool is_exact() const { return is_exact_; }
  // Whether `assign` takes only a look-up, and gives the least miss there is.
  [[nodiscard]] bool is_tabulated(std::size_t lots) const {
    return !dedicated_.empty() || table_.covers(lots);
  }

  // Writes the capacity that each lot gets, and returns the miss. The lots are above 0.
  Quantity assign(std::span<const Lot> lots, Quantity* capacities) const;

  // As `assign`, but tells the compartments. No lot gets one that it can do without. The result
  // does not depend on the order of the lots.
  Quantity pack(std::span<const Lot> lots, Packing& lot_in) const;

  // The sums that sets of compartments hold, rising. Empty if there are too many.
  [[nodiscard]] std::span<const Quantity> capacity_sums() const { return capacity_sums_; }
  [[nodiscard]] std::span<const Quantity> min_load_sums() const { return min_load_sums_; }
  // The largest quantity that fits exactly the same sets of compartments.
  [[nodiscard]] Quantity largest_equivalent(Quantity quantity) const;

 private:
  Quantity pack_sorted(std::span<const Lot> lots, Packing& lot_in) const;
  bool find_fitting(std::span<const Lot> lots, Packing& lot_in) const;

  std::vector<Compartment> compartments_;
  std::vector<int> by_capacity_;  // the compartments that hold something, largest first
  Hold hold_;
  bool has_min_loads_ = false;
  bool has_bound_compartments_ = false;
  bool is_exact_ = false;
  std::vector<Quantity> dedicated_;  // per product, if each compartment is bound to one
  stowage::SharingTable table_;
  std::vector<Quantity> capacity_sums_;
  std::vector<Quantity> min_load_sums_;
};

// What a vehicle under way can deliver before it loads again, as a hold of its own.
[[nodiscard]] std::vector<Compartment> on_board_compartments(const VehicleType& type);

}  // namespace hpso
