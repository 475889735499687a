#pragma once

#include "model/problem.h"
#include "plan/check.h"
#include "plan/plan.h"
#include "wire/messages.h"

namespace hpso::wire {

// An unknown id becomes kNone, or Plan::kUnknownDepot. Judging the plan is left to the checker.
[[nodiscard]] Plan read_plan(const v1::Solution& solution, const Problem& problem);

void write_trip(const Plan::Trip& trip, const Problem& problem, v1::Trip& message);
void write_route(const Plan::Route& route, const Problem& problem, v1::Route& message);
void write_violation(const Violation& violation, const Problem& problem, v1::Diagnostic& message);

// Sets everything but `search` and `warnings`.
void write_plan(const Plan& plan, const Problem& problem, v1::Solution& solution);

// `solution` is the message whose plan got the verdict.
void write_verdict(const Verdict& verdict, const Problem& problem, const v1::Solution& solution,
                   v1::CheckReport& report);

}  // namespace hpso::wire
