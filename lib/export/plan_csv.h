#pragma once

#include <string>

#include "export/csv_writer.h"
#include "export/plan_facts.h"

namespace hpso::output {

// The plan as a table with a row per delivery and break.
std::string plan_csv(const PlanFacts& facts, CsvStyle style);

}  // namespace hpso::output
