// Finds the table in a sheet: its delimiter, its header, and what each column holds.
#pragma once

#include <vector>

#include "tables/columns.h"
#include "tables/grid.h"
#include "tables/table_style.h"
#include "text/notes.h"

namespace hpso::cli {

struct Layout {
  char delimiter = ',';  // 0 in a workbook
  std::size_t header_row = 0;
  std::vector<Column> columns;
  std::vector<GridRow> titles;  // above the header
  std::vector<GridRow> rows;    // below the header; none has a value beyond the columns
  std::vector<std::size_t> hidden_columns = {};
};

// Whether the choice is about this column, the one at `index`.
bool is_about(const ColumnChoice& choice, const Column& column, std::size_t index);

// Throws BadInput.
Layout find_layout(const Sheet& sheet, TableKind table, const TableStyle& style, Notes& notes);

}  // namespace hpso::cli
