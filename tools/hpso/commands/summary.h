// How a plan ends on the terminal. Every id in the plan must be in the instance.
#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::cli {

// The shortfalls, the totals, and how the plan was found. `violations` is the number of rules that
// it breaks.
std::string summary_text(const v1::Instance& instance, const v1::Solution& plan, int violations);

}  // namespace hpso::cli
