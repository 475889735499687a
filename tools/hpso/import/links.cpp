#include "import/links.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "import/order_columns.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr double kNoLink = std::numeric_limits<double>::infinity();
constexpr std::size_t kMostMatrixSites = 15'000;  // a larger matrix fits no protobuf message

// These may also stand for a value that nobody has looked up.
bool may_say_unknown(const std::string& text) { return is_one_of(fold(text), "x none n/a"); }

bool says_no_link(const std::string& text) {
  if (is_digit(text[0])) return false;
  const std::string word = fold(text);
  return is_one_of(word, "inf infinity ∞") || word == "no link" || may_say_unknown(text);
}

bool has_from_and_to(const Table& table) {
  return table.find(Field::kFrom) && table.find(Field::kTo);
}

// The column that repeats the most headers, or else the first that has values.
std::size_t label_column(Table& table) {
  Names headers;
  for (const Column& column : table.columns()) headers.add(column.name);
  std::optional<std::size_t> best;
  std::size_t most = 0;
  for (std::size_t i = 0; i < table.columns().size() && 2 * most <= table.rows().size(); ++i) {
    std::set<int> matches;
    for (const Row& row : table.rows()) {
      if (!row.at(i)) continue;
      if (!best) best = i;
      if (const auto header = headers.find(row.at(i).peek())) matches.insert(*header);
    }
    if (matches.size() <= most) continue;
    most = matches.size();
    best = i;
  }
  if (!best) throw BadInput(table.name() + ": there are no rows below the header");
  return *best;
}

// Remarks beside the table: words under a header that is no row's label.
bool holds_remarks(Table& table, std::size_t column, const Names& labels) {
  const std::string& header = table.columns()[column].header;
  if (header.empty()) return true;
  if (labels.find(header)) return false;
  bool words = false;
  for (const Row& row : table.rows()) {
    const std::string& text = row.at(column).peek();
    if (text.empty() || is_dash(text)) continue;
    if (says_no_link(text) || is_digit(text[0])) return false;
    words = true;
  }
  return words;
}

// The header of the labels may hold the unit: "km", "Entfernung in km", "From/to (miles)".
Unit corner_unit(const Table& table, std::size_t corner, Dimension dimension) {
  const Column written = plain_column(table.columns()[corner].header);
  for (const Unit& unit :
       {table.columns()[corner].unit, written.unit, trailing_unit(written.name)}) {
    if (suits(unit, dimension)) return unit;
  }
  if (!written.unit.empty()) {
    table.notes().warn(table.where_header(corner) + ": " + quote(unit_text(written.unit)) +
                       " is no unit for this table, and is not used");
  }
  return {};
}

void classify_square(Table& table, Dimension dimension) {
  std::vector<Column>& columns = table.columns();
  const std::size_t corner = label_column(table);
  Names labels;
  for (const Row& row : table.rows()) labels.add(row.at(corner).peek());
  const Unit unit = corner_unit(table, corner, dimension);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Column& column = columns[i];
    if (column.field == Field::kIgnored && column.mapped) continue;
    const bool own_unit = suits(column.unit, dimension) && column.header.ends_with(')');
    const Field field = i == corner                       ? Field::kId
                        : holds_remarks(table, i, labels) ? Field::kUnknown
                                                          : Field::kSiteLabel;
    column = {.header = column.header,
              .name = own_unit ? column.name : column.header,
              .field = field,
              .dimension = field == Field::kSiteLabel ? dimension : Dimension{},
              .unit = own_unit ? column.unit : unit};
  }
}

}  // namespace

void classify_link_columns(Table& table) {
  const bool distances = table.kind() == kDistancesTable;
  Names first_cells;
  for (const Row& row : table.rows()) first_cells.add(row.at(0).peek());
  // A square may have sites called "Start" and "End".
  if (!has_from_and_to(table) ||
      first_cells.find(table.columns()[*table.find(Field::kTo)].header)) {
    classify_square(table, {distances ? Measure::kDistance : Measure::kTime});
  }
}

Links::Links(Table& table, Field value, UnitBook& units) : table_(table) {
  has_from_and_to(table) ? read_rows(value, units) : read_square(units);
}

void Links::add(int from, int to, const Cell& cell, UnitBook& units) {
  if (!cell) return;
  const auto value = says_no_link(cell.text()) ? kNoLink : read_number(cell, units);
  // People cross the diagonal out.
  if (!value || (from == to && *value == kNoLink)) return;
  links_.push_back({from, to, *value});
  if (*value == kNoLink && may_say_unknown(cell.text()) &&
      questioned_words_.insert(fold(cell.text())).second) {
    cell.warn(quote(cell.text()) +
              " is read as no link, wherever it stands; write \"inf\" for that, or give the value");
  }
}

