// The cells of a CSV file or of a workbook's sheet, before anything is known of their meaning.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tables/csv.h"
#include "tables/numbers.h"
#include "text/encoding.h"

namespace hpso::cli {

// What a workbook knows of a cell beyond its text.
struct CellTraits {
  enum Kind : std::uint8_t {
    kText,
    kNumber,          // written with a decimal point
    kScaledNumber,    // likewise, but the cell shows it in thousands or millions
    kError,           // of a formula
    kUnsavedFormula,  // the file lacks its result
  };

  Kind kind = kText;
  bool is_merged_copy = false;  // of a cell above it
};

struct GridRow : CsvRow {
  std::vector<CellTraits> traits;  // may be shorter than the cells

  [[nodiscard]] CellTraits traits_at(std::size_t column) const {
    return column < traits.size() ? traits[column] : CellTraits{};
  }
  // `text` is the cell's, or a part of it.
  [[nodiscard]] WrittenNumber number_in(std::size_t column, std::string_view text) const;
};

// Rows count from 1, and columns from 0.
struct MergedCells {
  std::size_t column, first_row, last_row;
};

struct Grid {
  std::vector<GridRow> rows;  // those that are not empty, by rising number
  std::vector<MergedCells> merged;
  std::vector<std::size_t> hidden_rows, hidden_columns;
};

// One table's input: a workbook's grid, or else the bytes of a CSV file.
struct Sheet {
  Source source;
  std::optional<Grid> grid = {};
};

// "#N/A" or "#REF!", as a spreadsheet also writes it into a CSV file.
bool is_formula_error(std::string_view text);

// "A", "Z", "AA"
std::string column_letters(std::size_t index);
// "orders.csv, row 5"
std::string row_place(const std::string& file, const CsvRow& row);

// Repeats a cell in those of `rows` that it is merged with. Throws BadInput if there is too much.
void fill_merged_cells(std::vector<GridRow>& rows, const std::vector<MergedCells>& merged,
                       const std::string& file);

}  // namespace hpso::cli
