#include "tables/table.h"

#include <algorithm>
#include <map>
#include <set>

#include "tables/body.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// "A", "Z", "AA"
std::string column_letters(std::size_t index) {
  std::string letters;
  for (++index; index > 0; index = (index - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('A' + (index - 1) % 26));
  }
  return letters;
}

bool is_coordinate(Field field) {
  return field == Field::kX || field == Field::kY || field == Field::kLatitude ||
         field == Field::kLongitude;
}

bool may_repeat(Field field) {
  return field == Field::kUnknown || field == Field::kIgnored || field == Field::kSiteLabel ||
         field == Field::kProductQuantity;
}

}  // namespace

const std::string& Cell::peek() const {
  static const CsvRow none;
  return cell_at(table_ == nullptr ? none : table_->layout_.rows[row_], column_);
}

void Cell::mark_used() const {
  if (*this) table_->used_[row_][column_] = true;
}

const std::string& Cell::text() const {
  mark_used();
  return peek();
}

const Column& Cell::column() const { return table_->layout_.columns[column_]; }

std::string Cell::where() const {
  return table_->where(table_->layout_.rows[row_].number, column_);
}

std::nullopt_t Cell::error(const std::string& cause) const {
  table_->notes_.error(where() + ": " + cause);
  return std::nullopt;
}

std::nullopt_t Cell::warn(const std::string& text) const {
  table_->notes_.warn(where() + ": " + text);
  return std::nullopt;
}

Cell Row::cell(Field field, int number) const {
  const auto column = table_->find(field, number);
  return column ? at(*column) : Cell();
}

Cell Row::required(Field field) const {
  table_->require(field);
  const Cell found = cell(field);
  if (!found) found.error("this cell is empty; every row needs a value here");
  return found;
}

std::string Row::where() const { return row_place(table_->name_, table_->layout_.rows[index_]); }

void Row::mark_used() const {
  std::vector<bool>& used = table_->used_[index_];
  used.assign(used.size(), true);
}

Table::Table(const Source& source, TableKind kind, const TableStyle& style, Notes& notes)
    : name_(source.name),
      kind_(kind),
      style_(style),
      notes_(notes),
      layout_(find_layout(source, kind, style, notes)) {
  for (const CsvRow& row : layout_.rows) {
    rows_.emplace_back(*this, rows_.size());
    used_.emplace_back(row.cells.size());
  }
}

void Table::settle() {
  choose_among_rivals();
  for (const CsvRow& row : layout_.rows) {
    for (std::size_t i = 0; i < std::min(row.cells.size(), layout_.columns.size()); ++i) {
      if (!row.cells[i].empty()) learn_from(layout_.columns[i], row.cells[i]);
    }
  }
}

void Table::choose_among_rivals() {
  std::map<std::pair<Field, int>, std::size_t> chosen;
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    Column& column = layout_.columns[i];
    if (may_repeat(column.field)) continue;
    const auto [entry, is_new] = chosen.emplace(std::pair(column.field, column.number), i);
    if (is_new) continue;
    Column& rival = layout_.columns[entry->second];
    const bool by_flag = column.rank < 0 || rival.rank < 0;
    if (column.rank == rival.rank || !(by_flag || names_a_thing(column.field))) {
      throw BadInput(where_header(i) + ": this and column " + column_letters(entry->second) + " (" +
                     quote(rival.header) + ") both mean " + quote(field_name(column.field, kind_)) +
                     "; rename one, or leave it out with --column \"HEADER=ignore\"");
    }
    Column& loser = column.rank < rival.rank ? rival : column;
    if (&loser == &rival) entry->second = i;
    loser.field = Field::kUnknown;
  }
}

void Table::learn_from(const Column& column, const std::string& text) {
  if (holds_moments(column.field)) {
    for (const std::string& end :
         column.field == Field::kWindow ? window_ends(text) : std::vector{text}) {
      const WrittenMoment moment = read_written_moment(end);
      if (moment.day_first.has_value() == moment.month_first.has_value()) continue;
      date_orders_.add(moment.day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst);
    }
    return;
  }
  if ((column.dimension.top == Measure::kNone && !is_coordinate(column.field)) ||
      text.find_first_of(".,") == std::string::npos)
    return;
  for (const std::string_view piece : split(text, "|;=")) {
    const WrittenNumber number = read_written_number(piece);
    if (number.with_point.has_value() == number.with_comma.has_value()) continue;
    const DecimalMark mark = number.with_point ? DecimalMark::kPoint : DecimalMark::kComma;
    if (is_coordinate(column.field)) coordinate_marks_.add(mark);
    // Semicolons come with decimal commas, beside which coordinates are often pasted in with
    // points.
    const bool pasted =
        is_coordinate(column.field) && layout_.delimiter == ';' && number.with_point;
    if (!pasted) marks_.add(mark);
  }
}

