#pragma once

#include "model/problem.h"
#include "plan/plan.h"
#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::wire {

// As read_plan, with the forms that only a sketch may have: a vehicle by its name, and a route's
// stops without trips.
[[nodiscard]] Plan read_sketch(const v1::Solution& sketch, const Problem& problem);

// The same, and an error for each id that is unknown and each number that is unfit.
[[nodiscard]] Plan read_whole_sketch(const v1::Solution& sketch, const Problem& problem,
                                     const Path& root, Findings& findings);

}  // namespace hpso::wire
