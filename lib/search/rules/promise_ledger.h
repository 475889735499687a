#pragma once

#include <span>
#include <utility>
#include <vector>

#include "search/rules/demand_state.h"

namespace hpso::search {

// Owns the price of broken promises. It depends on all the stops at a customer, so it belongs to no
// route. A stop keeps a time only if its bounds say so. Changes can be undone.
class PromiseLedger {
 public:
  PromiseLedger(const SearchData& data, const DemandState& demands);

  // Counts nothing until the next update.
  void reset();
  // Must accompany each change to a customer's stops, their bounds or their vehicles.
  void touch(int customer) {
    if (data_.has.promises && !data_.promises_to(customer).empty()) stale_.add(customer);
  }
  // Returns the change of the total.
  Cost update(std::span<const Trip> trips);

  // These are as of the last update.
  [[nodiscard]] Cost price_of(int promise) const { return prices_[promise]; }
  [[nodiscard]] Cost due_to(int customer) const;
  [[nodiscard]] Cost total() const;

  // About what a trip's stops owe for coming by this vehicle.
  [[nodiscard]] Cost vehicle_price(const Trip& trip, int vehicle) const;

  void commit() { saved_.clear(); }
  void rollback();

 private:
  const SearchData& data_;
  const DemandState& demands_;
  std::vector<Cost> prices_;  // per promise
  SparseSet stale_;
  std::vector<std::pair<int, Cost>> saved_;
  std::vector<std::pair<int, TimeWindow>> stops_;  // of one customer: vehicles' names and bounds
};

}  // namespace hpso::search
