#pragma once

#include <string>

#include "import/draft.h"
#include "import/table_set.h"

namespace hpso::cli {

// What a planner would check first, and where a misread column shows: totals, the fleet, the range
// of each kind of value, and each column with its meaning and unit.
std::string summarise_import(const TableSet& tables, const InstanceDraft& draft);

}  // namespace hpso::cli
