// Where the vehicles of a sketch load.
#pragma once

#include <vector>

#include "plan/loading.h"

namespace hpso {

// Gives a route that lacks its reloads the locked trips with which its stops begin.
void cut_off_locked_trips(const Problem& problem, Plan::Route& route);

// Cuts each route that lacks its reloads into the cheapest trips that fit.
void place_reloads(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes);

// Gives each trip that is not from on board the cheapest depot that has its goods.
void choose_depots(const Problem& problem, std::vector<Plan::Route>& routes);

}  // namespace hpso
