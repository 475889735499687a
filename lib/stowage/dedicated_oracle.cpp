#include <cstdint>
#include <utility>

#include "stowage/packing_oracle.h"

namespace hpso::stowage {
namespace {

class DedicatedOracle final : public PackingOracle {
 public:
  DedicatedOracle(const Layout& layout, std::unique_ptr<PackingOracle> general)
      : layout_(layout), general_(std::move(general)) {}

  [[nodiscard]] bool fits(std::span<const Lot> lots) const override {
    const Tally tally = count(lots);
    return !tally.overflows && (!tally.shared || general_->fits(lots));
  }

  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const override {
    const Tally tally = count(lots);
    if (tally.overflows) return kNoRoom;
    const int kind = layout_.kind_of(product);
    if (tally.shared || (tally.kinds & bit_of(kind)) != 0) {
      return general_->room_beside(lots, product);
    }
    return layout_.kinds()[kind].capacity;
  }

 private:
  struct Tally {
    std::uint64_t kinds = 0;
    bool shared = false;
    bool overflows = false;
  };

  // Kinds that share a bit merely take the slower way.
  static std::uint64_t bit_of(int kind) {
    return std::uint64_t{1} << (static_cast<unsigned>(kind) % 64U);
  }

  [[nodiscard]] Tally count(std::span<const Lot> lots) const {
    Tally tally;
    for (const Lot& lot : lots) {
      const int kind = layout_.kind_of(lot.product);
      const std::uint64_t bit = lot.quantity > 0 ? bit_of(kind) : 0;
      tally.shared |= (tally.kinds & bit) != 0;
      tally.overflows |= lot.quantity > layout_.kinds()[kind].capacity;
      tally.kinds |= bit;
    }
    return tally;
  }

  const Layout& layout_;
  std::unique_ptr<PackingOracle> general_;
};

}  // namespace

std::unique_ptr<PackingOracle> make_dedicated_oracle(const Layout& layout,
                                                     std::unique_ptr<PackingOracle> general) {
  return std::make_unique<DedicatedOracle>(layout, std::move(general));
}

}  // namespace hpso::stowage
