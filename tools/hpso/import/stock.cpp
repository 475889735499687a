#include "import/stock.h"

#include <algorithm>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// "diesel=36000". One without an "=" is all name.
struct StockItem {
  explicit StockItem(std::string_view item)
      : has_value(item.find('=') != std::string_view::npos),
        product(trim(item.substr(0, item.find('=')))),
        value(has_value ? trim(item.substr(item.find('=') + 1)) : "") {}

  bool has_value;
  std::string_view product, value;
};

v1::Stock* find_stock(v1::Depot& depot, const std::string& product) {
  const auto found = std::ranges::find(*depot.mutable_stock(), product, &v1::Stock::product);
  return found == depot.mutable_stock()->end() ? nullptr : &*found;
}

// "diesel=36000; heating-oil"
void read_levels(const Cell& cell, v1::Depot& depot, InstanceDraft& draft) {
  if (is_dash(cell.text())) return;
  const bool has_amounts = cell.text().find('=') != std::string::npos;
  const bool is_amount = !has_amounts && cell.number().valid() && is_digit(cell.text()[0]) &&
                         !draft.products.find(cell.text());
  const std::string whole =
      is_amount && draft.products.size() == 1 ? draft.products[0] + "=" + cell.text() : cell.text();
  Names seen;
  for (const std::string_view text : whole.find('=') != std::string::npos
                                         ? split(whole, ";|\n")
                                         : draft.products.items_of(cell)) {
    const StockItem item(text);
    if (item.product.empty() ||
        (!draft.products.find(item.product) && !has_amounts && is_digit(item.product[0]))) {
      cell.error(quote(text) + " names no product; write stock as \"diesel=36000; petrol\"");
      continue;
    }
    const auto product = draft.carried_product(item.product, cell);
    if (!product) continue;
    if (seen.find(item.product)) cell.error(quote(item.product) + " is listed twice");
    seen.add(item.product);
    v1::Stock* stock = find_stock(depot, draft.products[*product]);
    if (stock == nullptr) (stock = depot.add_stock())->set_product(draft.products[*product]);
    if (!item.has_value) continue;
    if (item.value.empty())
      cell.error(quote(text) + " has no amount; leave out the \"=\" for no limit");
    stock->set_quantity(
        read_number(cell, item.value, draft.units, draft.context_of(*product)).value_or(0));
  }
}

// Calls `take(stock, value, context)` for each item of "PCC=1700; OPC=650". A value alone is for
// the only product, or if it is a price, for each that is made.
template <class Take>
void for_each_stock(const Cell& cell, v1::Depot& depot, InstanceDraft& draft, const Take& take) {
  if (is_dash(cell.text())) return;
  for (const std::string_view text : split(cell.text(), ";|\n")) {
    const StockItem item(text);
    const bool is_price = cell.column().dimension.top == Measure::kMoney;
    if (!item.has_value && !is_price && depot.stock_size() > 1) {
      cell.error(quote(text) + " names no product; write it as in " +
                 quote(depot.stock(0).product() + "=" + std::string(text)));
      continue;
    }
    bool is_taken = false;
    for (v1::Stock& stock : *depot.mutable_stock()) {
      const bool is_meant = item.has_value ? fold(item.product) == fold(stock.product())
                                           : !is_price || !stock.production().empty();
      if (!is_meant || !stock.has_quantity()) continue;
      take(stock, item.has_value ? item.value : text,
           draft.context_of(*draft.products.find(stock.product())));
      is_taken = true;
    }
    if (is_taken) continue;
    cell.error(quote(text) +
               (is_price && !item.has_value
                    ? " needs a \"production\""
                    : " needs the product's amount under \"stock\", as in \"PCC=5000\""));
  }
}

void set_production(double rate, const Windows& stops, double now, v1::Stock& stock) {
  stock.clear_production();
  const auto add = [&](double start, double own_rate) {
    const bool replaces =
        !stock.production().empty() && stock.production().rbegin()->start() >= start;
    v1::Usage& period = replaces ? *stock.mutable_production()->rbegin() : *stock.add_production();
    period.set_start(start);
    period.set_rate(own_rate);
  };
  add(now, rate);
  for (const Span& stop : stops) {
    if (stop.end <= now) continue;
    add(std::max(stop.start, now), 0);
    if (stop.end < Span().end) add(stop.end, rate);
  }
}

}  // namespace

void read_stock(const Row& row, v1::Depot& depot, InstanceDraft& draft) {
  read_levels(row.cell(Field::kStock), depot, draft);
  const double now = draft.calendar.now();
  const Cell production = row.cell(Field::kProduction);
  for_each_stock(production, depot, draft,
                 [&](v1::Stock& stock, std::string_view value, const NumberContext& context) {
                   if (const auto rate = read_per_time(production, value, draft.units, context))
                     set_production(*rate, {}, now, stock);
                 });
  const Cell stop = row.cell(Field::kProductionStop);
  for (v1::Stock& stock : *depot.mutable_stock()) {
    if (stop && !stock.production().empty())
      set_production(stock.production().rbegin()->rate(), draft.calendar.windows_in(row, stop), now,
                     stock);
  }
  const Cell capacity = row.cell(Field::kSiloCapacity);
  for_each_stock(capacity, depot, draft,
                 [&](v1::Stock& stock, std::string_view value, const NumberContext& context) {
                   if (const auto most = read_number(capacity, value, draft.units, context))
                     stock.set_capacity(*most);
                 });
  const Cell price = row.cell(Field::kLostProductionCost);
  for_each_stock(
      price, depot, draft,
      [&](v1::Stock& stock, std::string_view value, const NumberContext& context) {
        stock.set_lost_production_cost(read_number(price, value, draft.units, context).value_or(0));
        if (stock.lost_production_cost() > 0)
          require_horizon(price.where() + ": say until when lost production counts", draft);
      });
}

}  // namespace hpso::cli
