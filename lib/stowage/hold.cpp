#include "stowage/hold.h"

#include <utility>

#include "stowage/gauge.h"
#include "stowage/layout.h"

namespace hpso {
namespace {

std::unique_ptr<stowage::Gauge> fastest_gauge(const stowage::Layout& layout) {
  if (layout.groups().size() == 1) return stowage::make_counting_gauge(layout);
  std::unique_ptr<stowage::Gauge> general = layout.state_count() <= stowage::kMostTabulatedStates
                                                ? stowage::make_table_gauge(layout)
                                                : stowage::make_search_gauge(layout);
  if (layout.kinds().size() == 1 || !layout.dedicated()) return general;
  return stowage::make_dedicated_gauge(layout, std::move(general));
}

}  // namespace

Hold::Hold(std::span<const Compartment> compartments, int product_count)
    : layout_(std::make_shared<stowage::Layout>(compartments, product_count)),
      gauge_(fastest_gauge(*layout_)) {}

bool Hold::exact() const { return layout_->exact(); }

bool Hold::fits(std::span<const Lot> lots) const { return gauge_->fits(lots); }

Quantity Hold::room_beside(std::span<const Lot> lots, int product) const {
  return gauge_->room_beside(lots, product);
}

std::optional<std::vector<int>> Hold::stow(std::span<const Lot> lots) const {
  return stowage::search_stowage(*layout_, lots);
}

}  // namespace hpso
