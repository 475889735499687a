#include "stowage/allotter.h"

#include <algorithm>
#include <functional>

namespace hpso {

std::optional<Allotter> Allotter::of(const VehicleType& type, int product_count) {
  constexpr Quantity kExactInDouble = Quantity{1} << 53U;
  constexpr std::size_t kMostCompartments = 32;
  if (type.unmetered || product_count > kMostTallied) return std::nullopt;
  const auto all_name = [&](std::size_t products) {
    return std::ranges::all_of(type.compartments, [&](const Compartment& compartment) {
      return compartment.products.only.size() == products;
    });
  };
  Quantity capacity = 0;
  for (const Compartment& compartment : type.compartments) capacity += compartment.capacity;

  Allotter allotter;
  allotter.products_ = product_count;
  allotter.is_bound_ = all_name(1);
  if (allotter.is_bound_) {
    Tally& own = allotter.sharings_.emplace_back();
    for (const Compartment& compartment : type.compartments) {
      own[compartment.products.only.front()] += compartment.capacity;
    }
  } else if (all_name(0) && type.compartments.size() <= kMostCompartments &&
             capacity <= kExactInDouble) {
    allotter.share_out(type.compartments);
    allotter.tabulate();
  }
  return allotter.sharings_.empty() ? std::nullopt : std::optional(std::move(allotter));
}

// Leaves no sharings if there are too many.
void Allotter::share_out(std::span<const Compartment> compartments) {
  constexpr std::size_t kMostSharings = 256;
  ranks_ = std::min(products_, static_cast<int>(compartments.size()));
  sharings_.resize(1);
  for (const Compartment& compartment : compartments) {
    std::vector<Tally> grown;
    for (const Tally& sharing : sharings_) {
      for (int rank = 0; rank < ranks_ && (rank == 0 || sharing[rank - 1] > 0); ++rank) {
        grown.emplace_back(sharing)[rank] += compartment.capacity;
        std::ranges::sort(grown.back(), std::greater());
      }
    }
    std::ranges::sort(grown);
    grown.erase(std::unique(grown.begin(), grown.end()), grown.end());
    if (grown.size() > kMostSharings) grown.clear();
    sharings_ = std::move(grown);
  }
}

void Allotter::tabulate() {
  while (sharings_.size() % kLanes != 0) sharings_.push_back(sharings_.front());
  blocks_.resize(sharings_.size() / kLanes * ranks_);
  for (std::size_t index = 0; index < sharings_.size(); ++index) {
    for (int rank = 0; rank < ranks_; ++rank) {
      blocks_[index / kLanes * ranks_ + rank][index % kLanes] =
          static_cast<double>(sharings_[index][rank]);
    }
  }
}

// `loads` fall. A larger load never needs less capacity, so each sharing is tried in one order.
std::size_t Allotter::best_sharing(const std::array<double, kMostTallied>& loads) const {
  double most = -1;
  std::size_t best = 0;
  const Lanes* capacities = blocks_.data();
  for (std::size_t first = 0; first < sharings_.size(); first += kLanes) {
    Lanes stowed{};
    for (int rank = 0; rank < ranks_; ++rank, ++capacities) {
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        stowed[lane] += std::min(loads[rank], (*capacities)[lane]);
      }
    }
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      best += (first + lane - best) * static_cast<std::size_t>(stowed[lane] > most);
      most = std::max(most, stowed[lane]);
    }
  }
  return best;
}

Quantity Allotter::allot(const Tally& loads, Tally& rooms) const {
  std::array<int, kMostTallied> ranks{0, 1, 2, 3, 4, 5, 6, 7};
  std::size_t best = 0;
  if (!is_bound_) {
    // Sorts by counting, which needs no branch.
    std::array<double, kMostTallied> sorted{};
    for (int product = 0; product < products_; ++product) {
      int rank = 0;
      for (int other = 0; other < products_; ++other) {
        rank += loads[other] + (other < product ? 1 : 0) > loads[product] ? 1 : 0;
      }
      ranks[product] = rank;
      sorted[rank] = static_cast<double>(loads[product]);
    }
    best = best_sharing(sorted);
  }
  Quantity excess = 0;
  for (int product = 0; product < products_; ++product) {
    rooms[product] = sharings_[best][ranks[product]] - loads[product];
    excess -= std::min<Quantity>(0, rooms[product]);
  }
  return excess;
}

}  // namespace hpso
