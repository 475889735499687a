#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/solution/solution.h"

namespace hpso::search {

// Asks many trips how they would share their compartments if they took the same goods. It answers
// only where a hold keeps its sharing and looks the best one up, and knows no other rule of a load.
class SharingProbe {
 public:
  // What a trip has room for.
  struct Rooms {
    Goods goods;
    Quantity miss = 0;      // of the trip with these goods
    Quantity smallest = 0;  // of the amounts above 0
  };

  explicit SharingProbe(const SearchData& data);

  void set_goods(int customer, const Goods& goods);

  // What would miss the trip's compartments if they kept their present products.
  [[nodiscard]] Quantity miss_as_shared(const Trip& trip) const {
    Quantity miss = trip.load.miss_ + total_;
    const Quantity* capacity = trip.load.capacities_.data();
    for (const Lot& lot : trip.load.lots_) {
      miss -= std::min(std::max<Quantity>(0, *capacity++ - lot.quantity),
                       by_product_[lot.product].amount);
    }
    return miss;
  }

  // Finds the best sharing for the trip with all the goods. Returns whether it could.
  bool ask(const Trip& trip);
  // Of the trip that was asked last.
  [[nodiscard]] Quantity miss() const { return miss_; }
  Rooms rooms(const Trip& trip);

 private:
  static constexpr std::size_t kMostLots = 16;

  struct Wanted {
    Quantity amount = 0;
    int order = 0;  // counted from the customer's first
    std::uint32_t bit = 0;
  };

  const SearchData& data_;
  bool is_of_use_;
  int customer_ = 0;
  Quantity total_ = 0;
  std::vector<int> products_;  // that are wanted, in the order of their bits
  std::vector<Wanted> by_product_;

  // The trip's own lots come first.
  std::array<Lot, kMostLots> lots_;
  std::array<Quantity, kMostLots> capacities_{};
  std::size_t count_ = 0;
  Quantity miss_ = 0;
  std::vector<Quantity> amounts_;  // of the rooms, per order
};

}  // namespace hpso::search
