// What a depot has and makes of each product.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

// From a row of the sites. Leaves what the row does not give as it is.
void read_stock(const Row& row, v1::Depot& depot, InstanceDraft& draft);

}  // namespace hpso::cli
