// Takes back the changes to a given plan that gain nothing.
#pragma once

#include "model/problem.h"
#include "plan/plan.h"
#include "plan/score.h"

namespace hpso {

// By more than rounding explains.
[[nodiscard]] bool is_a_gain(const Score& score, const Score& before);

// Deals the routes of `found` out to equal vehicles so that the most promises are kept and the most
// stops stay on their vehicles in `given`.
void match_vehicles(const Problem& problem, const Plan& given, Plan& found);

// Gives `found` the routes of `given`, and the compartments of its trips, wherever that is valid
// and no worse. Both plans are valid and described, and `found` stays so.
void keep_what_needs_no_change(const Problem& problem, const Plan& given, Plan& found);

}  // namespace hpso
