#pragma once

#include <cstdint>
#include <vector>

#include "search/solution/working_solution.h"

namespace hpso::search {

// Relieves overloaded trips at no cost, by letting other trips bring more to the customers that
// they share with them. Unlike Shifter, it leaves compartments with their products.
class QuantityRebalancer {
 public:
  explicit QuantityRebalancer(WorkingSolution& plan) : plan_(plan), setting_(plan.setting()) {}

  // For the trips that this step has changed. Removes the stops that are left without goods.
  void run();

 private:
  Quantity pass_on(int trip, Quantity wanted, int depth);
  [[nodiscard]] int order_of_product(int customer) const;

  WorkingSolution& plan_;
  const SearchData& setting_;
  int product_ = 0;                     // its index in a Tally
  std::vector<std::uint64_t> seen_in_;  // per trip, the last round that saw it
  std::uint64_t round_ = 0;
};

}  // namespace hpso::search
