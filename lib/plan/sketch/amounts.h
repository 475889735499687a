// The amounts that a sketch leaves open. Its trips have their depots.
#pragma once

#include <vector>

#include "plan/loading.h"

namespace hpso {

// An order gets what is still open, or the share that fits. A stop for which nothing fits gets its
// order all the same, so that the breach shows by how much.
void choose_order_amounts(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes);

[[nodiscard]] bool has_open_tank_drops(const Problem& problem,
                                       const std::vector<Plan::Route>& routes);

// A tank gets what it has room for at the stop's time in `timed`, which has the same stops. If that
// is null, each stop gets the least that it may.
void choose_tank_amounts(const Problem& problem, Holds& holds,
                         const std::vector<Plan::Route>* timed, std::vector<Plan::Route>& routes);

}  // namespace hpso
