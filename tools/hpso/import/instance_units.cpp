#include "import/instance_units.h"

#include <algorithm>

#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The first that a header or else a cell names. `table` may be null.
std::string first_quantity_unit(const Table* table) {
  if (table == nullptr) return "";
  const auto is_amount = [](const Column& column) {
    return column.field != Field::kUnknown && column.dimension.top == Measure::kQuantity &&
           column.dimension.per == Measure::kNone;
  };
  for (const Column& column : table->columns()) {
    if (is_amount(column) && is_known_unit(column.unit.top, Measure::kQuantity))
      return column.unit.top;
  }
  for (const Row& row : table->rows()) {
    for (std::size_t i = 0; i < table->columns().size(); ++i) {
      const Column& column = table->columns()[i];
      const std::string& text = row.at(i).peek();
      // A list of compartments ends in its unit.
      const std::size_t last = text.find_last_of("+|;/x");
      std::string unit = is_amount(column) ? read_written_number(text.substr(last + 1)).unit : "";
      if (column.field == Field::kUnit) unit = text;
      if (is_known_unit(unit, Measure::kQuantity)) return unit;
    }
  }
  return "";
}

bool has_densities_per_volume(const Table* products) {
  return products != nullptr && products->find(Field::kDensity) &&
         std::ranges::any_of(products->rows(), [](const Row& row) {
           const Cell cell = row.cell(Field::kDensity);
           return is_volume_unit(
               read_unit(cell.number().unit).completed_by(cell.column().unit).per);
         });
}

// At sea, a mile is a nautical one.
void question_miles(const TableSet& tables) {
  const Table* table_in_miles = nullptr;
  std::size_t index = 0;
  bool at_sea = false;
  for (const Table* table : tables.all()) {
    for (std::size_t i = 0; i < table->columns().size(); ++i) {
      const Column& column = table->columns()[i];
      if (column.field == Field::kUnknown || column.field == Field::kIgnored) continue;
      for (const std::string& part : {column.unit.top, column.unit.per}) {
        at_sea = at_sea || unit_factor(part, "nmi", Measure::kDistance) == 1;
        if (table_in_miles != nullptr || !is_one_of(fold(part), "mile miles")) continue;
        table_in_miles = table;
        index = i;
      }
    }
  }
  if (!at_sea || table_in_miles == nullptr) return;
  table_in_miles->notes().warn(table_in_miles->where_header(index) +
                               ": beside nautical miles or knots, this is read as a land mile; "
                               "write \"nmi\" or \"mi\"");
}

void adopt_units_of_headers(const TableSet& tables, InstanceUnits& units) {
  for (Table* table : tables.all()) {
    if (table->kind() == kProductsTable && !units.weighs_by_density) continue;
    for (Column& column : table->columns()) {
      if (column.dimension.top == Measure::kWeight && !units.weighs_by_density)
        column.dimension = {Measure::kQuantity};
    }
    adopt_header_units(*table, units.book);
  }
  question_miles(tables);
}

}  // namespace

InstanceUnits choose_units(const TableSet& tables, const ImportOptions& options) {
  InstanceUnits units;
  UnitBook& book = units.book;
  book.choose(Measure::kQuantity, options.quantity_unit);
  book.choose(Measure::kDistance, options.distance_unit);
  book.choose(Measure::kTime, options.time_unit);
  book.choose(Measure::kMoney, options.currency);
  units.weighs_by_density = tables.any_has(kProductsTable, Field::kDensity);
  if (has_densities_per_volume(tables.find(kProductsTable))) {
    const std::string carried = first_quantity_unit(tables.find(kFleetTable));
    std::string wanted = first_quantity_unit(tables.find(kOrdersTable));
    if (wanted.empty()) wanted = first_quantity_unit(tables.find(kTanksTable));
    const bool fleet_decides =
        !carried.empty() && (wanted.empty() || is_mass_unit(wanted) != is_mass_unit(carried));
    const std::string& unit = fleet_decides ? carried : wanted;
    if (!book.chosen(Measure::kQuantity) && (is_mass_unit(unit) || is_mass_unit(wanted)))
      book.ratio(Measure::kQuantity, unit);
    units.weighs_by_density = !is_mass_unit(book.name(Measure::kQuantity));
  }
  adopt_units_of_headers(tables, units);
  return units;
}

InstanceUnits adopt_units(const TableSet& tables, const ImportOptions& options,
                          const v1::Instance& instance) {
  InstanceUnits units;
  const auto adopt = [&](Measure measure, const std::string& own, const std::string& chosen) {
    units.book.adopt(measure, own);
    if (chosen.empty()) return;
    const auto ratio = units.book.ratio(measure, chosen);
    if (!ratio || ratio->from != ratio->to)
      throw BadInput("the unit " + quote(chosen) + " is not the instance's, " + quote(own));
    units.book.choose(measure, own);
  };
  adopt(Measure::kQuantity, instance.units().quantity(), options.quantity_unit);
  adopt(Measure::kDistance, instance.units().distance(), options.distance_unit);
  adopt(Measure::kTime, instance.units().time(), options.time_unit);
  adopt(Measure::kMoney, instance.units().currency(), options.currency);
  adopt(Measure::kWeight, instance.units().weight(), "");
  units.weighs_by_density = std::ranges::any_of(instance.products(), &v1::Product::has_density);
  adopt_units_of_headers(tables, units);
  return units;
}

}  // namespace hpso::cli
