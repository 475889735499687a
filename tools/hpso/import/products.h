// The products table, and the changeovers between products.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

void read_products(Table& table, InstanceDraft& draft);

// After every table that may name a product.
void read_changeovers(Table& table, InstanceDraft& draft);

}  // namespace hpso::cli
