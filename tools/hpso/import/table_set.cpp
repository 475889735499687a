#include "import/table_set.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "import/audit.h"
#include "import/compartments.h"
#include "import/links.h"
#include "import/order_columns.h"
#include "tables/sums.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::array kTablesByPrecedence = {
    kDistancesTable, kOrdersTable,      kTanksTable,  kSitesTable,    kFleetTable,  kProductsTable,
    kDurationsTable, kChangeoversTable, kLockedTable, kPromisesTable, kTrafficTable};

bool has_position(const Row& row) {
  return row.cell(Field::kLatitude) || row.cell(Field::kX) || row.cell(Field::kLatLon);
}

// A row of totals may add up every column, the coordinates too.
bool adds_up_positions(const Row& row) {
  const Field field = row.cell(Field::kLatitude) ? Field::kLatitude : Field::kX;
  const auto value_in = [&](const Row& any) {
    const WrittenNumber number = any.cell(field).number();
    return number.with_point.value_or(number.with_comma.value_or(0));
  };
  const std::vector<Row>& rows = row.table().rows();
  if (&row != &rows.back() || rows.size() < 3 || value_in(row) == 0) return false;
  double sum = 0;
  for (const Row& other : rows) sum += value_in(other);
  return std::abs(sum / value_in(row) - 2) < 1e-4;
}

bool has_position_columns(const Table& table) {
  return std::ranges::any_of(table.columns(), is_coordinate, &Column::field);
}

// Whether it may be the ids, for want of a column that is headed so.
bool may_hold_ids(const Column& column) {
  return column.field == Field::kUnknown ||
         (!column.mapped &&
          (column.field == Field::kName || column.field == Field::kAddress ||
           column.field == Field::kReference || column.field == Field::kVehicleNames));
}

void take_first_column_for_ids(Table& table) {
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (std::ranges::none_of(table.rows(), [&](const Row& row) { return bool{row.at(i)}; }))
      continue;
    if (may_hold_ids(table.columns()[i])) table.assume(i, Field::kId, "no column has that name");
    return;
  }
}

void take_column_of_sites_for_ids(Table& table, const Names& sites) {
  std::size_t best = 0;
  std::ptrdiff_t most = 0;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (!may_hold_ids(table.columns()[i])) continue;
    const auto matches = std::ranges::count_if(
        table.rows(), [&](const Row& row) { return row.at(i) && sites.find(row.at(i).peek()); });
    if (matches > most) best = i;
    most = std::max(most, matches);
  }
  if (most > 0) table.assume(best, Field::kId, "its values name sites");
}

// The cells that may say where an order goes.
std::vector<Cell> place_cells(const Row& row) {
  std::vector<Cell> cells;
  for (const Field field : {Field::kId, Field::kSite, Field::kTown}) {
    for (const Cell& cell : row.cells(field)) cells.push_back(cell);
  }
  return cells;
}

// For tables whose rows add up by chance too easily.
void drop_rows_called_sums(Table& table, std::size_t label) {
  const auto is_total = [&](const Row& row) { return says_total(row.at(label).peek()); };
  if (std::ranges::none_of(table.rows(), is_total)) return;
  drop_sum_rows(table, label, [&](const Row& row) {
    return is_total(row) ? Acquaintance::kCannotTell : Acquaintance::kKnown;
  });
}

std::string missing_text(const std::vector<MissingPart>& parts) {
  std::vector<std::string> lines;
  lines.reserve(parts.size());
  for (const MissingPart& part : parts) lines.push_back(part.message);
  return join(lines, "\n");
}

}  // namespace

MissingParts::MissingParts(std::vector<MissingPart> parts)
    : BadInput(missing_text(parts)), parts_(std::move(parts)) {}

Names ids_in(const Table* table) {
  Names names;
  if (table == nullptr) return names;
  for (const Row& row : table->rows()) {
    if (row.cell(Field::kId)) names.add(row.cell(Field::kId).peek());
  }
  return names;
}

