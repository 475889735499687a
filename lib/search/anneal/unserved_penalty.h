#pragma once

#include "plan/score.h"
#include "search/data/search_data.h"

namespace hpso::search {

// The price of leaving out a Quantity that must be delivered. Doing so for a while opens paths
// between tight plans, so the price settles where that happens for a set share of the steps.
class UnservedPenalty {
 public:
  explicit UnservedPenalty(const SearchData& setting);

  // Call it once per step. `is_fullest`: no known plan delivers more than the present one.
  void observe(bool is_fullest, bool can_be_complete);

  [[nodiscard]] Cost value() const { return can_be_complete_ ? mild_ : firm_; }
  [[nodiscard]] Cost weigh(Score score) const {
    return score.cost + value() * static_cast<double>(score.undelivered);
  }

 private:
  Cost unit_;  // a dear trip per mean order
  Cost most_;
  Cost firm_;  // holds until a complete plan is known
  Cost mild_;
  bool can_be_complete_ = false;
  int steps_ = 0;
  int fullest_steps_ = 0;
};

}  // namespace hpso::search
