#pragma once

#include <cstdint>

#include "model/problem.h"

namespace hpso::test {

struct ProblemSize {
  int customers = 0;
  int products = 0;
  int depots = 0;
  int vehicle_types = 0;
  int vehicles = 0;  // per type
  int compartments = 0;
  int orders = 0;
  int order_size = 0;      // in steps of the quantity; a compartment holds up to two thirds of it
  bool fractions = false;  // else all quantities and times are whole numbers
};

// Each figure is the most that is drawn.
inline constexpr ProblemSize kSmallProblem = {12, 4, 3, 3, 3, 5, 30, 12, true};
// Small enough to list every plan in whole units.
inline constexpr ProblemSize kTinyProblem = {4, 2, 2, 2, 2, 2, 4, 3, false};

// A problem with a random choice of all the rules there are, from none of them to most. Not all of
// its orders can always be delivered.
Problem random_problem(std::uint64_t seed, const ProblemSize& size);

}  // namespace hpso::test
