#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/plan.h"
#include "wire/messages.h"

namespace hpso::wire {

// Turns `instance`, from which `problem` was read, into what remains of it at `time`. Returns the
// rest of the plan's routes, with indices into the new instance. Their stops become its promises.
[[nodiscard]] std::vector<Plan::Route> advance_instance(v1::Instance& instance,
                                                        const Problem& problem, const Plan& plan,
                                                        Time time);

}  // namespace hpso::wire
