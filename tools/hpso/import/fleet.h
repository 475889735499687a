// The fleet table, with a row per vehicle type or a row per compartment.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

// Beside another column of sizes, small numbers under "compartments" are their count.
void classify_fleet_columns(Table& table);

// After the orders. draft.vehicles has the table's ids already.
void read_fleet(Table& table, InstanceDraft& draft);

}  // namespace hpso::cli
