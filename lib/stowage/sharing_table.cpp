#include "stowage/sharing_table.h"

#include <algorithm>
#include <cassert>
#include <functional>
#include <utility>

namespace hpso::stowage {

SharingTable::SharingTable(std::span<const Compartment> compartments, int most_lots) : tables_(1) {
  constexpr Quantity kExactInDouble = Quantity{1} << 53U;
  Quantity capacity = 0;
  for (const Compartment& compartment : compartments) capacity += compartment.capacity;
  if (capacity > kExactInDouble) return;
  for (int lots = 1; lots <= std::min(most_lots, kMostLots); ++lots) {
    Table table = tabulate(compartments, lots);
    if (table.sharings.empty()) return;
    tables_.push_back(std::move(table));
  }
}

// Leaves no sharings if there are too many.
SharingTable::Table SharingTable::tabulate(std::span<const Compartment> compartments, int lots) {
  Table table;
  std::vector<Sharing>& sharings = table.sharings;
  sharings.resize(1);
  for (const Compartment& compartment : compartments) {
    std::vector<Sharing> grown;
    for (const Sharing& sharing : sharings) {
      for (int rank = 0; rank < lots && (rank == 0 || sharing[rank - 1] > 0); ++rank) {
        grown.emplace_back(sharing)[rank] += compartment.capacity;
        std::ranges::sort(grown.back(), std::greater());
      }
    }
    std::ranges::sort(grown);
    grown.erase(std::unique(grown.begin(), grown.end()), grown.end());
    if (grown.size() > kMostSharings) return {};
    sharings = std::move(grown);
  }
  while (sharings.size() % kLanes != 0) sharings.push_back(sharings.front());
  for (int rank = 0; rank < lots; ++rank) {
    for (const Sharing& sharing : sharings)
      table.by_rank.push_back(static_cast<double>(sharing[rank]));
  }
  return table;
}

// `sizes` fall. A larger lot never needs less capacity, so each sharing is tried in one order.
template <std::size_t kLots>
std::size_t SharingTable::best_sharing(const Table& table, const std::array<double, kLots>& sizes) {
  const std::size_t count = table.sharings.size();
  const double* const capacities = table.by_rank.data();
  std::array<double, kMostSharings> stowed;
  for (std::size_t index = 0; index < count; ++index) {
    double sum = 0;
    for (std::size_t rank = 0; rank < kLots; ++rank) {
      const double capacity = capacities[rank * count + index];
      const double size = sizes[rank];
      sum += capacity < size ? capacity : size;
    }
    stowed[index] = sum;
  }
  // Several maxima, so that each need not wait for the last.
  std::array<double, kLanes> most{};
  for (std::size_t first = 0; first < count; first += kLanes) {
    for (std::size_t lane = 0; lane < kLanes; ++lane)
      most[lane] = std::max(most[lane], stowed[first + lane]);
  }
  return static_cast<std::size_t>(std::ranges::find(stowed, std::ranges::max(most)) -
                                  stowed.begin());
}

template <std::size_t kLots>
Quantity SharingTable::assign_lots(std::span<const Lot> lots, Quantity* capacities) const {
  if constexpr (kLots < kMostLots) {
    if (lots.size() > kLots) return assign_lots<kLots + 1>(lots, capacities);
  }
  // Sorts by counting, which needs no branch.
  std::array<std::size_t, kLots> ranks{};
  for (std::size_t lot = 1; lot < kLots; ++lot) {
    for (std::size_t earlier = 0; earlier < lot; ++earlier) {
      const auto is_larger = static_cast<std::size_t>(lots[lot].quantity > lots[earlier].quantity);
      ranks[earlier] += is_larger;
      ranks[lot] += 1 - is_larger;
    }
  }
  std::array<double, kLots> sizes{};
  for (std::size_t lot = 0; lot < kLots; ++lot)
    sizes[ranks[lot]] = static_cast<double>(lots[lot].quantity);
  const Table& table = tables_[kLots];
  const Sharing& best = table.sharings[best_sharing(table, sizes)];
  Quantity overflow = 0;
  for (std::size_t lot = 0; lot < kLots; ++lot) {
    capacities[lot] = best[ranks[lot]];
    overflow += std::max<Quantity>(0, lots[lot].quantity - capacities[lot]);
  }
  return overflow;
}

Quantity SharingTable::assign(std::span<const Lot> lots, Quantity* capacities) const {
  assert(covers(lots.size()));
  return lots.empty() ? 0 : assign_lots<1>(lots, capacities);
}

}  // namespace hpso::stowage
