#pragma once

#include "plan/score.h"
#include "search/data/search_data.h"

namespace hpso::search {

// The price of leaving required goods behind. It adapts so that the search has a plan that delivers
// as much as its best one for a set share of its steps.
class UnservedPenalty {
 public:
  explicit UnservedPenalty(const SearchData& data);

  // Per Quantity.
  [[nodiscard]] Cost value() const { return value_; }
  [[nodiscard]] Cost weigh(Score score) const {
    return score.cost + value() * static_cast<double>(score.undelivered);
  }

  // Once a step.
  void observe(bool delivers_most);

 private:
  Cost least_;
  Cost most_;
  Cost value_;
  int steps_ = 0;
  int fullest_steps_ = 0;
};

}  // namespace hpso::search
