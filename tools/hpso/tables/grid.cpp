#include "tables/grid.h"

#include <algorithm>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {

WrittenNumber GridRow::number_in(std::size_t column, std::string_view text) const {
  WrittenNumber written = read_written_number(text);
  const CellTraits::Kind kind = traits_at(column).kind;
  if (kind == CellTraits::kNumber || kind == CellTraits::kScaledNumber)
    written.with_comma = written.with_point;
  return written;
}

bool is_formula_error(std::string_view text) {
  if (text.size() == 7 && text.starts_with("Err:")) return all_digits(text.substr(4));
  if (text.size() < 3 || text[0] != '#') return false;
  const bool is_shouted =
      std::ranges::none_of(text, [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
  return (is_shouted && (text.ends_with('!') || text.ends_with('?'))) ||
         is_one_of(text, "#N/A #NV #N/D #N/B #Н/Д");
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
