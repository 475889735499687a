#include "tables/grid.h"

#include <algorithm>

#include "text/notes.h"

namespace hpso::cli {

WrittenNumber GridRow::number_in(std::size_t column, std::string_view text) const {
  WrittenNumber written = read_written_number(text);
  if (traits_at(column).kind == CellTraits::kNumber) written.with_comma = written.with_point;
  return written;
}

std::string column_letters(std::size_t index) {
  std::string letters;
  for (++index; index > 0; index = (index - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (index - 1) % 26));
  }
  return letters;
}

std::string row_place(const std::string& file, const CsvRow& row) {
  return file + ", row " + std::to_string(row.number);
}

void fill_merged_cells(std::vector<GridRow>& rows, const std::vector<MergedCells>& merged,
                       const std::string& file) {
  constexpr std::size_t kMostBytes = 64 << 20;
  std::size_t bytes = 0;
  for (const MergedCells& range : merged) {
    const auto top = std::ranges::lower_bound(rows, range.first_row, {}, &GridRow::number);
    if (top == rows.end() || top->number != range.first_row) continue;
    const std::string& text = cell_at(*top, range.column);
    for (auto row = top + 1; !text.empty() && row != rows.end() && row->number <= range.last_row;
         ++row) {
      const std::size_t width = std::max(row->cells.size(), range.column + 1);
      bytes += text.size() + (1 + width - row->cells.size()) * sizeof(std::string);
      if (bytes > kMostBytes) throw BadInput(file + ": too many cells are merged");
      row->cells.resize(width);
      row->traits.resize(width);
      row->cells[range.column] = text;
      row->traits[range.column] = {top->traits_at(range.column).kind, true};
    }
  }
}

}  // namespace hpso::cli
