#include "stowage/packing_oracle.h"

namespace hpso::stowage {
namespace {

class CountingOracle final : public PackingOracle {
 public:
  explicit CountingOracle(const Layout& layout)
      : layout_(layout),
        size_(layout.groups().front().capacity),
        count_(layout.groups().front().size()),
        admits_all_(layout.kinds().size() == 1) {}

  [[nodiscard]] bool fits(std::span<const Lot> lots) const override { return left_by(lots) >= 0; }

  [[nodiscard]] Quantity room_beside(std::span<const Lot> lots, int product) const override {
    const Quantity left = left_by(lots);
    if (left < 0) return kNoRoom;
    return admits(product) ? left * size_ : 0;
  }

 private:
  [[nodiscard]] bool admits(int product) const {
    return admits_all_ || layout_.kinds()[layout_.kind_of(product)].capacity > 0;
  }

  // The free compartments; negative if too few.
  [[nodiscard]] Quantity left_by(std::span<const Lot> lots) const {
    Quantity left = count_;
    for (const Lot& lot : lots) {
      if (!admits(lot.product) && lot.quantity > 0) return -1;
      left -= (lot.quantity + size_ - 1) / size_;
    }
    return left;
  }

  const Layout& layout_;
  Quantity size_;
  int count_;
  bool admits_all_;
};

}  // namespace

std::unique_ptr<PackingOracle> make_counting_oracle(const Layout& layout) {
  return std::make_unique<CountingOracle>(layout);
}

}  // namespace hpso::stowage
