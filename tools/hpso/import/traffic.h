// The traffic table: a row for each time of day, or each period, in which travel takes longer.
#pragma once

#include <vector>

#include "import/draft.h"

namespace hpso::cli {

// From the calendar's now() on. `table` may be null.
std::vector<v1::TravelPeriod> read_traffic(Table* table, InstanceDraft& draft);

}  // namespace hpso::cli
