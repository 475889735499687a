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
  [[nodiscard]] Cost value() const { return is_mild_ ? mild_ : firm_; }
  [[nodiscard]] Cost weigh(Score score) const {
    return score.cost + value() * static_cast<double>(score.undelivered);
  }

  // Once a step. With `may_be_mild` it can fall so low that leaving goods behind for a while is a
  // way from one tight plan to another.
  void observe(bool delivers_most, bool may_be_mild);

 private:
  Cost unit_;
  Cost most_;
  Cost firm_;
  Cost mild_;
  bool is_mild_ = false;
  int steps_ = 0;
  int fullest_steps_ = 0;
};

}  // namespace hpso::search
