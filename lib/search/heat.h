#pragma once

#include <cmath>

#include "search/workplan.h"

namespace hpso::search {

// The range of an annealing's temperature.
struct Heat {
  Cost hot = 0;
  Cost cold = 0;

  // Scaled to the costs in this plan.
  static Heat suiting(const Workplan& plan);

  // `share` runs from 0 to 1.
  [[nodiscard]] Cost at(double share) const { return hot * std::pow(cold / hot, share); }

  // Starts further down the range.
  [[nodiscard]] Heat cooler(double factor) const { return {std::max(cold, hot * factor), cold}; }
};

}  // namespace hpso::search
