#include "stowage/sharing_table.h"

#include <algorithm>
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
  constexpr std::size_t kMostSharings = 256;
  Table table;
  table.ranks = std::min(lots, static_cast<int>(compartments.size()));
  std::vector<Sharing>& sharings = table.sharings;
  sharings.resize(1);
  for (const Compartment& compartment : compartments) {
    std::vector<Sharing> grown;
    for (const Sharing& sharing : sharings) {
      for (int rank = 0; rank < table.ranks && (rank == 0 || sharing[rank - 1] > 0); ++rank) {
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
  table.blocks.resize(sharings.size() / kLanes * table.ranks);
  for (std::size_t index = 0; index < sharings.size(); ++index) {
    for (int rank = 0; rank < table.ranks; ++rank) {
      table.blocks[index / kLanes * table.ranks + rank][index % kLanes] =
          static_cast<double>(sharings[index][rank]);
    }
  }
  return table;
}

// `sizes` fall. A larger lot never needs less capacity, so each sharing is tried in one order.
std::size_t SharingTable::best_sharing(const Table& table,
                                       const std::array<double, kMostLots>& sizes) {
  double most = -1;
  std::size_t best = 0;
  const Lanes* capacities = table.blocks.data();
  for (std::size_t first = 0; first < table.sharings.size(); first += kLanes) {
    Lanes stowed{};
    for (int rank = 0; rank < table.ranks; ++rank, ++capacities) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        stowed[lane] += std::min(sizes[rank], (*capacities)[lane]);
      }
    }
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      best += (first + lane - best) * static_cast<std::size_t>(stowed[lane] > most);
      most = std::max(most, stowed[lane]);
    }
  }
  return best;
}

Quantity SharingTable::assign(std::span<const Lot> lots, Quantity* capacities) const {
  if (lots.empty()) return 0;
  const int count = static_cast<int>(lots.size());
  std::array<int, kMostLots> ranks{};
  std::array<double, kMostLots> sizes{};
  // Sorts by counting, which needs no branch.
  for (int lot = 0; lot < count; ++lot) {
    int rank = 0;
    for (int other = 0; other < count; ++other) {
      rank += lots[other].quantity + (other < lot ? 1 : 0) > lots[lot].quantity ? 1 : 0;
    }
    ranks[lot] = rank;
    sizes[rank] = static_cast<double>(lots[lot].quantity);
  }
  const Table& table = tables_[count];
  const Sharing& best = table.sharings[best_sharing(table, sizes)];
  Quantity overflow = 0;
  for (int lot = 0; lot < count; ++lot) {
    capacities[lot] = best[ranks[lot]];
    overflow += std::max<Quantity>(0, lots[lot].quantity - capacities[lot]);
  }
  return overflow;
}

}  // namespace hpso::stowage
