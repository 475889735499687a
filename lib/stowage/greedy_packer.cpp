#include "stowage/greedy_packer.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "model/limits.h"

namespace hpso::stowage {
namespace {

class GreedyPacker {
 public:
  GreedyPacker(std::span<const Compartment> compartments, std::span<const int> by_capacity,
               std::span<const Lot> lots, std::span<int> lot_in)
      : compartments_(compartments), by_capacity_(by_capacity), lots_(lots), lot_in_(lot_in) {
    assert(lots.size() <= by_capacity.size());
    std::fill_n(lot_in.begin(), compartments.size(), kNone);
    for (std::size_t lot = 0; lot < lots.size(); ++lot) {
      over_[lot] = lots[lot].quantity;
      under_[lot] = -lots[lot].quantity;
    }
  }

  Quantity run() {
    auto spare = static_cast<int>(by_capacity_.size() - lots_.size());
    for (int lot = 0; lot < std::ssize(lots_); ++lot) {
      give_best_fit(lot);
      for (; over_[lot] > 0 && spare > 0 && give_best_fit(lot); --spare) continue;
    }
    while (total_miss() > 0 && improve()) continue;
    for (const int index : by_capacity_) {
      const int lot = lot_in_[index];
      if (lot != kNone && over_[lot] + compartments_[index].capacity <= 0) move(index, kNone);
    }
    return total_miss();
  }

 private:
  static Quantity miss(Quantity over, Quantity under) {
    return std::max({Quantity{0}, over, under});
  }

  [[nodiscard]] Quantity total_miss() const {
    Quantity total = 0;
    for (std::size_t lot = 0; lot < lots_.size(); ++lot) total += miss(over_[lot], under_[lot]);
    return total;
  }

  [[nodiscard]] bool admits(int index, int lot) const {
    return lot == kNone || compartments_[index].products.contains(lots_[lot].product);
  }

  // How much less the lot misses with this much more capacity and minimum load.
  [[nodiscard]] Quantity gain(int lot, Quantity capacity, Quantity min_load) const {
    if (lot == kNone) return 0;
    return miss(over_[lot], under_[lot]) - miss(over_[lot] - capacity, under_[lot] + min_load);
  }

  void move(int index, int lot) {
    const Compartment& compartment = compartments_[index];
    if (const int old = lot_in_[index]; old != kNone) {
      over_[old] += compartment.capacity;
      under_[old] -= compartment.min_load;
    }
    if (lot != kNone) {
      over_[lot] -= compartment.capacity;
      under_[lot] += compartment.min_load;
    }
    lot_in_[index] = lot;
  }

  // The smallest of the free compartments that help most.
  bool give_best_fit(int lot) {
    int best = kNone;
    Quantity most = 1;
    for (const int index : by_capacity_) {
      if (lot_in_[index] != kNone || !admits(index, lot)) continue;
      const Quantity gained =
          gain(lot, compartments_[index].capacity, compartments_[index].min_load);
      if (gained < most) continue;
      most = gained;
      best = index;
    }
    if (best != kNone) move(best, lot);
    return best != kNone;
  }

  // Gives a lot that misses another compartment, alone or for one of its own.
  bool improve_with(int lot, int index) {
    const Compartment& wanted = compartments_[index];
    const int owner = lot_in_[index];
    if (gain(lot, wanted.capacity, wanted.min_load) +
            gain(owner, -wanted.capacity, -wanted.min_load) >
        0) {
      move(index, lot);
      return true;
    }
    for (const int own : by_capacity_) {
      if (lot_in_[own] != lot || !admits(own, owner)) continue;
      const Quantity capacity = wanted.capacity - compartments_[own].capacity;
      const Quantity min_load = wanted.min_load - compartments_[own].min_load;
      if (gain(lot, capacity, min_load) + gain(owner, -capacity, -min_load) <= 0) continue;
      move(index, lot);
      move(own, owner);
      return true;
    }
    return false;
  }

  bool improve() {
    bool improved = false;
    for (int lot = 0; lot < std::ssize(lots_); ++lot) {
      for (const int index : by_capacity_) {
        if (miss(over_[lot], under_[lot]) == 0) break;
        if (lot_in_[index] != lot && admits(index, lot)) improved |= improve_with(lot, index);
      }
    }
    return improved;
  }

  std::span<const Compartment> compartments_;
  std::span<const int> by_capacity_;
  std::span<const Lot> lots_;
  std::span<int> lot_in_;
  // Per lot: its quantity less its capacity, and its minimum loads less its quantity.
  std::array<Quantity, limits::kCompartments> over_;
  std::array<Quantity, limits::kCompartments> under_;
};

}  // namespace

Quantity pack_greedily(std::span<const Compartment> compartments, std::span<const int> by_capacity,
                       std::span<const Lot> lots, std::span<int> lot_in) {
  return GreedyPacker(compartments, by_capacity, lots, lot_in).run();
}

}  // namespace hpso::stowage
