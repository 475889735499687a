// The columns of an orders table that no name explains: products, distances, sums and codes.
#pragma once

#include <vector>

#include "import/names.h"
#include "tables/table.h"

namespace hpso::cli {

// The field that says whom or what a row is about. A square table of links has one too.
Field customer_field(const Table& table);
Cell customer_cell(const Row& row);

// `listed` holds the ids of a products table, if there is one. Returns the columns that the table
// must then have. Notes an error for a column that has two readings.
std::vector<Field> classify_order_columns(Table& table, const Names& listed);

}  // namespace hpso::cli
