#include "tables/layout.h"

#include <algorithm>
#include <map>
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

std::vector<GridRow> as_grid_rows(std::vector<CsvRow> plain) {
  std::vector<GridRow> rows;
  rows.reserve(plain.size());
  for (CsvRow& row : plain) rows.push_back({std::move(row), {}});
  return rows;
}

bool names_header(const ColumnChoice& choice, const Column& column) {
  const std::string written = fold(choice.header);
  return written == fold(column.header) || written == fold(column.name);
}

bool names_letter(const ColumnChoice& choice, std::size_t index) {
  return fold(choice.header) == "column " + fold(column_letters(index));
}

bool is_value(const std::string& cell) {
  const WrittenNumber number = read_written_number(cell);
  return (number.valid() && number.unit.empty()) || read_written_moment(cell).valid();
}

class LayoutFinder {
 public:
  LayoutFinder(const std::string& file, TableKind table, const TableStyle& style)
      : file_(file), table_(table), style_(style) {}

  Layout find(std::string_view text, Notes& notes) const {
    const char delimiter = find_delimiter(text);
    return find({as_grid_rows(read_csv(text, delimiter, file_)), {}, {}, {}}, delimiter, notes);
  }

  Layout find(Grid grid, char delimiter, Notes& notes) const {
    std::vector<GridRow>& rows = grid.rows;
    if (rows.empty())
      throw BadInput(file_ + (delimiter == 0 ? ": the sheet" : ": the file") + " is empty");
    auto top = rows.begin() + static_cast<std::ptrdiff_t>(find_header(rows).index);
    if (top != rows.begin() && top + 1 != rows.end() && is_upper_half(*(top - 1), *top, *(top + 1)))
      --top;
    Layout layout{delimiter, top->number, {}, {rows.begin(), top}, {}, grid.hidden_columns};
    GridRow header = std::move(*top);
    rows.erase(rows.begin(), top + 1);
    std::erase_if(rows,
                  [&](const GridRow& row) { return is_ruling(row) || row.cells == header.cells; });
    if (links() && lacks_corner(header, rows)) header.cells.insert(header.cells.begin(), "");

    if (!rows.empty() && continues_header(header, rows[0])) {
      layout.columns = two_row_columns(header, rows[0], notes);
      refuse_repeated_groups(header, rows[0], layout.columns);
      rows.erase(rows.begin());
    } else {
      for (const std::string& cell : header.cells) layout.columns.push_back(column_for(cell));
      if (!layout.titles.empty() && layout.titles.back().number + 1 == header.number)
        refuse_repeated_groups(layout.titles.back(), header, layout.columns);
    }
    if (delimiter != 0) require_no_overhang(rows, layout.columns.size(), delimiter, file_, notes);
    // In a workbook no cell can slip, so what stands beside the table is a column without a name.
    for (const GridRow& row : rows) {
      if (delimiter == 0 && row.cells.size() > layout.columns.size())
        layout.columns.resize(row.cells.size());
    }
    apply_choices_by_letter(layout.columns);
    fill_merged_cells(rows, grid.merged, file_);
    warn_of_hidden_rows(rows, grid.hidden_rows, notes);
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

  [[nodiscard]] bool links() const { return (table_ & kLinkTables) != 0; }

  // By the first choice that is `about` it and has a meaning in this table.
  template <class Predicate>
  [[nodiscard]] Column as_chosen(Column column, const Predicate& about) const {
    for (const ColumnChoice& choice : style_.columns) {
      if ((choice.tables & table_) == 0 || !about(choice)) continue;
      Column meant = map_column(column.header, choice.meaning, table_);
      if (meant.field != Field::kUnknown) return meant;
    }
    return column;
  }

  [[nodiscard]] Column column_for(const std::string& header) const {
    const Column column = recognise_column(header, table_);
    return as_chosen(column,
                     [&](const ColumnChoice& choice) { return names_header(choice, column); });
  }

  void apply_choices_by_letter(std::vector<Column>& columns) const {
    for (std::size_t i = 0; i < columns.size() && !style_.columns.empty(); ++i) {
      columns[i] = as_chosen(columns[i],
                             [&](const ColumnChoice& choice) { return names_letter(choice, i); });
    }
  }

  // A filter may hide the rows that were not meant, and so may a fold that holds the details.
  void warn_of_hidden_rows(const std::vector<GridRow>& rows, const std::vector<std::size_t>& hidden,
                           Notes& notes) const {
    const auto is_hidden = [&](const GridRow& row) {
      return std::ranges::binary_search(hidden, row.number);
    };
    const auto first = std::ranges::find_if(rows, is_hidden);
    if (first == rows.end()) return;
    notes.warn(row_place(file_, *first) + ": hidden rows are read like the others, " +
               std::to_string(std::ranges::count_if(rows, is_hidden)) +
               " in all; delete those that are not meant");
  }

  // Where the header is in another language, a word such as "Depot" in a row of values or in a
  // title must not pass for it.
  static bool is_chance_match(const std::vector<GridRow>& rows, std::size_t index,
                              std::size_t known) {
    if (known == 0) return false;
    const std::vector<std::string>& cells = rows[index].cells;
    const auto telling = static_cast<std::ptrdiff_t>(std::min(cells.size(), kTellingCells));
    if (std::any_of(cells.begin(), cells.begin() + telling, is_value)) return true;
    return known == 1 && index + 1 < rows.size() &&
           2 * filled_cells(rows[index]) <= filled_cells(rows[index + 1]);
  }

  // Names of columns; in a square table, also the labels of the rows below.
  [[nodiscard]] std::size_t known_cells(const std::vector<GridRow>& rows, std::size_t index) const {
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
    if (!links()) return fields.size() - (is_chance_match(rows, index, fields.size()) ? 1 : 0);
    const bool from_and_to = fields.contains(Field::kFrom) && fields.contains(Field::kTo);
    return from_and_to ? kTopRows + fields.size() : matches;
  }

  [[nodiscard]] Header find_header(const std::vector<GridRow>& rows) const {
    Header best;
    for (std::size_t i = 0; i < std::min(rows.size(), kTopRows); ++i) {
      const Header header{i, known_cells(rows, i), filled_cells(rows[i])};
      // An empty corner leaves a header one cell short of the rows below it.
      const bool as_wide = best.cells > 1 && header.known_cells == best.known_cells &&
                           header.cells == best.cells + 1 &&
                           cell_at(rows[best.index], first_filled(rows[i])).empty();
      // So do the cells that span two rows, or two columns, of a header in another language.
      const bool is_data = !links() && header.known_cells <= best.known_cells && best.cells > 2 &&
                           2 * best.cells >= header.cells && count_values(rows[best.index]) == 0 &&
                           2 * count_values(rows[i]) >= header.cells;
      if (header.beats(best) && !as_wide && !is_data) best = header;
    }
    return best;
  }

  static std::size_t count_values(const CsvRow& row) {
    const auto telling = static_cast<std::ptrdiff_t>(std::min(row.cells.size(), kTellingCells));
    return std::count_if(row.cells.begin(), row.cells.begin() + telling, is_value);
  }

  // The lower row of a header may have more of the known names than the upper one.
  [[nodiscard]] bool is_upper_half(const CsvRow& upper, const CsvRow& lower,
                                   const CsvRow& data) const {
    return !links() && upper.number + 1 == lower.number && filled_cells(upper) > 1 &&
           count_values(upper) == 0 && !cell_at(data, first_filled(upper)).empty() &&
           continues_header(upper, lower);
  }

  // "OPC" and "PCC", each above its own "Capacity" and "Level". Columns that the user has named by
  // their letters do not count.
  void refuse_repeated_groups(const CsvRow& upper, const CsvRow& lower,
                              std::vector<Column> columns) const {
    if (links()) return;
    apply_choices_by_letter(columns);
    std::map<std::string, std::pair<std::string, const Column*>> firsts;
    std::string group;
    for (std::size_t i = 0; i < std::min(lower.cells.size(), columns.size()); ++i) {
      if (!cell_at(upper, i).empty()) group = upper.cells[i];
      const Column& column = columns[i];
      if (lower.cells[i].empty() || group.empty() || column.mapped || is_unit(lower.cells[i]) ||
          (column.field != Field::kUnknown && may_have_several_columns(column.field)))
        continue;
      const auto& [first_group, first] =
          firsts.try_emplace(fold(lower.cells[i]), group, &column).first->second;
      if (first_group == group || fold(first->header) != fold(column.header)) continue;
      throw BadInput(
          row_place(file_, upper) + ": the header has two rows, and repeats " +
          quote(lower.cells[i]) + " under " + quote(first_group) + " and " + quote(group) +
          "; give each of those its own rows, with a column such as \"product\" for them");
    }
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
    bool best_is_regular = false;
    for (const char candidate : {'\t', ';', ',', '|'}) {
      const std::vector<GridRow> rows = as_grid_rows(sample_csv(text, candidate, kTopRows));
      const Header header = find_header(rows);
      const bool is_regular = header.cells > 1 && header.index + 1 < rows.size() &&
                              std::all_of(rows.begin() + static_cast<std::ptrdiff_t>(header.index),
                                          rows.end(), [&](const GridRow& row) {
                                            return row.cells.size() == rows.back().cells.size();
                                          });
      // A comma in a header, as in "Volume, L", may part off the only words that are known.
      if (!header.beats(best) || (best_is_regular && (!is_regular || header.cells < best.cells)))
        continue;
      best_is_regular = is_regular;
      best = header;
      delimiter = candidate;
    }
    return best.cells > 1 ? delimiter : ',';
  }

  // A square table whose header starts with a site, as R writes it.
  static bool lacks_corner(const CsvRow& header, const std::vector<GridRow>& rows) {
    return !rows.empty() && !header.cells[0].empty() && rows[0].cells[0] == header.cells[0] &&
           std::any_of(rows.begin(), rows.end(), [&](const CsvRow& row) {
             return row.cells.size() == header.cells.size() + 1;
           });
  }

  static bool is_unit(const std::string& cell) {
    const Unit unit = read_unit(trim(replace_all(replace_all(cell, "(", ""), ")", "")));
    return is_unit_of_any_measure(unit.top);
  }

  static bool all_units(const CsvRow& row) {
    return std::all_of(row.cells.begin(), row.cells.end(), [](const std::string& cell) {
      return cell.empty() || cell == "-" || is_unit(cell);
    });
  }

  [[nodiscard]] bool has_column(const CsvRow& header, Field field) const {
    return std::ranges::any_of(
        header.cells, [&](const std::string& cell) { return column_for(cell).field == field; });
  }

  // A row of units, or of names under headers that span several columns.
  [[nodiscard]] bool continues_header(const CsvRow& header, const CsvRow& next) const {
    if (first_filled(next) <= first_filled(header)) return false;
    // In a square whose labels come last, "-" and a site called "M" are no units.
    if (links()) return all_units(next) && has_column(header, Field::kFrom);
    for (std::size_t i = first_filled(next) + 1; i < next.cells.size(); ++i) {
      if (!next.cells[i].empty() && !next.cells[i - 1].empty() && cell_at(header, i).empty())
        return true;
    }
    return all_units(next);
  }

  [[nodiscard]] std::vector<Column> two_row_columns(const CsvRow& upper, const CsvRow& lower,
                                                    Notes& notes) const {
    const bool units = all_units(lower);
    std::vector<Column> columns;
    Column group;
    for (std::size_t i = 0; i < std::max(upper.cells.size(), lower.cells.size()); ++i) {
      const std::string& above = cell_at(upper, i);
      const std::string& below = cell_at(lower, i);
      if (!above.empty()) group = plain_column(above);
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
      if (joined.field == Field::kUnknown && !above.empty() &&
          recognise_column(above, table_).field == Field::kUnknown &&
          !is_one_of(name_key(group.name), "distance distances")) {
        notes.warn(row_place(file_, upper) + ", column " + column_letters(i) + ": " +
                   quote(group.name) +
                   " is not used; the columns under it are read by their own names");
      }
    }
    return columns;
  }

  const std::string& file_;
  TableKind table_;
  const TableStyle& style_;
};

}  // namespace

bool is_about(const ColumnChoice& choice, const Column& column, std::size_t index) {
  return names_header(choice, column) || names_letter(choice, index);
}

Layout find_layout(const Sheet& sheet, TableKind table, const TableStyle& style, Notes& notes) {
  const LayoutFinder finder(sheet.source.name, table, style);
  if (sheet.grid) return finder.find(*sheet.grid, 0, notes);
  return finder.find(unify_line_ends(decode_text(sheet.source, style.code_page, notes)), notes);
}

}  // namespace hpso::cli
