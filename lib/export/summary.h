#pragma once

#include <string>

#include "export/plan_facts.h"

namespace hpso::output {

// The shortfalls, the totals, and how the plan was found.
std::string summary_text(const PlanFacts& facts);

// "auto", "neh-pso"
std::string algorithm_name(v1::Algorithm algorithm);

}  // namespace hpso::output
