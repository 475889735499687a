#include "tables/body.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <utility>

#include "tables/numbers.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

bool is_labelled_total(const CsvRow& row) {
  const std::string key = name_key(row.cells[first_filled(row)]);
  return key == "total" || key == "totals" || key == "sum" || key == "grandtotal" ||
         key == "subtotal";
}

// Whether some column of `total` is the sum of `rows` from `first` on.
bool adds_up(const std::vector<CsvRow>& rows, std::size_t first, const CsvRow& total) {
  for (std::size_t column = 0; column < total.cells.size(); ++column) {
    for (const auto reading : {&WrittenNumber::with_point, &WrittenNumber::with_comma}) {
      const double stated = (read_written_number(total.cells[column]).*reading).value_or(0);
      double sum = 0;
      for (std::size_t i = first; i < rows.size() && stated != 0; ++i) {
        sum += (read_written_number(cell_at(rows[i], column)).*reading).value_or(0);
      }
      // The cells are shown rounded.
      if (stated != 0 && std::abs(sum - stated) <= 1e-3 * std::abs(stated)) return true;
    }
  }
  return false;
}

}  // namespace

std::string row_place(const std::string& file, const CsvRow& row) {
  return file + ", row " + std::to_string(row.number);
}

bool is_ruling(const CsvRow& row) {
  return std::all_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
    return cell.find_first_not_of("-=_+` ") == std::string::npos;
  });
}

void require_no_overhang(const std::vector<CsvRow>& rows, std::size_t width, char delimiter,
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

void drop_sums(std::vector<CsvRow>& rows, const std::string& file, Notes& notes) {
  std::vector<CsvRow> kept;
  std::size_t group = 0;  // the first row after the last sum
  for (CsvRow& row : rows) {
    const bool last = &row == &rows.back();
    if (is_labelled_total(row) && (adds_up(kept, group, row) || (last && adds_up(kept, 0, row)))) {
      notes.warn(row_place(file, row) + ": this row is a sum, and is not used");
      group = kept.size();
    } else {
      kept.push_back(std::move(row));
    }
  }
  rows = std::move(kept);
}

}  // namespace hpso::cli