TableSet::TableSet(const ImportInput& input, const ImportOptions& options, Notes& notes,
                   const v1::Instance* base) {
  for (const TableKind kind : kTablesByPrecedence) {
    if (!input.tables.contains(kind)) continue;
    tables_[kind] = std::make_unique<Table>(input.tables.at(kind), kind, options.style, notes);
    all_.push_back(tables_[kind].get());
  }
  for (const ColumnChoice& choice : options.style.columns) check_choice(choice, notes);
  if (base != nullptr) {
    for (const v1::Location& location : base->locations()) known_sites_.add(location.id());
    for (const v1::Customer& customer : base->customers()) known_sites_.add(customer.id());
  } else {
    if (find(kTanksTable) == nullptr) need_table(kOrdersTable);
    need_table(kFleetTable);
  }
  soften_due_times();
  for (Table* table : all_) {
    if ((table->kind() & kLinkTables) != 0) classify_links(*table);
  }
  for (Table* table : all_) {
    if ((table->kind() & (kProductsTable | kSitesTable | kFleetTable)) != 0)
      classify_listing(*table);
  }
  const Names listed_sites = ids_in(find(kSitesTable));
  for (const std::string& id : listed_sites.ids()) known_sites_.add(id);
  for (Table* table : all_) {
    if ((table->kind() & kDemandTables) != 0) classify_demands(*table);
    if ((table->kind() & (kChangeoversTable | kLockedTable)) != 0) drop_rows_called_sums(*table, 0);
    table->settle();
  }
  if (base == nullptr) need_parts_of_an_instance(input.road_matrix.has_value());
  if (missing_.empty()) return;
  for (Table* table : all_) list_unused_columns(*table);
  throw MissingParts(missing_);
}

bool TableSet::any_has(unsigned tables, Field field) const {
  return std::ranges::any_of(all_, [&](const Table* table) {
    return (table->kind() & tables) != 0 && !table->numbers_of({field}).empty();
  });
}

void TableSet::check_choice(const ColumnChoice& choice, Notes& notes) const {
  std::vector<std::string> headers;
  std::vector<std::string> names;
  for (const Table* table : all_) {
    for (std::size_t i = 0; (table->kind() & choice.tables) != 0 && i < table->columns().size();
         ++i) {
      const Column& column = table->columns()[i];
      headers.push_back(column.header);
      if (!is_about(choice, column, i)) continue;
      if (column.mapped) return;
      names = column_names(table->kind());
    }
  }
  if (!names.empty()) {
    throw BadInput("--column: " + quote(choice.meaning) + " is not ignore or one of " +
                   join(names, ", "));
  }
  const std::string column = quote(choice.header) + suggestion(choice.header, headers);
  if (choice.place.empty()) throw BadInput("--column: no table has a column " + column);
  // A mapping serves many days, and not each day's tables have every column.
  if (!headers.empty() && fold(choice.meaning) != "ignore") {
    notes.warn(choice.place + ": the table has no column " + column);
  }
}

// In the field's benchmarks a "due time" closes the window. With a price on lateness it is soft.
void TableSet::soften_due_times() {
  if (!any_has(kPlaceTables, Field::kLatenessCost) || any_has(kPlaceTables, Field::kDueTime))
    return;
  for (Table* table : all_) {
    for (Column& column : table->columns()) {
      if (column.field == Field::kEnd && column.number == 0 && column.alias.starts_with("due"))
        column.field = Field::kDueTime;
    }
  }
}

void TableSet::classify_links(Table& table) {
  classify_link_columns(table);
  const auto from = table.find(Field::kFrom);
  const std::size_t label = from ? *from : *table.find(Field::kId);
  if (from) need(table, table.kind() == kDistancesTable ? Field::kDistance : Field::kDuration);
  drop_rows_called_sums(table, label);
  for (const Row& row : table.rows()) {
    known_sites_.add(row.at(label).peek());
    if (from) known_sites_.add(row.cell(Field::kTo).peek());
  }
  for (const Column& column : table.columns()) {
    if (column.field == Field::kSiteLabel && !says_total(column.name))
      known_sites_.add(column.name);
  }
}

