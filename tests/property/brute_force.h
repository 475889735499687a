#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/score.h"

namespace hpso::test {

struct Optimum {
  Score score;
  Itinerary itinerary;
  // Per order, whether any plan brings all of it, and what else its customer must get.
  std::vector<bool> deliverable;
};

// Lists every plan whose drops and times are whole numbers, with second calls on one trip. It uses
// nothing of the library but the problem, and is good for what `tiny_problem` draws. With tanks or
// spaced visits its score is only an upper bound, since their stops may gain by fractions of time
// or by a long wait; its `undelivered` is kUnlimitedQuantity if no plan is whole enough for the
// locks.
Optimum brute_force(const Problem& problem);

}  // namespace hpso::test
