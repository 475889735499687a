#include "tables/layout.h"

#include <algorithm>
#include <array>
#include <set>
#include <tuple>
#include <utility>

#include "tables/body.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The header is among this many rows at the top.
constexpr std::size_t kTopRows = 30;
// More cells than this are not needed to tell a header from a row of values.
constexpr std::size_t kTellingCells = 200;

class LayoutFinder {
 public:
  LayoutFinder(const std::string& file, TableKind table, const TableStyle& style)
      : file_(file), table_(table), style_(style) {}

  Layout find(std::string_view text, Notes& notes) {
    const char delimiter = find_delimiter(text);
    std::vector<CsvRow> rows = read_csv(text, delimiter, file_);
    if (rows.empty()) throw BadInput(file_ + ": the file is empty");
    const std::size_t top = find_header(rows).index;
    for (std::size_t i = 0; i < top; ++i) {
      if (filled_cells(rows[i]) < 2) continue;
      notes.warn(row_place(file_, rows[i]) + ": this row is above the header, and is not used");
    }
    CsvRow header = std::move(rows[top]);
    rows.erase(rows.begin(), rows.begin() + static_cast<std::ptrdiff_t>(top) + 1);
    std::erase_if(rows,
                  [&](const CsvRow& row) { return is_ruling(row) || row.cells == header.cells; });
    if (links() && lacks_corner(header, rows)) header.cells.insert(header.cells.begin(), "");

    Layout layout{delimiter, header.number, {}, {}};
    if (!links() && !rows.empty() && continues_header(header, rows[0])) {
      layout.columns = two_row_columns(header, rows[0]);
      rows.erase(rows.begin());
    } else {
      for (const std::string& cell : header.cells) layout.columns.push_back(column_for(cell));
    }
    require_no_overhang(rows, layout.columns.size(), delimiter, file_, notes);
    drop_sums(rows, file_, notes);
    layout.rows = std::move(rows);
    return layout;
  }

 private:
  struct Header {
    std::size_t index = 0;
    std::size_t known_cells = 0;
    std::size_t cells = 0;

    [[nodiscard]] bool beats(const Header& other) const {
      return std::tuple(cells > 1, known_cells, cells) >
             std::tuple(other.cells > 1, other.known_cells, other.cells);
    }
  };

  [[nodiscard]] bool links() const { return (table_ & (kDistancesTable | kDurationsTable)) != 0; }

  [[nodiscard]] Column column_for(const std::string& header) const {
    Column column = recognise_column(header, table_);
    for (const auto& [written, meaning] : style_.columns) {
      if (fold(written) != fold(header) && fold(written) != fold(column.name)) continue;
      Column meant = recognise_column(meaning, table_);
      if (meant.field == Field::kUnknown) continue;  // it is for another table
      if (meant.unit.empty() && meant.dimension.top != Measure::kNone) meant.unit = column.unit;
      meant.header = header;
      meant.name = column.name;
      meant.rank = -1;
      return meant;
    }
    return column;
  }