std::optional<std::size_t> Table::find(Field field, int number) const {
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    if (layout_.columns[i].field == field && layout_.columns[i].number == number) return i;
  }
  return std::nullopt;
}

std::vector<int> Table::numbers_of(std::initializer_list<Field> fields) const {
  std::set<int> numbers;
  for (const Column& column : layout_.columns) {
    if (std::find(fields.begin(), fields.end(), column.field) != fields.end())
      numbers.insert(column.number);
  }
  return {numbers.begin(), numbers.end()};
}

void Table::require(Field field) const {
  if (find(field)) return;
  const std::string wanted = field_name(field, kind_);
  throw BadInput(name_ + ", row " + std::to_string(layout_.header_row) +
                 ": the header has no column " + quote(wanted) +
                 "; rename one, or pass --column \"HEADER=" + wanted + "\"");
}

void Table::default_to_first_column(Field field) {
  for (std::size_t i = 0; i < layout_.columns.size() && !find(field); ++i) {
    if (std::none_of(rows_.begin(), rows_.end(), [&](const Row& row) { return bool{row.at(i)}; }))
      continue;
    if (layout_.columns[i].field != Field::kUnknown) break;
    layout_.columns[i].field = field;
    notes_.warn(where_header(i) + ": read as " + quote(field_name(field, kind_)) +
                ", since no column has that name");
  }
  require(field);
}

std::optional<DecimalMark> Table::decimal_mark(Field field) const {
  const auto mark = marks_.verdict_or(style_.decimal_mark);
  return is_coordinate(field) ? coordinate_marks_.verdict_or(mark) : mark;
}

std::optional<DateOrder> Table::date_order() const {
  return date_orders_.verdict_or(style_.date_order);
}

std::string Table::where(std::size_t row_number, std::size_t column) const {
  const std::string& header = layout_.columns[column].header;
  return name_ + ", row " + std::to_string(row_number) + ", column " + column_letters(column) +
         (header.empty() ? "" : " (" + quote(header) + ")");
}

std::string Table::where_header(std::size_t column) const {
  return where(layout_.header_row, column);
}

void Table::warn_of_unused_cells() {
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    const Column& column = layout_.columns[i];
    if (column.field == Field::kIgnored) continue;
    std::vector<Cell> unused;
    for (std::size_t row = 0; row < rows_.size(); ++row) {
      if (rows_[row].at(i) && !used_[row][i]) unused.push_back(rows_[row].at(i));
    }
    if (unused.empty()) continue;
    if (column.field == Field::kUnknown) {
      std::vector<std::string> missing = column_names(kind_);
      std::erase_if(missing, [&](const std::string& name) {
        return find(recognise_column(name, kind_).field).has_value();
      });
      notes_.warn(where_header(i) + ": this column is not used" + suggestion(column.name, missing));
      continue;
    }
    unused[0].warn(quote(unused[0].peek()) + " does not apply to this row, and is not used" +
                   (unused.size() > 1
                        ? "; the same goes for " + counted(unused.size() - 1, "more cell")
                        : ""));
  }
}

std::vector<std::string> window_ends(std::string_view text) {
  std::string ranges = fold(replace_all(text, "\n", ";"));
  for (const std::string_view dash : {" - ", "\u2013", "\u2014", " to ", ".."}) {
    ranges = replace_all(ranges, dash, "~");
  }
  // A comma parts windows only where there are several.
  const bool by_commas =
      ranges.find(':') != std::string::npos && std::count(ranges.begin(), ranges.end(), '~') != 1;
  std::vector<std::string> ends;
  for (const std::string_view range : split(ranges, by_commas ? ";|&," : ";|&")) {
    const auto pair = split(range, range.find('~') != std::string_view::npos ? "~" : "-");
    if (pair.size() != 2) return {};
    ends.insert(ends.end(), pair.begin(), pair.end());
  }
  return ends;
}

}  // namespace hpso::cli
