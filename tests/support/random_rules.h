#pragma once

#include "control/random.h"
#include "model/problem.h"
#include "support/random_problem.h"

namespace hpso::test {

// Adds the rules of `groups` to a drawn problem, whose quantities are multiples of `step`. With
// several groups each is drawn by chance, and a single one always is.
void add_random_rules(const RuleGroups& groups, const ProblemSize& size, double step,
                      Random& random, Problem& problem);

}  // namespace hpso::test