  // Names of columns; in a square table, also the labels of the rows below.
  [[nodiscard]] std::size_t known_cells(const std::vector<CsvRow>& rows, std::size_t index) const {
    std::set<std::string> labels;
    for (std::size_t i = index + 1; links() && i < std::min(rows.size(), kTopRows); ++i) {
      labels.insert(fold(rows[i].cells[first_filled(rows[i])]));
      const std::string& last = rows[i].cells.back();
      if (!last.empty() && is_letter(last[0])) labels.insert(fold(last));
    }
    std::set<Field> fields;
    std::size_t matches = 0;
    const std::vector<std::string>& cells = rows[index].cells;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (links()) matches += labels.erase(fold(cells[i]));
      if (i < kTellingCells && !cells[i].empty()) fields.insert(column_for(cells[i]).field);
    }
    fields.erase(Field::kUnknown);
    if (!links()) return fields.size();
    const bool from_and_to = fields.contains(Field::kFrom) && fields.contains(Field::kTo);
    return from_and_to ? kTopRows + fields.size() : matches;
  }

  [[nodiscard]] Header find_header(const std::vector<CsvRow>& rows) const {
    Header best;
    for (std::size_t i = 0; i < std::min(rows.size(), kTopRows); ++i) {
      const Header header{i, known_cells(rows, i), filled_cells(rows[i])};
      // An empty corner leaves a header one cell short of the rows below it.
      const bool as_wide = best.cells > 1 && header.known_cells == best.known_cells &&
                           header.cells == best.cells + 1 &&
                           cell_at(rows[best.index], first_filled(rows[i])).empty();
      if (header.beats(best) && !as_wide) best = header;
    }
    return best;
  }

  // Takes Excel's line "sep=;" off the text.
  char find_delimiter(std::string_view& text) const {
    if (text.starts_with("sep=") && text.find('\n') == 5) {
      const char named = text[4];
      text.remove_prefix(6);
      return named;
    }
    char delimiter = ',';
    Header best;
    for (const char candidate : {'\t', ';', ',', '|'}) {
      const Header header = find_header(sample_csv(text, candidate, kTopRows));
      if (!header.beats(best)) continue;
      best = header;
      delimiter = candidate;
    }
    return best.cells > 1 ? delimiter : ',';
  }

  // A square table whose header starts with a site, as R writes it.
  static bool lacks_corner(const CsvRow& header, const std::vector<CsvRow>& rows) {
    return !rows.empty() && !header.cells[0].empty() && rows[0].cells[0] == header.cells[0] &&
           std::any_of(rows.begin(), rows.end(), [&](const CsvRow& row) {
             return row.cells.size() == header.cells.size() + 1;
           });
  }

  static bool is_unit(const std::string& cell) {
    const Unit unit = read_unit(trim(replace_all(replace_all(cell, "(", ""), ")", "")));
    return std::ranges::any_of(
        std::array{Measure::kQuantity, Measure::kDistance, Measure::kTime, Measure::kMoney},
        [&](Measure measure) { return is_known_unit(unit.top, measure); });
  }

  static bool all_units(const CsvRow& row) {
    return std::all_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
      return cell.empty() || cell == "-" || is_unit(cell);
    });
  }

  // A row of units, or of names under headers that span several columns.
  static bool continues_header(const CsvRow& header, const CsvRow& next) {
    if (first_filled(next) <= first_filled(header)) return false;
    for (std::size_t i = first_filled(next) + 1; i < next.cells.size(); ++i) {
      if (!next.cells[i].empty() && !next.cells[i - 1].empty() && cell_at(header, i).empty())
        return true;
    }
    return all_units(next);
  }

  [[nodiscard]] std::vector<Column> two_row_columns(const CsvRow& upper,
                                                    const CsvRow& lower) const {
    const bool units = all_units(lower);
    std::vector<Column> columns;
    Column group;
    for (std::size_t i = 0; i < std::max(upper.cells.size(), lower.cells.size()); ++i) {
      const std::string& above = cell_at(upper, i);
      const std::string& below = cell_at(lower, i);
      if (!above.empty()) group = recognise_column(above, table_);
      if (below.empty() || units) {
        const bool adds_unit = is_unit(below) && !above.ends_with(')');
        const std::string unit = below.starts_with('(') ? below : "(" + below + ")";
        columns.push_back(column_for(adds_unit ? above + " " + unit : above));
        continue;
      }
      const std::string unit =
          group.header.substr(std::min(group.name.size(), group.header.size()));
      const Column joined = column_for(group.name + " " + below + unit);
      columns.push_back(joined.field != Field::kUnknown ? joined : column_for(below + unit));
    }
    return columns;
  }

  const std::string& file_;
  TableKind table_;
  const TableStyle& style_;
};

}  // namespace

Layout find_layout(const Source& source, TableKind table, const TableStyle& style, Notes& notes) {
  const std::string text = unify_line_ends(decode_text(source, style.code_page, notes));
  return LayoutFinder(source.name, table, style).find(text, notes);
}

}  // namespace hpso::cli
