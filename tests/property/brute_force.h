#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/score.h"

namespace hpso::test {

struct Optimum {
  Score score;
  Itinerary itinerary;
  std::vector<bool> deliverable;  // per order: whether any plan brings all of it
};

// Lists every plan whose drops and start times are whole numbers. It uses nothing of the library
// but the problem, and is good for about six units in all.
Optimum brute_force(const Problem& problem);

}  // namespace hpso::test
