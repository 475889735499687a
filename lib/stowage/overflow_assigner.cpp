#include "stowage/overflow_assigner.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "stowage/greedy_packer.h"
#include "stowage/packing_enumerator.h"

namespace hpso {
namespace {

// With minimum loads, packings are listed one by one, which is exhaustive only for so many.
constexpr std::size_t kMostEnumerated = 8;
constexpr int kEnumerationSteps = 200'000;
constexpr int kTruncatedEnumerationSteps = 5'000;

// Rising, without 0. Empty if there are too many.
std::vector<Quantity> subset_sums(std::span<const Compartment> compartments,
                                  Quantity Compartment::*size) {
  constexpr std::size_t kMostSums = 4096;
  std::vector<Quantity> sums = {0};
  for (const Compartment& compartment : compartments) {
    const std::size_t count = sums.size();
    for (std::size_t index = 0; index < count; ++index) {
      sums.push_back(sums[index] + compartment.*size);
    }
    std::ranges::inplace_merge(sums, sums.begin() + static_cast<std::ptrdiff_t>(count));
    sums.erase(std::unique(sums.begin(), sums.end()), sums.end());
    if (sums.size() > kMostSums) return {};
  }
  sums.erase(sums.begin());
  return sums;
}

struct FirstPacking {
  OverflowAssigner::Packing& lot_in;
  bool found = false;

  static stowage::PackingCost cost(int /*compartment*/, int /*product*/) { return {}; }
  static bool are_alike(int /*a*/, int /*b*/) { return true; }
  [[nodiscard]] stowage::PackingCost bound() const {
    return found ? stowage::PackingCost{} : stowage::kNoPacking;
  }
  void visit(std::span<const int> packing, stowage::PackingCost /*cost*/) {
    std::ranges::copy(packing, lot_in.begin());
    found = true;
  }
};

}  // namespace

OverflowAssigner::OverflowAssigner(std::vector<Compartment> compartments, int product_count,
                                   bool lot_per_product)
    : compartments_(std::move(compartments)), hold_(compartments_, product_count) {
  bool all_dedicated = lot_per_product;
  for (int index = 0; index < std::ssize(compartments_); ++index) {
    const Compartment& compartment = compartments_[index];
    if (compartment.capacity == 0) continue;
    by_capacity_.push_back(index);
    has_min_loads_ |= compartment.min_load > 0;
    has_bound_compartments_ |= !compartment.products.only.empty();
    all_dedicated &= compartment.products.only.size() == 1;
  }
  std::ranges::stable_sort(by_capacity_, {},
                           [this](int index) { return -compartments_[index].capacity; });
  is_exact_ = hold_.exact() && (!has_min_loads_ || by_capacity_.size() <= kMostEnumerated);
  if (is_exact_ || has_min_loads_) {
    capacity_sums_ = subset_sums(compartments_, &Compartment::capacity);
    min_load_sums_ = subset_sums(compartments_, &Compartment::min_load);
  }
  if (has_min_loads_ || !is_exact_) return;
  if (all_dedicated) {
    dedicated_.resize(product_count);
    for (const int index : by_capacity_) {
      dedicated_[compartments_[index].products.only.front()] += compartments_[index].capacity;
    }
  } else if (!has_bound_compartments_) {
    table_ = {compartments_, lot_per_product ? product_count : stowage::SharingTable::kMostLots};
  }
}

Quantity OverflowAssigner::assign(std::span<const Lot> lots, Quantity* capacities) const {
  if (table_.covers(lots.size())) return table_.assign(lots, capacities);
  if (!dedicated_.empty()) {
    Quantity overflow = 0;
    for (const Lot& lot : lots) {
      overflow += std::max<Quantity>(0, lot.quantity - (*capacities++ = dedicated_[lot.product]));
    }
    return overflow;
  }
  Packing lot_in;
  const Quantity miss = pack(lots, lot_in);
  std::fill_n(capacities, lots.size(), 0);
  for (const int index : by_capacity_) {
    if (lot_in[index] != kNone) capacities[lot_in[index]] += compartments_[index].capacity;
  }
  return miss;
}

Quantity OverflowAssigner::pack(std::span<const Lot> lots, Packing& lot_in) const {
  // Only the largest lots get a compartment if there are not enough for all.
  std::array<int, limits::kCompartments + 1> ranked;
  std::size_t count = 0;
  Quantity left_out = 0;
  const auto is_larger = [&](int a, int b) {
    return std::pair(-lots[a].quantity, lots[a].product) <
           std::pair(-lots[b].quantity, lots[b].product);
  };
  for (int lot = 0; lot < std::ssize(lots); ++lot) {
    std::size_t at = count++;
    for (; at > 0 && is_larger(lot, ranked[at - 1]); --at) ranked[at] = ranked[at - 1];
    ranked[at] = lot;
    if (count > by_capacity_.size()) left_out += lots[ranked[--count]].quantity;
  }
  std::array<Lot, limits::kCompartments> sorted;
  for (std::size_t rank = 0; rank < count; ++rank) sorted[rank] = lots[ranked[rank]];
  const Quantity miss = pack_sorted({sorted.data(), count}, lot_in);
  for (std::size_t index = 0; index < compartments_.size(); ++index) {
    if (lot_in[index] != kNone) lot_in[index] = ranked[lot_in[index]];
  }
  return miss + left_out;
}

Quantity OverflowAssigner::pack_sorted(std::span<const Lot> lots, Packing& lot_in) const {
  const Quantity miss = stowage::pack_greedily(compartments_, by_capacity_, lots, lot_in);
  return miss == 0 || find_fitting(lots, lot_in) ? 0 : miss;
}

// Leaves `lot_in` as it is if it finds nothing.
bool OverflowAssigner::find_fitting(std::span<const Lot> lots, Packing& lot_in) const {
  if (!hold_.fits(lots)) return false;
  if (has_min_loads_) {
    FirstPacking first{lot_in};
    const int steps = is_exact_ ? kEnumerationSteps : kTruncatedEnumerationSteps;
    stowage::PackingEnumerator(compartments_, lots, steps, first).run({});
    return first.found;
  }
  const std::optional<std::vector<int>> packing = hold_.stow(lots);
  if (packing) std::ranges::copy(*packing, lot_in.begin());
  return packing.has_value();
}

Quantity OverflowAssigner::largest_equivalent(Quantity quantity) const {
  // A few millionths cannot be spread over all compartments.
  if (!is_exact_ || quantity <= limits::kCompartments) return quantity;
  const auto capacity = std::ranges::lower_bound(capacity_sums_, quantity);
  if (capacity == capacity_sums_.end()) return quantity;
  const auto min_load = std::ranges::upper_bound(min_load_sums_, quantity);
  return min_load == min_load_sums_.end() ? *capacity : std::min(*capacity, *min_load - 1);
}

std::vector<Compartment> on_board_compartments(const VehicleType& type) {
  std::vector<Compartment> compartments(type.compartments.size());
  for (std::size_t index = 0; index < compartments.size(); ++index) {
    const Compartment& real = type.compartments[index];
    if (real.on_board == 0) continue;
    compartments[index].capacity = real.on_board;
    compartments[index].products.only = {real.last_product};
    compartments[index].min_load = type.unmetered ? real.on_board : 0;
  }
  return compartments;
}

}  // namespace hpso
