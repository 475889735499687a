// The tanks table: a row for each tank that is to be kept supplied.
#pragma once

#include <functional>

#include "import/customers.h"
#include "import/draft.h"

namespace hpso::cli {

// The tank that a row is about, in an instance that exists; null for a new one.
using TankFinder = std::function<const v1::Demand*(const Row& row, int product)>;

// Sets the horizon too. Throws BadInput if the options give none.
void read_tanks(Table& table, CustomerBook& customers, InstanceDraft& draft,
                const TankFinder& find_known = {});

}  // namespace hpso::cli
