#pragma once

#include <cstddef>
#include <vector>

#include "model/problem.h"

namespace hpso::sequence {

// What the one vehicle pays for each leg between stops: the customers, and after them the depot.
// Immutable, so threads share it.
class LegCosts {
 public:
  explicit LegCosts(const Problem& problem);

  [[nodiscard]] int depot() const { return depot_; }

  // With the visit cost of the stop that it reaches. Without a link the leg goes by way of the
  // depot, where a new trip begins.
  [[nodiscard]] Cost leg(int from, int to) const {
    return table_.empty() ? computed_leg(from, to) : table_[from * locations_.size() + to];
  }

  [[nodiscard]] bool linked(int from, int to) const { return distance(from, to) < kInfinity; }

  // Paid once if the vehicle is used at all.
  [[nodiscard]] Cost start() const;

 private:
  [[nodiscard]] Distance distance(int from, int to) const {
    return network_.distance(locations_[from], locations_[to]);
  }
  [[nodiscard]] Cost direct_leg(int from, int to) const;
  [[nodiscard]] Cost computed_leg(int from, int to) const;

  const VehicleType& vehicle_;
  const Network& network_;
  int depot_;
  std::vector<int> locations_;
  std::vector<Cost> visit_costs_;
  std::vector<Cost> table_;  // row-major; empty where there are too many stops
};

}  // namespace hpso::sequence
