#pragma once

#include <span>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

// Works out what a plan's routes leave undelivered, what they do to tanks, what both cost, and
// whether the plan is complete.
void add_shortfalls(const Problem& problem, Plan& plan);

// Of what must be delivered, by the plan's shortfalls.
[[nodiscard]] double undelivered_quantity(const Problem& problem, const Plan& plan);

// Gives each shortfall a reason: the `stated` one if that is for the same quantity.
void explain_shortfalls(const Problem& problem, std::span<const Plan::Shortfall> stated,
                        Plan& plan);

}  // namespace hpso
