#pragma once

#include <span>
#include <vector>

#include "control/random.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

// Draws the customer on whom a step centres.
class SeedSelector {
 public:
  SeedSelector(const WorkingSolution& plan, Random& random) : plan_(plan), random_(random) {}

  // None: all of the plan's customers.
  void focus_on(std::span<const int> customers);

  int draw();

 private:
  const WorkingSolution& plan_;
  Random& random_;
  std::vector<int> focus_;
  int centre_ = kNone;
};

}  // namespace hpso::search
