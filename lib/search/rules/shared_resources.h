#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "search/rules/penalties.h"
#include "search/solution/solution.h"
#include "search/util/sparse_set.h"

namespace hpso::search {

// Owns what routes compete for: vehicles and the depots' stock. Changes can be undone.
class SharedResources {
 public:
  explicit SharedResources(const SearchData& data);

  void reset();
  void set_route_limit(int vehicle, int limit) { route_limits_[vehicle] = limit; }

  [[nodiscard]] int spare_routes(int vehicle) const {
    return route_limits_[vehicle] - routes_in_use_[vehicle];
  }
  // What one more route adds in fixed costs, and what one less saves.
  [[nodiscard]] Cost opening_cost(int vehicle) const { return fixed_cost_after(vehicle, 0); }
  [[nodiscard]] Cost closing_saving(int vehicle) const { return fixed_cost_after(vehicle, -1); }
  // `change` is 1 or -1. Returns the change in fixed costs.
  Cost count_route(int vehicle, int change);

  // Negative if it is overdrawn.
  [[nodiscard]] Quantity stock(int depot, int product) const {
    return stock_.empty() ? kUnlimitedQuantity : stock_[data_.stock_index(depot, product)];
  }
  // Returns the change in the penalty.
  Cost draw(int depot, int product, Quantity quantity);
  // What drawing these goods would add to the penalty. Infinite beyond the cap.
  [[nodiscard]] Cost drawing_penalty(int depot, int customer, const Quantity* amounts,
                                     double cap) const;

  // Entries are numbered by SearchData::stock_index.
  [[nodiscard]] const std::vector<int>& overdrawn() const { return overdrawn_.members(); }
  [[nodiscard]] bool is_overdrawn(int entry) const { return overdrawn_.has(entry); }
  [[nodiscard]] bool is_beyond_cap(int entry, double cap) const {
    return excess_of(stock_[entry]) > cap_for(entry, cap);
  }
  [[nodiscard]] bool is_stock_within(double cap) const;
  [[nodiscard]] Cost penalty() const;
  // Per entry, for an excess of one hold. They are set only between steps.
  [[nodiscard]] std::vector<Cost>& penalty_rates() { return rates_; }

  void commit();
  void rollback();

 private:
  [[nodiscard]] Cost fixed_cost_after(int vehicle, int offset) const {
    return data_.vehicles[vehicle].fixed_cost_after(routes_in_use_[vehicle] + offset);
  }
  [[nodiscard]] double excess_of(Quantity stock) const {
    return stock >= 0 ? 0 : static_cast<double>(-stock) * per_quantity_;
  }
  // A product that a depot does not offer is never drawn there.
  [[nodiscard]] double cap_for(std::size_t entry, double cap) const {
    return data_.stock[entry] > 0 ? cap : 0;
  }
  void change_stock(std::size_t entry, Quantity change);

  const SearchData& data_;
  double per_quantity_;
  std::vector<int> route_limits_;
  std::vector<int> routes_in_use_;
  std::vector<Quantity> stock_;
  std::vector<Cost> rates_;
  SparseSet overdrawn_;
  std::vector<std::pair<int, int>> counted_;  // since the last commit
  std::vector<std::pair<std::size_t, Quantity>> drawn_;
};

}  // namespace hpso::search
