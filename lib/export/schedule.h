#pragma once

#include <string>

#include "export/plan_facts.h"

namespace hpso::output {

// The breaches, and a table per vehicle: each call with its cargo, and what each compartment holds
// afterwards. Then tables of the tanks, the broken promises and the costs.
std::string schedule_text(const PlanFacts& facts);

}  // namespace hpso::output
