#include <algorithm>

#include "stowage/packer.h"
#include "stowage/packing_oracle.h"

namespace hpso::stowage {
namespace {

// Enough to fill every compartment once, and to try a few hundred other ways.
int query_steps(const Layout& layout) { return 2 * layout.compartment_count() + 300; }

constexpr int kLastResortSteps = 2'000'000;

// Calls `found` with a packer that has succeeded, and the lot that it left out or kNone.
template <class Found>
bool find_packing(const Layout& layout, std::span<const Lot> lots, Found found) {
  Packer whole(layout, lots, query_steps(layout));
  if (whole.search(kNone, 0) >= 0) {
    found(whole, kNone);
    return true;
  }
  if (!whole.gave_up()) return false;

  // Any lot may have been sized by `room_beside`, whose search must then succeed again here.
  for (int last = 0; last < static_cast<int>(lots.size()); ++last) {
    const Lot& lot = lots[last];
    if (lot.quantity <= 0) continue;
    Packer others(layout, lots, query_steps(layout), last);
    if (others.search(lot.product, lot.quantity) < lot.quantity) continue;
    found(others, last);
    return true;
  }
  return false;
}

// Gives a lot free compartments, largest first, until it has enough.
void stow_last(const Layout& layout, const Lot& lot, int index, std::vector<int>& lot_in) {
  const Layout::Kind& kind = layout.kinds()[layout.kind_of(lot.product)];
  Quantity need = lot.quantity;
  for (std::size_t group = 0; group < layout.groups().size(); ++group) {
    if (!kind.groups[group]) continue;
    for (const int compartment : layout.groups()[group].members) {
      if (need <= 0 || lot_in[compartment] != kNone) continue;
      lot_in[compartment] = index;
      need -= layout.groups()[group].capacity;
    }
  }
}

class SearchOracle final : public PackingOracle {
 public:
  explicit SearchOracle(const Layout& layout) : layout_(layout) {}

  [[nodiscard]] bool fits(std::span<const Lot> lots) const override {
    return find_packing(layout_, lots, [](const Packer& /*packer*/, int /*last*/) {});
  }

  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const override {
    Packer packer(layout_, lots, query_steps(layout_));
    const Quantity room = packer.search(product, layout_.capacity());
    if (layout_.exact()) return room;
    return fits(lots) ? std::max<Quantity>(room, 0) : kNoRoom;
  }

 private:
  const Layout& layout_;
};

}  // namespace

std::unique_ptr<PackingOracle> make_search_oracle(const Layout& layout) {
  return std::make_unique<SearchOracle>(layout);
}

std::optional<std::vector<int>> search_stowage(const Layout& layout, std::span<const Lot> lots) {
  std::optional<std::vector<int>> lot_in;
  const auto keep = [&](const Packer& packer, int last) {
    lot_in = packer.packing();
    if (last != kNone) stow_last(layout, lots[last], last, *lot_in);
  };
  if (find_packing(layout, lots, keep) || layout.exact()) return lot_in;
  Packer patient(layout, lots, kLastResortSteps);
  if (patient.search(kNone, 0) >= 0) keep(patient, kNone);
  return lot_in;
}

}  // namespace hpso::stowage
