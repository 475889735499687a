#include "tables/csv.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "text/notes.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// Reads RFC 4180 with any delimiter, and allows blanks around a quoted cell. A quote that breaks
// those rules is kept as text.
class CsvParser {
 public:
  CsvParser(std::string_view text, char delimiter)
      : rest_(text), cell_ends_{delimiter, '\n', '\r'} {}

  // Up to `most` rows that are not empty.
  std::vector<CsvRow> take_rows(std::size_t most) {
    std::vector<CsvRow> rows;
    while (!rest_.empty() && rows.size() < most) {
      CsvRow row{++row_number_, {}};
      do {
        row.cells.push_back(take_cell());
      } while (take(cell_ends_[0]));
      if (!take('\n')) take('\r');
      if (filled_cells(row) > 0) rows.push_back(std::move(row));
    }
    return rows;
  }

  [[nodiscard]] std::optional<std::size_t> first_row_with_stray_quote() const { return stray_; }

 private:
  bool take(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view take_until(std::string_view stops) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(stops));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_blanks() {
    const char delimiter = cell_ends_[0];
    const std::string_view blanks = delimiter == '\t' ? " " : delimiter == ' ' ? "\t" : " \t";
    const std::string_view taken = rest_.substr(0, rest_.find_first_not_of(blanks));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  void note_stray_quote() { stray_ = stray_.value_or(row_number_); }

  std::string take_cell() {
    take_blanks();
    const std::string whole = take('"') ? take_quoted() : take_plain();
    std::string_view cell = trim(whole);
    // ="007" is how exports keep a spreadsheet from dropping the zeros.
    if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"')) {
      cell = trim(cell.substr(2, cell.size() - 3));
    }
    return std::string(cell);
  }

  std::string take_plain() {
    const std::string_view cell = take_until({cell_ends_.data(), cell_ends_.size()});
    if (cell.find('"') != std::string_view::npos) note_stray_quote();
    return std::string(cell);
  }

  // From just after the opening quote.
  std::string take_quoted() {
    std::string cell(take_until("\""));
    while (take('"')) {
      if (take('"')) {
        cell += '"';
      } else {
        const std::string_view blanks = take_blanks();
        if (rest_.empty() || std::ranges::count(cell_ends_, rest_.front()) > 0) return cell;
        note_stray_quote();
        cell.append(1, '"').append(blanks);
      }
      cell += take_until("\"");
    }
    note_stray_quote();
    return cell;
  }

  std::string_view rest_;
  std::array<char, 3> cell_ends_;  // the delimiter first
  std::size_t row_number_ = 0;
  std::optional<std::size_t> stray_;
};

}  // namespace

std::vector<CsvRow> read_csv(std::string_view text, char delimiter, const std::string& file) {
  CsvParser parser(text, delimiter);
  std::vector<CsvRow> rows = parser.take_rows(text.size());
  const std::optional<std::size_t> stray = parser.first_row_with_stray_quote();
  if (!stray) return rows;
  // A typed 5" hose does no harm. A quote that opens a cell and never closes it does.
  for (const CsvRow& row : rows) {
    if (row.number < *stray) continue;
    for (const std::string& cell : row.cells) {
      const bool swallows = cell.find('\n') != std::string::npos ||
                            (cell.find(delimiter) != std::string::npos &&
                             (cell.find('"') != std::string::npos || &row == &rows.back()));
      if (!swallows) continue;
      throw BadInput(file + ", row " + std::to_string(*stray) +
                     ": a quote (\") is not closed; inside a quoted cell it must be doubled");
    }
  }
  return rows;
}

std::vector<CsvRow> sample_csv(std::string_view text, char delimiter, std::size_t rows) {
  return CsvParser(text, delimiter).take_rows(rows);
}

std::size_t first_filled(const CsvRow& row) {
  const auto filled = [](const std::string& cell) { return !cell.empty(); };
  return std::find_if(row.cells.begin(), row.cells.end(), filled) - row.cells.begin();
}

const std::string& cell_at(const CsvRow& row, std::size_t index) {
  static const std::string none;
  return index < row.cells.size() ? row.cells[index] : none;
}

std::size_t filled_cells(const CsvRow& row) {
  return row.cells.size() - std::count(row.cells.begin(), row.cells.end(), "");
}

}  // namespace hpso::cli
