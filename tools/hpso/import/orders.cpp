#include "import/orders.h"

#include <utility>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using ProductCells = std::vector<std::pair<int, Cell>>;

// The one order of a row that has a column "quantity".
ProductCells single_order(const Row& row, InstanceDraft& draft) {
  const Cell product_cell = row.cell(Field::kProduct);
  if (!row.cell(Field::kQuantity) && !product_cell) return {};
  const Cell quantity = row.required(Field::kQuantity);
  if (!product_cell && row.table().find(Field::kProduct) &&
      quantity.number(quantity.text()).with_point == 0)
    return {};
  const auto product = draft.product_of(row);
  return product ? ProductCells{{*product, quantity}} : ProductCells{};
}

void read_min_quantity(const Row& row, NumberContext context, v1::Demand& demand, UnitBook& units) {
  const Cell cell = row.cell(Field::kMinQuantity);
  context.whole = demand.quantity();
  const auto least = read_amount(row, cell, context, units);
  if (!least || (*least == demand.quantity() && !demand.has_shortfall_cost())) return;
  if (!demand.has_shortfall_cost()) {
    cell.warn(
        "the whole quantity is delivered, since no \"shortfall cost\" says what the part above "
        "this is worth");
  } else if (*least > demand.quantity()) {
    cell.error(quote(cell.text()) + " is more than the quantity");
  } else {
    demand.set_min_quantity(*least);
  }
}

std::vector<v1::Demand> read_demands(const Row& row, const ProductCells& cells,
                                     InstanceDraft& draft) {
  std::vector<v1::Demand> demands;
  for (const auto& [product, cell] : cells) {
    const NumberContext context = draft.context_of(product);
    const std::optional<double> given = read_amount(row, cell, context, draft.units);
    const double quantity = given.value_or(0);
    // In an update, a row for nothing cancels its order.
    if (quantity == 0 && !(draft.is_update && given && cell.column().field == Field::kQuantity))
      continue;
    v1::Demand& demand = demands.emplace_back(read_demand_terms(row, product, draft));
    demand.set_quantity(quantity);
    demand.set_unsplittable(read_flag(row.cell(Field::kUnsplittable)).value_or(false));
    read_min_quantity(row, context, demand, draft.units);
  }
  return demands;
}

}  // namespace

void read_orders(Table& table, CustomerBook& customers, InstanceDraft& draft) {
  std::vector<std::pair<int, std::size_t>> product_columns;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    if (table.columns()[i].field != Field::kProductQuantity) continue;
    const auto product = draft.product(table.columns()[i].name, table.where_header(i));
    if (product) product_columns.emplace_back(*product, i);
  }
  for (const Row& row : table.rows()) {
    ProductCells cells = product_columns.empty() ? single_order(row, draft) : ProductCells{};
    for (const auto& [product, column] : product_columns)
      cells.emplace_back(product, row.at(column));
    customers.add(row, read_demands(row, cells, draft));
  }
}

}  // namespace hpso::cli
