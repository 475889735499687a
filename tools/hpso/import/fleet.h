// The fleet table, with a row per vehicle type, per shift or per compartment.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

// After the orders. draft.vehicles has the table's ids already.
void read_fleet(Table& table, InstanceDraft& draft);

}  // namespace hpso::cli
