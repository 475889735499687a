// The orders table, with a row per order or a column per product, and the products table.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

// The cell that says whom or what a row is about. A square table of links has one too.
Cell customer_cell(const Row& row);

void read_products(Table& table, InstanceDraft& draft);

// Gives the columns that no name explains their meaning: products, or distances. `listed` holds the
// ids of a products table, if there is one.
void classify_order_columns(Table& table, const Names& listed);

void read_orders(Table& table, InstanceDraft& draft);

}  // namespace hpso::cli
