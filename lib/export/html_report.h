#pragma once

#include <string>

#include "export/plan_facts.h"

namespace hpso::output {

// The plan as one HTML page that needs no other file. The facts must have their layout.
std::string html_report(const PlanFacts& facts);

}  // namespace hpso::output
