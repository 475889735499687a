#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "model/problem.h"
#include "stowage/lot.h"

namespace hpso {

namespace stowage {
class Layout;
class PackingOracle;
}  // namespace stowage

// Answers which lots fit into one vehicle type's compartments. Weight and incompatible products
// are the caller's concern. Immutable, so threads share it. `fits` and `room_beside` do not
// allocate, and no answer depends on the order of the lots.
class Hold {
 public:
  Hold(std::span<const Compartment> compartments, int product_count);

  // True for up to 12 compartments, and for more if they come in few sizes. Otherwise a packing may
  // be missed, though a false one is never accepted. Lots that fitted may then fail to once one is
  // lowered or removed, so ask `fits` again after such a change.
  [[nodiscard]] bool exact() const;

  [[nodiscard]] bool fits(std::span<const Lot> lots) const;

  // The largest further lot of `product` that fits beside `lots`; negative if those do not fit.
  // Exact or not, `fits` accepts `lots` together with any lot of `product` up to this size.
  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const;

  // For each compartment, the index of the lot that it holds, or kNone. No lot gets a compartment
  // that it can do without. Succeeds if `fits` does, and tries much harder where that is not exact.
  [[nodiscard]] std::optional<std::vector<int>> stow(std::span<const Lot> lots) const;

 private:
  std::shared_ptr<const stowage::Layout> layout_;
  std::shared_ptr<const stowage::PackingOracle> oracle_;
};

}  // namespace hpso
