#pragma once

#include "model/problem.h"
#include "plan/plan.h"
#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::wire {

// Warns of ordered products that nothing can carry, and of sites far from all others. `problem`
// was read from `instance` without errors.
void warn_of_likely_mistakes(const v1::Instance& instance, const Problem& problem,
                             Findings& findings);

// For trips that carry next to nothing, because an order that is so small must be delivered.
void warn_of_tiny_trips(const Plan& plan, const Problem& problem, Findings& findings);

// Adds a warning for each limit that a vehicle with no trip passes on the way to its end.
void warn_of_late_homecomings(const Plan& plan, const Problem& problem, v1::Solution& solution);

}  // namespace hpso::wire
