#include "tables/body.h"

#include <algorithm>
#include <limits>

#include "text/strings.h"

namespace hpso::cli {

bool is_ruling(const CsvRow& row) {
  return std::all_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return cell.find_first_not_of("-=_+` ") == std::string::npos;
  });
}

void require_no_overhang(const std::vector<GridRow>& rows, std::size_t width, char delimiter,
                         const std::string& file, Notes& notes) {
  std::size_t shortest = std::numeric_limits<std::size_t>::max();
  for (const CsvRow& row : rows) shortest = std::min(shortest, row.cells.size());
  const auto halves = [](const std::string& a, const std::string& b) {
    return all_digits(a) && all_digits(b);
  };
  for (const CsvRow& row : rows) {
    if (row.cells.size() <= width) continue;
    const auto beyond = row.cells.begin() + static_cast<std::ptrdiff_t>(width);
    const bool values_beyond = std::count(beyond, row.cells.end(), "") < row.cells.end() - beyond;
    // "1,030" may also push nothing but an empty last cell out.
    const bool shifted =
        delimiter == ',' && row.cells.size() > shortest &&
        std::adjacent_find(row.cells.begin(), row.cells.end(), halves) != row.cells.end();
    if (!values_beyond && !shifted) continue;
    notes.error(row_place(file, row) + ": it has " + counted(row.cells.size(), "cell") +
                " and the header has " + std::to_string(width) +
                "; name every column, and put quotes around a value that holds " +
                quote({&delimiter, 1}));
  }
  notes.throw_errors();
}

}  // namespace hpso::cli
