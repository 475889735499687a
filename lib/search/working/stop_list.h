#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "model/problem.h"

namespace hpso::search {

// Stops that are in no trip for the moment.
class StopList {
 public:
  struct Entry {
    int customer = 0;
    TimeWindow window;
    int tie = kNone;
    Cost holding_cost = 0;  // about what its route carried for it
    std::size_t first_amount = 0;
  };

  // With room for a usual trip, so that a step seldom allocates.
  StopList() {
    constexpr std::size_t kAmpleStops = 64;
    entries_.reserve(kAmpleStops);
    amounts_.reserve(4 * kAmpleStops);
  }

  // Returns where to write the amounts, which are 0 so far.
  Quantity* add(int customer, int order_count, TimeWindow window, int tie, Cost holding_cost = 0) {
    entries_.push_back({customer, window, tie, holding_cost, amounts_.size()});
    amounts_.resize(amounts_.size() + order_count);
    return &amounts_[entries_.back().first_amount];
  }
  void remove_customer(int customer) {
    std::erase_if(entries_, [customer](const Entry& entry) { return entry.customer == customer; });
  }
  void clear() {
    entries_.clear();
    amounts_.clear();
  }

  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  [[nodiscard]] const Quantity* amounts(const Entry& entry) const {
    return &amounts_[entry.first_amount];
  }

 private:
  std::vector<Entry> entries_;
  std::vector<Quantity> amounts_;
};

}  // namespace hpso::search
