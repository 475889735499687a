#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <cstdint>
#include <span>

#include "model/limits.h"
#include "model/problem.h"
#include "stowage/lot.h"

namespace hpso::stowage {

// What it costs to load compartments with products, most important first.
struct PackingCost {
  int forbidden = 0;
  Cost cost = 0;
  int changes = 0;

  friend PackingCost operator+(const PackingCost& a, const PackingCost& b) {
    return {a.forbidden + b.forbidden, a.cost + b.cost, a.changes + b.changes};
  }
  auto operator<=>(const PackingCost&) const = default;
};

inline constexpr PackingCost kNoPacking{kUnlimitedCount, kInfinity, 0};

// Lists the ways to put lots into compartments that keep capacities and minimum loads, and in which
// no lot has a compartment that it can do without. Cheap compartments are tried first.
//
// A Visitor has these members:
//   PackingCost cost(int compartment, int product)
//   bool are_alike(int a, int b)   whether two equal compartments can stand in for each other
//   PackingCost bound()            packings that cost this much are left out
//   void visit(std::span<const int> lot_in, PackingCost cost)
template <class Visitor>
class PackingEnumerator {
 public:
  // The lots are above 0, and should come largest first. Gives up after `steps`.
  PackingEnumerator(std::span<const Compartment> compartments, std::span<const Lot> lots, int steps,
                    Visitor& visitor)
      : compartments_(compartments), lots_(lots), visitor_(visitor), steps_(steps) {}

  // Also lists packings that spread a lot over more compartments than it needs.
  PackingEnumerator& spreading(bool spreads) {
    spreads_ = spreads;
    return *this;
  }

  // Returns the steps that it took.
  int run(PackingCost cost_so_far) {
    if (lots_.size() > compartments_.size()) return 0;
    const int allowed = steps_;
    std::fill_n(lot_in_.begin(), compartments_.size(), kNone);
    Quantity spare = 0;
    for (const Compartment& compartment : compartments_) spare += compartment.capacity;
    for (const Lot& lot : lots_) spare -= lot.quantity;
    if (spare >= 0) place(0, spare, cost_so_far);
    return allowed - std::max(0, steps_);
  }

 private:
  struct Option {
    PackingCost cost;
    int compartment;
  };
  // The compartments that the current lot has so far.
  struct Cover {
    Quantity capacity = 0;
    Quantity min_load = 0;
    Quantity smallest = kUnlimitedQuantity;
  };

  // `spare` is the capacity that may still go unused.
  void place(int lot, Quantity spare, PackingCost cost) {
    if (lot == std::ssize(lots_)) {
      visitor_.visit(std::span<const int>(lot_in_.data(), compartments_.size()), cost);
      return;
    }
    const int product = lots_[lot].product;
    std::array<Option, limits::kCompartments> options;
    std::size_t count = 0;
    for (int index = 0; index < std::ssize(compartments_); ++index) {
      const Compartment& compartment = compartments_[index];
      if (lot_in_[index] != kNone || compartment.capacity == 0) continue;
      if (!compartment.products.contains(product)) continue;
      const Option option{visitor_.cost(index, product), index};
      std::size_t at = count++;
      for (; at > 0 && comes_first(option, options[at - 1]); --at) options[at] = options[at - 1];
      options[at] = option;
    }
    cover(lot, {options.data(), count}, {}, spare, cost);
  }

  void cover(int lot, std::span<const Option> options, Cover so_far, Quantity spare,
             PackingCost cost) {
    const Quantity quantity = lots_[lot].quantity;
    for (std::size_t next = 0; next < options.size() && --steps_ >= 0; ++next) {
      const int index = options[next].compartment;
      const PackingCost total = cost + options[next].cost;
      if (total >= visitor_.bound()) return;
      if (next > 0 && is_twin(index, options[next - 1].compartment)) continue;
      const Compartment& compartment = compartments_[index];
      const Cover grown{so_far.capacity + compartment.capacity,
                        so_far.min_load + compartment.min_load,
                        std::min(so_far.smallest, compartment.capacity)};
      const Quantity unused = grown.capacity - quantity;
      const bool spreads = spreads_ && quantity > limits::kCompartments;
      if (grown.min_load > quantity || unused > spare || (unused >= grown.smallest && !spreads))
        continue;
      lot_in_[index] = lot;
      if (unused >= 0) place(lot + 1, spare - unused, total);
      if (unused < 0 || spreads) cover(lot, options.subspan(next + 1), grown, spare, total);
      lot_in_[index] = kNone;
    }
  }

  [[nodiscard]] bool comes_first(const Option& a, const Option& b) const {
    if (a.cost != b.cost) return a.cost < b.cost;
    return compartments_[a.compartment].capacity > compartments_[b.compartment].capacity;
  }

  [[nodiscard]] bool is_twin(int a, int b) const {
    const Compartment& one = compartments_[a];
    const Compartment& other = compartments_[b];
    return one.capacity == other.capacity && one.min_load == other.min_load &&
           one.products == other.products && visitor_.are_alike(a, b);
  }

  std::span<const Compartment> compartments_;
  std::span<const Lot> lots_;
  Visitor& visitor_;
  int steps_;
  bool spreads_ = false;
  std::array<int, limits::kCompartments> lot_in_;
};

}  // namespace hpso::stowage
