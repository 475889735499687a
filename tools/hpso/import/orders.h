// The orders table, with a row per order or a column per product.
#pragma once

#include "import/customers.h"
#include "import/draft.h"

namespace hpso::cli {

void read_orders(Table& table, CustomerBook& customers, InstanceDraft& draft);

}  // namespace hpso::cli
