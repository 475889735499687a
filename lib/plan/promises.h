// What it costs to do other than drivers and customers have been told.
#pragma once

#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

[[nodiscard]] std::span<const Promise> promises_to(const Problem& problem, int customer);

// The starts that keep a promise's time, which it must have.
[[nodiscard]] TimeWindow promised_window(const Baseline& baseline, const Promise& promise);
[[nodiscard]] bool keeps_promised_time(const Baseline& baseline, const Promise& promise,
                                       Time start);

// In the order of the baseline's promises.
[[nodiscard]] std::vector<Plan::BrokenPromise> broken_promises(const Problem& problem,
                                                               std::span<const Plan::Route> routes);

}  // namespace hpso
