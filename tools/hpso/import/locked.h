// The table of locked trips: a row for each delivery from one compartment.
#pragma once

#include "import/customers.h"
#include "import/draft.h"

namespace hpso::cli {

// After the fleet and the depots.
void read_locked_trips(Table& table, const CustomerBook& customers, InstanceDraft& draft);

}  // namespace hpso::cli
