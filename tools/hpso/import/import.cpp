#include "import/import.h"

#include <algorithm>
#include <array>
#include <memory>

#include "import/draft.h"
#include "import/fleet.h"
#include "import/links.h"
#include "import/network.h"
#include "import/orders.h"
#include "import/sites.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The order in which their headers choose the instance's units.
constexpr std::array kTableKinds = {kDistancesTable, kOrdersTable,   kSitesTable,
                                    kFleetTable,     kProductsTable, kDurationsTable};

Names ids_in(const Table* table) {
  Names names;
  if (table == nullptr) return names;
  for (const Row& row : table->rows()) {
    if (row.cell(Field::kId)) names.add(row.cell(Field::kId).peek());
  }
  return names;
}

// The given tables, with a meaning for each column.
class Tables {
 public:
  Tables(const std::map<TableKind, Source>& sources, const TableStyle& style, Notes& notes) {
    for (const TableKind kind : kTableKinds) {
      if (!sources.contains(kind)) continue;
      tables_[kind] = std::make_unique<Table>(sources.at(kind), kind, style, notes);
      all_.push_back(tables_[kind].get());
    }
    for (const auto& [header, meaning] : style.columns) require_column(header, meaning);
    classify_fleet_columns(*find(kFleetTable));
    for (const TableKind kind : {kProductsTable, kSitesTable, kFleetTable}) {
      if (Table* table = find(kind)) {
        table->default_to_first_column(Field::kId);
        table->settle();
      }
    }
    classify_order_columns(*find(kOrdersTable), ids_in(find(kProductsTable)));
    find(kOrdersTable)->settle();
    for (const TableKind kind : {kDistancesTable, kDurationsTable}) {
      if (Table* table = find(kind)) {
        classify_link_columns(*table);
        table->settle();
      }
    }
    // Without densities, a unit of quantity weighs 1.
    const bool densities =
        find(kProductsTable) != nullptr && find(kProductsTable)->find(Field::kDensity);
    if (const auto payload = find(kFleetTable)->find(Field::kPayload); payload && !densities) {
      find(kFleetTable)->columns()[*payload].dimension = {Measure::kQuantity};
    }
  }

  [[nodiscard]] Table* find(TableKind kind) const {
    return tables_.contains(kind) ? tables_.at(kind).get() : nullptr;
  }
  [[nodiscard]] const std::vector<Table*>& all() const { return all_; }

 private:
  void require_column(const std::string& header, const std::string& meaning) const {
    std::vector<std::string> headers;
    std::vector<std::string> names;
    for (Table* table : all_) {
      for (const Column& column : table->columns()) {
        headers.push_back(column.header);
        if (fold(column.header) != fold(header) && fold(column.name) != fold(header)) continue;
        if (column.rank < 0) return;
        names = column_names(table->kind());
      }
    }
    if (names.empty())
      throw BadInput("--column: no table has a column " + quote(header) +
                     suggestion(header, headers));
    throw BadInput("--column: " + quote(meaning) + " is not ignore or one of " + join(names, ", "));
  }

  std::map<TableKind, std::unique_ptr<Table>> tables_;
  std::vector<Table*> all_;
};

UnitBook choose_units(const Tables& tables, const ImportOptions& options) {
  UnitBook units;
  units.choose(Measure::kQuantity, options.quantity_unit);
  units.choose(Measure::kDistance, options.distance_unit);
  units.choose(Measure::kTime, options.time_unit);
  units.choose(Measure::kMoney, options.currency);
  for (Table* table : tables.all()) adopt_header_units(*table, units);
  return units;
}

std::optional<Links> read_links(const Tables& tables, Field value, UnitBook& units) {
  Table* table = tables.find(value == Field::kDistance ? kDistancesTable : kDurationsTable);
  if (table == nullptr) {
    // Distances may stand beside the orders, and durations beside the distances.
    table = tables.find(value == Field::kDistance ? kOrdersTable : kDistancesTable);
    if (table == nullptr || !table->find(value == Field::kDistance ? Field::kSiteLabel : value))
      return std::nullopt;
  }
  return std::optional<Links>(std::in_place, *table, value, units);
}

void mark_flagged_depots(InstanceDraft& draft) {
  for (const std::string& id : draft.options.depots) {
    const auto site = draft.site_names.find(id);
    if (!site)
      throw BadInput("--depot: no table has a site " + quote(id) +
                     suggestion(id, draft.site_names.ids()));
    draft.sites[*site].is_depot = true;
  }
}

void set_name_and_units(InstanceDraft& draft) {
  v1::Instance& instance = draft.result.instance;
  instance.set_name(draft.options.name);
  v1::Units units;
  units.set_quantity(draft.units.name(Measure::kQuantity));
  units.set_distance(draft.units.name(Measure::kDistance));
  units.set_time(draft.units.name(Measure::kTime));
  units.set_currency(draft.units.name(Measure::kMoney));
  units.set_time_zero(draft.calendar.time_zero());
  const bool great_circles =
      instance.locations(0).has_lat_lng() &&
      (instance.networks().empty() || instance.networks(0).distances().empty());
  if (great_circles && units.distance().empty()) units.set_distance("km");
  if (units.ByteSizeLong() > 0) *instance.mutable_units() = units;
}

}  // namespace

Imported import_tables(const std::map<TableKind, Source>& sources, const ImportOptions& options,
                       Notes& notes) {
  const Tables tables(sources, options.style, notes);
  UnitBook units = choose_units(tables, options);
  Calendar calendar(tables.all(), options, units);
  InstanceDraft draft{options, notes, units, calendar};
  draft.vehicles = ids_in(tables.find(kFleetTable));

  if (Table* products = tables.find(kProductsTable)) read_products(*products, draft);
  if (Table* sites = tables.find(kSitesTable)) read_sites(*sites, draft);
  const auto distances = read_links(tables, Field::kDistance, units);
  const auto durations = read_links(tables, Field::kDuration, units);
  for (int i = 0; distances && i < distances->labels().size(); ++i) {
    draft.site(distances->labels()[i], distances->file());
  }
  read_orders(*tables.find(kOrdersTable), draft);
  read_fleet(*tables.find(kFleetTable), draft);
  notes.throw_errors();
  mark_flagged_depots(draft);
  add_depots(draft);
  units.refuse_ambiguous_bare_values(notes);
  add_network(distances, durations, draft);
  set_name_and_units(draft);
  for (Table* table : tables.all()) table->warn_of_unused_cells();
  return std::move(draft.result);
}

}  // namespace hpso::cli
