// Finds the table in a CSV file: its delimiter, its header, and what each column holds.
#pragma once

#include <vector>

#include "tables/columns.h"
#include "tables/csv.h"
#include "tables/table_style.h"
#include "text/encoding.h"
#include "text/notes.h"

namespace hpso::cli {

struct Layout {
  char delimiter = ',';
  std::size_t header_row = 0;
  std::vector<Column> columns;
  std::vector<CsvRow> rows;  // below the header; none has a value beyond the columns
};

// Throws BadInput.
Layout find_layout(const Source& source, TableKind table, const TableStyle& style, Notes& notes);

}  // namespace hpso::cli
