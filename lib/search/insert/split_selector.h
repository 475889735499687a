#pragma once

#include <span>
#include <vector>

#include "search/insert/insertion_generator.h"

namespace hpso::search {

// Chooses the offers that together serve a request best, by a short branch and bound.
class SplitSelector {
 public:
  SplitSelector(const WorkingSolution& plan, LoadEvaluator& loader, InsertionGenerator& market);

  // Minimises the offers' cost plus the worth of what they leave, given per order and unit of
  // Quantity. Empty if no choice gets below `bound`. Reorders the market's offers.
  std::span<const Insertion> choose(const Request& request, const Cost* worth, Cost bound);

 private:
  void extend(std::size_t first, const Request& rest, Cost cost, int visits);
  [[nodiscard]] Cost worth_of(const Quantity* amounts) const;
  [[nodiscard]] bool may_repeat(const Insertion& offer) const;

  const WorkingSolution& plan_;
  LoadEvaluator& loader_;
  InsertionGenerator& market_;

  std::span<const Insertion> offers_;  // by rising cost per quantity
  const Cost* worth_ = nullptr;
  Cost least_worth_ = 0;
  int orders_ = 0;
  int nodes_left_ = 0;
  Cost bound_ = 0;
  std::vector<Insertion> path_;
  std::vector<Insertion> best_;
  std::vector<Quantity> rests_;  // per depth, one amount per order
};

}  // namespace hpso::search
