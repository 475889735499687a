#pragma once

#include <span>
#include <vector>

#include "plan/check.h"

namespace hpso {

// Times anew the loaded routes that have no times, or whose times the `violations` speak against.
// They go round the other routes, and wait where a tank has no room yet or a visit is too soon.
// Only the first `open` routes may move.
void mend_times(const Problem& problem, std::span<const Violation> violations,
                std::vector<Plan::Route>& routes, std::size_t open);

}  // namespace hpso
