// The tanks table: a row for each tank that is to be kept supplied.
#pragma once

#include "import/customers.h"
#include "import/draft.h"

namespace hpso::cli {

// Sets the horizon too. Throws BadInput if the options give none.
void read_tanks(Table& table, CustomerBook& customers, InstanceDraft& draft);

}  // namespace hpso::cli
