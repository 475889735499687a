#pragma once

#include <span>
#include <vector>

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Chooses the customer around which a step works, and the waiting ones that it tries again.
class SeedSelector {
 public:
  SeedSelector(WorkingSolution& plan, Random& random) : plan_(plan), random_(random) {}

  // Empty: all customers.
  void focus_on(std::span<const int> customers);

  // `urgency` is the chance to take one that misses required goods, if there are any.
  int draw(double urgency);
  void recall_waiting(int seed, double urgency);

 private:
  int draw_violator();

  WorkingSolution& plan_;
  Random& random_;
  std::vector<int> focus_;
};

}  // namespace hpso::search
