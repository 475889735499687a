// What the property tests share.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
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

// The brute force tries each tied stop at each time, so there must be few of them and few vehicles.
inline bool has_few_tied_stops(const Problem& problem) {
  int stops = 0;
  for (const Customer& customer : problem.customers) {
    bool has_tank = false;
    int units_in_all = 0;
    for (int index = customer.first_order; index < customer.end_order; ++index) {
      has_tank |= problem.orders[index].tank != kNone;
      units_in_all += static_cast<int>(problem.orders[index].quantity / kQuantityScale);
    }
    if (has_tank || customer.min_time_between_visits > 0)
      stops += std::min(units_in_all, customer.max_visits);
  }
  int vehicles = 0;
  for (const VehicleType& type : problem.vehicle_types) vehicles += type.count;
  return stops == 0 || (stops <= 3 && vehicles <= (stops == 3 ? 1 : 2));
}

// The first of a seed's problems that is small enough for the brute force.
inline Problem tiny_problem(std::uint64_t seed, const RuleGroups& groups = {}) {
  const bool plain = groups == RuleGroups{};
  for (std::uint64_t attempt = 0;; ++attempt) {
    Problem problem =
        random_problem(seed + (attempt << 32U), plain ? kTinyProblem : kTinyShortProblem, groups);
    Quantity total = 0;
    for (const Order& order : problem.orders) total += order.quantity;
    const bool is_tiny = total >= units(plain ? 4 : 3) && total < units(plain ? 7 : 6);
    if (is_tiny && has_few_tied_stops(problem)) return problem;
  }
}

}  // namespace hpso::test
