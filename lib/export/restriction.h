// Takes out of a plan's facts what its reader is not to see.
#pragma once

#include <string>

#include "export/plan_facts.h"

namespace hpso::output {

// Leaves the routes of these vehicles, with the places, orders and products on them.
void keep_only_vehicles(const wire::Repeated<std::string>& names, PlanFacts& facts);

// Also takes out the sentences that may name a cost.
void remove_costs(PlanFacts& facts);

}  // namespace hpso::output
