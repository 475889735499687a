#pragma once

#include "model/problem.h"
#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::wire {

// Reports each field that the paper's algorithms cannot honour. They plan for one vehicle at one
// depot, split any demand, and never look at the clock. `problem` was read from `instance`.
void refuse_rules_beyond_sequences(const v1::Instance& instance, const Problem& problem,
                                   Findings& findings);

}  // namespace hpso::wire
