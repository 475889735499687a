// The figures that follow from a plan's decisions. The routes may break rules, but their ids must
// exist and their numbers be finite. A missing link counts as no way at all.
#pragma once

#include "model/problem.h"
#include "plan/plan.h"
#include "plan/score.h"

namespace hpso {

// Works out a route's arrivals, lateness, cleaning, returns, distances and costs.
void describe(const Problem& problem, Plan::Route& route);

// Works out the totals of a plan whose routes are described, but no reasons for its shortfalls.
void add_up(const Problem& problem, Plan& plan);

// Works out all that follows from the routes. A shortfall that stays as it was keeps its reason.
void describe(const Problem& problem, Plan& plan);

// Of a plan that is added up.
[[nodiscard]] Score score_of(const Problem& problem, const Plan& plan);

}  // namespace hpso