void TableSet::classify_listing(Table& table) {
  if (table.kind() == kFleetTable) classify_compartment_columns(table);
  table.choose_among_rivals();
  if (!table.find(Field::kId)) take_first_column_for_ids(table);
  need(table, Field::kId);
  if (const auto ids = table.find(Field::kId)) {
    drop_sum_rows(table, *ids, [&](const Row& row) {
      const std::string& id = row.at(*ids).peek();
      const bool placed = has_position(row) && !(says_total(id) && adds_up_positions(row));
      const bool site = table.kind() == kSitesTable && (placed || known_sites_.find(id));
      return site ? Acquaintance::kKnown : Acquaintance::kCannotTell;
    });
  }
}

void TableSet::classify_demands(Table& table) {
  if (!table.find(customer_field(table))) take_column_of_sites_for_ids(table, known_sites_);
  if (!table.find(customer_field(table)) &&
      (known_sites_.size() == 0 || has_position_columns(table)))
    take_first_column_for_ids(table);
  need(table, customer_field(table));
  if (const auto label = table.find(customer_field(table))) {
    Names known = known_sites_;
    // The orders may have coordinates themselves, or a column of distances for each site.
    Names headers;
    for (const Column& column : table.columns()) headers.add(column.name);
    const auto has_a_column = [&](const Row& row) {
      return row.at(*label) && headers.find(row.at(*label).peek());
    };
    if (std::ranges::count_if(table.rows(), has_a_column) > 1) {
      for (const std::string& header : headers.ids()) {
        if (!says_total(header)) known.add(header);
      }
    }
    for (const Row& row : table.rows()) {
      for (const Cell& cell : has_position(row) ? place_cells(row) : std::vector<Cell>{})
        known.add(cell.peek());
    }
    drop_sum_rows(table, *label, [&](const Row& row) {
      const auto is_known = [&](const Cell& cell) { return known.find(cell.peek()).has_value(); };
      return std::ranges::any_of(place_cells(row), is_known) ? Acquaintance::kKnown
                                                             : Acquaintance::kUnknown;
    });
  }
  const Names products = ids_in(find(kProductsTable));
  if (table.kind() == kOrdersTable) {
    for (const Field field : classify_order_columns(table, products)) need(table, field);
  } else if (products.size() > 1) {
    need(table, Field::kProduct);
  }
}

void TableSet::need(const Table& table, Field field) {
  if (table.numbers_of({field}).empty())
    missing_.push_back({table.kind(), field, table.lacks(field)});
}

void TableSet::need_parts_of_an_instance(bool has_road_matrix) {
  using enum Field;
  const std::map<TableKind, std::vector<Field>> needed = {
      {kTanksTable, {kCapacity, kLevel, kUsage}},
      {kChangeoversTable, {kFrom, kTo}},
      {kLockedTable, {kId, kCustomer, kQuantity}},
      {kPromisesTable, {kCustomer}}};
  for (const auto& [kind, fields] : needed) {
    for (const Field field : find(kind) != nullptr ? fields : std::vector<Field>{})
      need(*find(kind), field);
  }
  const Table* fleet = find(kFleetTable);
  if (fleet != nullptr && fleet->numbers_of({kCompartment, kCapacity}).empty())
    need(*fleet, kCompartments);

  if (has_road_matrix || find(kDistancesTable) != nullptr || any_has(kOrdersTable, kSiteLabel))
    return;
  const auto placed =
      std::ranges::find_if(all_, [](const Table* table) { return has_position_columns(*table); });
  const Table* places = placed != all_.end() ? *placed : find(kSitesTable);
  if (places == nullptr) return need_table(kSitesTable);
  if (places->find(kLatLon)) return;
  const bool plane =
      !places->numbers_of({kX, kY}).empty() && places->numbers_of({kLatitude, kLongitude}).empty();
  need(*places, plane ? kX : kLatitude);
  need(*places, plane ? kY : kLongitude);
}

void TableSet::need_table(TableKind kind) {
  if (find(kind) != nullptr) return;
  const std::string name = table_name(kind);
  missing_.push_back(
      {kind, Field::kUnknown,
       "the " + name + " table is missing" +
           (kind == kSitesTable ? ", and no other has coordinates or distances" : "") +
           ": pass --" + name + " FILE, or name a file or sheet " + name});
}

}  // namespace hpso::cli
