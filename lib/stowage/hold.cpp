#include "stowage/hold.h"

#include <utility>

#include "stowage/layout.h"
#include "stowage/packing_oracle.h"

namespace hpso {
namespace {

std::unique_ptr<stowage::PackingOracle> fastest_oracle(const stowage::Layout& layout) {
  if (layout.groups().size() == 1) return stowage::make_counting_oracle(layout);
  std::unique_ptr<stowage::PackingOracle> general =
      layout.state_count() <= stowage::kMostTabulatedStates ? stowage::make_table_oracle(layout)
                                                            : stowage::make_search_oracle(layout);
  if (layout.kinds().size() == 1 || !layout.dedicated()) return general;
  return stowage::make_dedicated_oracle(layout, std::move(general));
}

}  // namespace

Hold::Hold(std::span<const Compartment> compartments, int product_count)
    : layout_(std::make_shared<stowage::Layout>(compartments, product_count)),
      oracle_(fastest_oracle(*layout_)) {}

bool Hold::exact() const { return layout_->exact(); }

bool Hold::fits(std::span<const Lot> lots) const { return oracle_->fits(lots); }

Quantity Hold::room_beside(std::span<const Lot> lots, int product) const {
  return oracle_->room_beside(lots, product);
}

std::optional<std::vector<int>> Hold::stow(std::span<const Lot> lots) const {
  return stowage::search_stowage(*layout_, lots);
}

}  // namespace hpso
