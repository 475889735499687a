#pragma once

#include <cstdint>
#include <vector>

#include "search/working/working_solution.h"

namespace hpso::search {

// Passes what overloads a changed trip on to trips that call at the same customers and have room,
// along chains of such trips. It changes no route, but takes out the stops that end up empty.
class QuantityRebalancer {
 public:
  explicit QuantityRebalancer(WorkingSolution& plan) : plan_(plan), data_(plan.data()) {}

  void run();

 private:
  [[nodiscard]] int movable_order(int customer) const;
  void relieve(int trip, int product);
  Quantity pass_on(int trip, Quantity wanted, int depth);

  WorkingSolution& plan_;
  const SearchData& data_;
  int product_ = 0;
  std::vector<std::uint64_t> seen_in_;  // per trip, the last round that saw it
  std::uint64_t round_ = 0;
};

}  // namespace hpso::search
