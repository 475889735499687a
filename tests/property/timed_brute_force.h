// A brute force for the rules that tie routes together in time, such as berths and promises.
#pragma once

#include <cstdint>

#include "plan/score.h"
#include "support/random_problem.h"

namespace hpso::test {

// The first of a seed's problems with at most two vehicles and three units of one product.
Problem tiny_operation(std::uint64_t seed, const RuleGroups& groups);

// Lists the plans with whole drops in which each route starts at a whole time and pauses at most
// once by choice, and lets the checker judge them. Its score is thus an upper bound.
Score best_timed_plan(const Problem& problem);

}  // namespace hpso::test
