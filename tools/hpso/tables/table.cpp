#include "tables/table.h"

#include <algorithm>
#include <utility>

#include "tables/ranges.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// What is left for a column when a better one has its meaning: beside a code, a name is for people.
Field second_meaning(const Column& column, TableKind table) {
  if ((table & kPlaceTables) == 0 || !names_a_thing(column.field) ||
      column.field == Field::kProduct)
    return Field::kUnknown;
  if (is_one_of(column.alias, "city town place cityname townname")) return Field::kAddress;
  const bool is_name =
      column.alias.ends_with("name") ||
      is_one_of(column.alias, "customer client consignee site station port location");
  return is_name ? Field::kName : Field::kUnknown;
}

// "dd/mm/yyyy"
std::optional<DateOrder> order_in_hint(const Column& column) {
  const std::string hint = name_key(column.hint);
  if (hint.starts_with("ddmm") || hint.starts_with("ttmm") || hint.starts_with("jjmm") ||
      hint == "dmy")
    return DateOrder::kDayFirst;
  if (hint.starts_with("mmdd") || hint == "mdy") return DateOrder::kMonthFirst;
  return std::nullopt;
}

}  // namespace

const std::string& Cell::peek() const {
  static const GridRow none;
  return cell_at(table_ == nullptr ? none : table_->layout_.rows[row_], column_);
}

void Cell::mark_used() const {
  if (*this) table_->used_[row_][column_] = true;
}

bool Cell::used() const { return *this && table_->used_[row_][column_]; }

const std::string& Cell::text() const {
  if (table_ == nullptr) return peek();
  *this ? mark_used() : record_blank();
  if (traits().kind == CellTraits::kUnsavedFormula) {
    throw BadInput(where() +
                   ": the workbook holds no result for this formula; open it in a spreadsheet "
                   "program, and save it");
  }
  if (traits().kind == CellTraits::kError || is_formula_error(peek()))
    error(quote(peek()) + " is the error of a formula; mend that, or give the value");
  return peek();
}

std::string Cell::word() const {
  const std::string folded = fold(peek());
  return *this && table_->style_.words.contains(folded) ? table_->style_.words.at(folded) : folded;
}

WrittenNumber Cell::number(std::string_view part) const {
  return table_ == nullptr ? WrittenNumber{} : table_->layout_.rows[row_].number_in(column_, part);
}

const Column& Cell::column() const { return table_->layout_.columns[column_]; }

CellTraits Cell::traits() const { return table_->layout_.rows[row_].traits_at(column_); }

std::string Cell::where() const {
  return table_->where(table_->layout_.rows[row_].number, column_);
}

void Cell::record(const Reading& reading) const {
  if ((table_->kind_ & kLinkTables) != 0 || column().field == Field::kSiteLabel) return;
  auto& readings = table_->records_[column_].readings;
  const auto [first, last] = readings.equal_range(row_);
  if (std::none_of(first, last, [&](const auto& old) { return old.second.value == reading.value; }))
    readings.emplace(row_, reading);
}

void Cell::record_blank() const { table_->records_[column_].blanks.insert(row_); }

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

std::vector<Cell> Row::cells(Field field) const {
  std::vector<Cell> found;
  for (std::size_t i = 0; i < table_->columns().size(); ++i) {
    if (table_->columns()[i].field == field && at(i)) found.push_back(at(i));
  }
  return found;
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

Table::Table(const Sheet& sheet, TableKind kind, const TableStyle& style, Notes& notes)
    : name_(sheet.source.name),
      kind_(kind),
      style_(style),
      notes_(notes),
      layout_(find_layout(sheet, kind, style, notes)),
      records_(layout_.columns.size()) {
  index_rows();
}

void Table::index_rows() {
  rows_.clear();
  used_.clear();
  for (const GridRow& row : layout_.rows) {
    rows_.emplace_back(*this, rows_.size());
    used_.emplace_back(row.cells.size());
  }
}

void Table::drop_rows(const std::vector<bool>& dropped) {
  std::vector<GridRow> kept;
  for (std::size_t i = 0; i < layout_.rows.size(); ++i) {
    if (!dropped[i]) kept.push_back(std::move(layout_.rows[i]));
  }
  layout_.rows = std::move(kept);
  index_rows();
}

void Table::settle() {
  choose_among_rivals();
  for (const Column& column : layout_.columns) {
    const auto order = order_in_hint(column);
    if (order && holds_moments(column.field)) date_orders_.add(*order);
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const std::size_t width = std::min(layout_.rows[row].cells.size(), layout_.columns.size());
    for (std::size_t i = 0; i < width; ++i) {
      if (rows_[row].at(i)) learn_from(rows_[row].at(i));
    }
  }
}

void Table::choose_among_rivals() {
  std::map<std::pair<Field, int>, std::size_t> chosen;
  const auto standing = [](const Column& column) { return std::pair(!column.mapped, column.rank); };
  for (std::size_t i = 0; i < layout_.columns.size(); ++i) {
    Column& column = layout_.columns[i];
    if (may_have_several_columns(column.field)) continue;
    const auto [entry, is_new] = chosen.emplace(std::pair(column.field, column.number), i);
    if (is_new) continue;
    Column& rival = layout_.columns[entry->second];
    const bool one_may_lose = column.mapped != rival.mapped ||
                              ((names_a_thing(column.field) || column.field == Field::kCustomer) &&
                               column.rank != rival.rank) ||
                              column.field == Field::kReference;
    if (!one_may_lose) {
      throw BadInput(where_header(i) + ": this and column " + column_letters(entry->second) + " (" +
                     quote(rival.header) + ") both mean " + quote(field_name(column.field, kind_)) +
                     "; rename one, or leave it out with --column \"HEADER=ignore\"");
    }
    Column& loser = standing(column) < standing(rival) ? rival : column;
    if (&loser == &rival) entry->second = i;
    loser.field = second_meaning(loser, kind_);
  }
}

void Table::learn_from(const Cell& cell) {
  const Column& column = cell.column();
  const std::string& text = cell.peek();
  if (holds_moments(column.field)) {
    for (const std::string& time : times_in(column, text)) {
      const WrittenMoment moment = read_written_moment(time);
      if (moment.day_first.has_value() == moment.month_first.has_value()) continue;
      date_orders_.add(moment.day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst);
    }
    return;
  }
  if ((column.dimension.top == Measure::kNone && !is_coordinate(column.field)) ||
      column.field == Field::kLatLon || text.find_first_of(".,") == std::string::npos)
    return;
  for (const std::string_view piece : split(text, "|;=")) {
    const WrittenNumber number = cell.number(piece);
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

std::string Table::lacks(Field field) const {
  return name_ + ", row " + std::to_string(layout_.header_row) + ": the header has no column " +
         quote(field_name(field, kind_));
}

void Table::require(Field field) const {
  if (find(field)) return;
  throw BadInput(lacks(field) +
                 "; rename one, or pass --column \"HEADER=" + field_name(field, kind_) + "\"");
}

void Table::assume(std::size_t column, Field field, const std::string& reason) {
  layout_.columns[column].field = field;
  layout_.columns[column].unit = {};
  notes_.warn(where_header(column) + ": read as " + quote(field_name(field, kind_)) + ", since " +
              reason);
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

}  // namespace hpso::cli
