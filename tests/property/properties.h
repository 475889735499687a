// What the property tests share.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>

#include "model/problem.h"
#include "plan/check.h"
#include "plan/finish.h"
#include "plan/score.h"
#include "support/problem_builder.h"
#include "support/random_problem.h"

namespace hpso::test {

// Fails the test for each rule that the itinerary breaks.
inline Score checked_score(const Problem& problem, const Itinerary& itinerary) {
  const Verdict verdict = check(problem, finish(problem, itinerary));
  for (const Violation& violation : verdict.violations) {
    ADD_FAILURE() << violation.path << ": " << violation.message;
  }
  return {units(verdict.undelivered), verdict.cost};
}

inline testing::AssertionResult no_worse(const Score& found, const Score& bound) {
  if (found <= Score{bound.undelivered, bound.cost + 1e-6}) return testing::AssertionSuccess();
  return testing::AssertionFailure()
         << to_units(found.undelivered) << " undelivered at cost " << found.cost
         << " is worse than " << to_units(bound.undelivered) << " at " << bound.cost;
}

// The first of a seed's problems that is small enough for the brute force.
inline Problem tiny_problem(std::uint64_t seed) {
  for (std::uint64_t attempt = 0;; ++attempt) {
    Problem problem = random_problem(seed + (attempt << 32U), kTinyProblem);
    Quantity total = 0;
    for (const Order& order : problem.orders) total += order.quantity;
    if (total >= units(4) && total <= units(6)) return problem;
  }
}

}  // namespace hpso::test