void Links::read_rows(Field value, UnitBook& units) {
  std::map<std::pair<int, int>, std::pair<double, const Row*>> seen;
  for (const Row& row : table_.rows()) {
    const Cell from = row.required(Field::kFrom);
    const Cell to = row.required(Field::kTo);
    if (!from || !to) continue;
    const std::pair pair{labels_.add(from.text()), labels_.add(to.text())};
    const std::size_t before = links_.size();
    add(pair.first, pair.second, row.cell(value), units);
    if (links_.size() == before) continue;
    const auto& first = seen.emplace(pair, std::pair(links_.back().value, &row)).first->second;
    if (first.first == links_.back().value) continue;
    row.cell(value).error("this pair has another value in " + first.second->where());
  }
}

void Links::read_square(UnitBook& units) {
  std::vector<std::pair<std::size_t, int>> columns;
  for (std::size_t i = 0; i < table_.columns().size(); ++i) {
    const Column& column = table_.columns()[i];
    if (column.field != Field::kSiteLabel) continue;
    if (labels_.find(column.name))
      throw BadInput(table_.where_header(i) + ": this site has two columns");
    columns.emplace_back(i, labels_.add(column.name));
  }
  Names rows;
  for (const Row& row : table_.rows()) {
    const Cell label = customer_cell(row);
    if (!label) label.error("this cell is empty; every row needs its site");
    if (!rows.define(label)) continue;
    const int from = labels_.add(label.text());
    for (const auto& [column, to] : columns) add(from, to, row.at(column), units);
  }
  const auto in_rows = [&](const auto& column) {
    return rows.find(labels_[column.second]).has_value();
  };
  const std::size_t matched = std::count_if(columns.begin(), columns.end(), in_rows);
  if (columns.size() > 1 && 2 * matched < std::min(columns.size(), table_.rows().size())) {
    throw BadInput(table_.name() + ": " + std::string(kLabelsNeeded));
  }
  drop_filler_zeros();
}

// A triangle whose other half was filled with zeros.
void Links::drop_filler_zeros() {
  std::array<bool, 2> has_lengths{};
  for (const Link& link : links_) {
    if (link.from != link.to && link.value != 0) has_lengths[link.from < link.to ? 1 : 0] = true;
  }
  if (has_lengths[0] == has_lengths[1]) return;
  std::erase_if(links_,
                [&](const Link& link) { return !has_lengths[link.from < link.to ? 1 : 0]; });
}

std::vector<double> Links::matrix(const std::vector<std::string>& sites) const {
  const std::size_t size = sites.size();
  if (size > kMostMatrixSites)
    throw BadInput(file() + ": a table can link " + counted(kMostMatrixSites, "site") + " at most");
  std::vector<std::optional<std::size_t>> place(labels_.size());
  for (std::size_t i = 0; i < size; ++i) place[*labels_.find(sites[i])] = i;
  std::vector<double> values(size * size, std::numeric_limits<double>::quiet_NaN());
  for (const Link& link : links_) {
    if (place[link.from] && place[link.to])
      values[*place[link.from] * size + *place[link.to]] = link.value;
  }
  // By the number of directions that are given: how many such pairs there are, and the first.
  std::array<std::size_t, 3> pairs{};
  std::array<std::string, 3> example;
  for (std::size_t a = 0; a < size; ++a) {
    if (std::isnan(values[a * size + a])) values[a * size + a] = 0;
    for (std::size_t b = a + 1; b < size; ++b) {
      double& there = values[a * size + b];
      double& back = values[b * size + a];
      const int given = (std::isnan(there) ? 0 : 1) + (std::isnan(back) ? 0 : 1);
      if (pairs[given]++ == 0) example[given] = quote(sites[a]) + " and " + quote(sites[b]);
      if (given < 2) there = back = given == 0 ? kNoLink : std::fmax(there, back);
    }
  }
  if (pairs[0] > 0) {
    table_.notes().warn(file() + ": no value, and so no direct link, for " +
                        counted(pairs[0], "pair") + " of sites, such as " + example[0] +
                        "; with --shortest-paths a leg may pass other sites");
  }
  if (pairs[1] > 0 && pairs[2] > 0) {
    table_.notes().warn(file() + ": one value serves both ways for " + counted(pairs[1], "pair") +
                        " of sites, such as " + example[1] +
                        "; write \"inf\" where there is no way back");
  }
  return values;
}

}  // namespace hpso::cli
