// Times routes whose calls bear on each other, at tanks, berths and silos.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

// Who gives way at a berth or a silo.
enum class SiteSharing {
  kByRoute,  // each route goes round those that were timed before it
  // Each call goes round those whose wished start is sooner, within the second to which that was
  // rounded. A route that cannot keep its wishes even alone is left with any times.
  kByWishAtLeastCost,
  kByWishAtFirstChance,  // likewise, but no call is later than it must be
};

// Times the routes that move. Returns, for each route, whether it has wished starts and keeps them.
std::vector<bool> time_jointly(const Problem& problem, std::vector<Plan::Route>& routes,
                               const std::vector<bool>& moves, SiteSharing sharing);

// Whether the times of the stops at a customer bear on each other.
[[nodiscard]] bool ties_its_stops(const Problem& problem, int customer);

}  // namespace hpso
