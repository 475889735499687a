// Where the vehicles of a sketch load.
#pragma once

#include <vector>

#include "plan/loading.h"
#include "plan/resource_usage.h"

namespace hpso {

// Gives a route that lacks its reloads the locked trips with which its stops begin.
void cut_off_locked_trips(const Problem& problem, Plan::Route& route);

// Cuts each route that lacks its reloads into the cheapest trips that fit. A customer that
// `counts_in_full` needs room for equal shares of all its orders. Any other needs it only for what
// is required, and for nothing if it has several stops.
void place_reloads(const Problem& problem, Holds& holds, const std::vector<bool>& counts_in_full,
                   std::vector<Plan::Route>& routes);

// Whether a loaded trip is too full, or leaves its customers short of more than a reload costs.
[[nodiscard]] bool needs_reload(const Problem& problem, Holds& holds, const ResourceUsage& usage,
                                int vehicle_type, const Itinerary::Trip& trip);

// Gives each trip that is not from on board the cheapest depot that has its goods.
void choose_depots(const Problem& problem, std::vector<Plan::Route>& routes);

}  // namespace hpso
