#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::cli {

struct CsvRow {
  std::size_t number = 0;          // from 1, as a spreadsheet shows it
  std::vector<std::string> cells;  // trimmed
};

// The rows that are not empty. `text` is UTF-8, and its lines end in '\n'. Throws BadInput where a
// stray quote would swallow cells.
std::vector<CsvRow> read_csv(std::string_view text, char delimiter, const std::string& file);

// The first rows, whatever is wrong with them.
std::vector<CsvRow> sample_csv(std::string_view text, char delimiter, std::size_t rows);

// The index of the first cell that is not empty.
std::size_t first_filled(const CsvRow& row);
// Empty beyond the row's end.
const std::string& cell_at(const CsvRow& row, std::size_t index);
// How many cells are not empty.
std::size_t filled_cells(const CsvRow& row);

}  // namespace hpso::cli
