#include "import/orders.h"

#include <algorithm>
#include <map>
#include <utility>

#include "import/sites.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::string_view kUnnamedProduct = "cargo";

Field customer_field(const Table& table) {
  if (table.find(Field::kId)) return Field::kId;
  if (table.find(Field::kSite)) return Field::kSite;
  return table.find(Field::kTown) ? Field::kTown : Field::kId;
}

// The paper's Table 9 has the distances beside the orders: a column for each row's site.
void find_distance_columns(Table& table) {
  Names sites;
  for (const Row& row : table.rows()) {
    if (customer_cell(row)) sites.add(customer_cell(row).peek());
  }
  std::map<int, std::size_t> column_of_site;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    const auto site = sites.find(table.columns()[i].name);
    if (site && table.columns()[i].field != customer_field(table)) column_of_site[*site] = i;
  }
  if (sites.size() < 2 || std::cmp_less(column_of_site.size(), sites.size())) return;
  for (const Row& row : table.rows()) {
    const auto site = sites.find(customer_cell(row).peek());
    if (site &&
        read_written_number(row.at(column_of_site[*site]).peek()).with_point.value_or(0) != 0)
      return;
  }
  for (const auto& [site, i] : column_of_site) {
    table.columns()[i].field = Field::kSiteLabel;
    table.columns()[i].dimension = {Measure::kDistance};
  }
}

bool has_quantities(const Table& table, std::size_t column) {
  return std::any_of(table.rows().begin(), table.rows().end(), [&](const Row& row) {
    const WrittenNumber number = read_written_number(row.at(column).peek());
    return number.valid() &&
           (number.unit.empty() || is_known_unit(number.unit, Measure::kQuantity));
  });
}

void find_product_columns(Table& table, const Names& listed) {
  Names seen;
  for (std::size_t i = 0; i < table.columns().size(); ++i) {
    Column& column = table.columns()[i];
    Column product = column;
    make_product_column(product);
    const bool guessed = listed.size() == 0 && column.field == Field::kUnknown &&
                         !is_bookkeeping(column) && has_quantities(table, i);
    const bool named = column.field == Field::kProductQuantity ||
                       (listed.find(product.name) && column.field != Field::kIgnored &&
                        column.field != Field::kSiteLabel);
    if ((!guessed && !named) || column.field == customer_field(table)) continue;
    const std::string hint = guessed && column.name.size() > 7
                                 ? suggestion(column.name, column_names(kOrdersTable))
                                 : "";
    if (!hint.empty()) table.notes().warn(table.where_header(i) + ": read as a product" + hint);
    if (seen.find(product.name))
      throw BadInput(table.where_header(i) + ": this product has two columns");
    seen.add(product.name);
    column = std::move(product);
  }
  if (seen.size() == 0) table.require(Field::kQuantity);
}

class OrderReader {
 public:
  OrderReader(Table& table, InstanceDraft& draft)
      : table_(table), draft_(draft), instance_(draft.result.instance) {}

  void read() {
    for (std::size_t i = 0; i < table_.columns().size(); ++i) {
      if (table_.columns()[i].field != Field::kProductQuantity) continue;
      const auto product = draft_.product(table_.columns()[i].name, table_.where_header(i));
      if (product) product_columns_.emplace_back(*product, i);
    }
    for (const Row& row : table_.rows()) read_row(row);
    name_customers();
  }

 private:
  void read_row(const Row& row) {
    const Cell who = customer_cell(row);
    const Cell place = site_cell(row);
    if (!place) {
      place.error("this cell is empty; every order needs its customer");
      return;
    }
    Site& site = draft_.site(place.text(), place.where());
    read_place(row, site, draft_);
    const std::vector<v1::Demand> demands = read_demands(row);
    if (demands.empty()) {
      if (!site.row) site.row = row;  // it may describe the depot
      return;
    }
    site.has_orders = true;
    v1::Customer customer;
    const bool own_name = who && fold(who.text()) != fold(site.location.id());
    customer.set_id(own_name ? customer_names_[customer_names_.add(who.text())]
                             : site.location.id());
    customer.set_location(site.location.id());
    read_rules(row, site, customer);
    for (const v1::Demand& demand : demands) add_demand(row, customer, demand);
  }

  // Beside a customer, a city is the site only if the other tables know it and not the customer.
  [[nodiscard]] Cell site_cell(const Row& row) const {
    if (const Cell site = row.cell(Field::kSite)) return site;
    const Cell customer = customer_cell(row);
    const Cell town = row.cell(Field::kTown);
    return town && draft_.site_names.find(town.peek()) && !draft_.site_names.find(customer.peek())
               ? town
               : customer;
  }

  std::optional<double> read_quantity(const Row& row, const Cell& cell) {
    const Cell unit = row.cell(Field::kUnit);
    if (!cell || !unit || is_dash(cell.text())) return read_number(cell, draft_.units);
    if (!draft_.units.ratio(Measure::kQuantity, unit.text())) {
      return unit.error(quote(unit.text()) + " cannot be converted to " +
                        quote(draft_.units.name(Measure::kQuantity)));
    }
    return read_number(cell, cell.text() + " " + unit.text(), draft_.units);
  }

  std::vector<v1::Demand> read_demands(const Row& row) {
    std::vector<std::pair<int, Cell>> cells;
    for (const auto& [product, column] : product_columns_)
      cells.emplace_back(product, row.at(column));
    if (product_columns_.empty() && (row.cell(Field::kQuantity) || row.cell(Field::kProduct))) {
      const Cell quantity = row.required(Field::kQuantity);
      if (const auto product = product_of(row)) cells.emplace_back(*product, quantity);
    }
    std::vector<v1::Demand> demands;
    for (const auto& [product, cell] : cells) {
      const double quantity = read_quantity(row, cell).value_or(0);
      if (quantity == 0) continue;
      v1::Demand& demand = demands.emplace_back();
      demand.set_product(draft_.products[product]);
      demand.set_quantity(quantity);
      demand.set_unsplittable(read_flag(row.cell(Field::kUnsplittable)).value_or(false));
      demand.set_min_drop(read_number(row.cell(Field::kMinDrop), draft_.units).value_or(0));
      const auto cost = read_number(row.cell(Field::kShortfallCost), draft_.units);
      if (cost) demand.set_shortfall_cost(*cost);
    }
    return demands;
  }

  std::optional<int> product_of(const Row& row) {
    if (!table_.find(Field::kProduct)) {
      if (draft_.products.size() == 1) return 0;
      if (draft_.products_are_listed) table_.require(Field::kProduct);
      draft_.notes.warn(table_.name() + ": there is no column \"product\", so every order is for " +
                        quote(kUnnamedProduct));
      return draft_.product(kUnnamedProduct, row.where());
    }
    const Cell cell = row.cell(Field::kProduct);
    if (!cell && read_written_number(row.cell(Field::kQuantity).text()).with_point == 0)
      return std::nullopt;
    return row.required(Field::kProduct) ? draft_.product(cell.text(), cell.where()) : std::nullopt;
  }

  // An order's own values replace its site's, but it must keep to both rows' windows.
  void read_rules(const Row& row, const Site& site, v1::Customer& customer) {
    Windows opening_hours;
    if (site.row && site.row->table().kind() == kSitesTable) {
      read_visit_rules(*site.row, customer, draft_);
      opening_hours = draft_.calendar.windows(*site.row);
    }
    read_visit_rules(row, customer, draft_);
    const auto windows = common_times(opening_hours, draft_.calendar.windows(row));
    if (!windows) {
      draft_.notes.error(row.where() + ": the order's window is outside the site's in " +
                         site.row->where());
      return;
    }
    for (const Span& span : *windows) *customer.add_time_windows() = window_message(span);
  }

  // Orders at one site with the same rules are one customer, which has one demand per product.
  void add_demand(const Row& row, const v1::Customer& rules, const v1::Demand& demand) {
    std::vector<int>& alike = customers_by_rules_[rules.SerializeAsString()];
    for (const int index : alike) {
      auto& demands = *instance_.mutable_customers(index)->mutable_demands();
      const auto same = std::find_if(demands.begin(), demands.end(), [&](const v1::Demand& other) {
        return other.product() == demand.product();
      });
      if (same == demands.end()) {
        *demands.Add() = demand;
        return;
      }
      if (!can_be_added_up(*same, demand)) continue;
      same->set_quantity(same->quantity() + demand.quantity());
      draft_.notes.warn(row.where() + ": " + quote(rules.id()) + " has ordered " +
                        quote(demand.product()) +
                        " in an earlier row too; the quantities are added up");
      return;
    }
    alike.push_back(instance_.customers_size());
    draft_.note_row("customers", instance_.customers_size(), row.where());
    v1::Customer& customer = *instance_.add_customers() = rules;
    *customer.add_demands() = demand;
  }

  static bool can_be_added_up(const v1::Demand& a, const v1::Demand& b) {
    return !a.unsplittable() && !b.unsplittable() && a.min_drop() == b.min_drop() &&
           a.has_shortfall_cost() == b.has_shortfall_cost() &&
           a.shortfall_cost() == b.shortfall_cost();
  }

  // "Leeds", "Leeds #2", ...
  void name_customers() {
    Names taken;
    for (const v1::Customer& customer : instance_.customers()) taken.add(customer.id());
    std::map<std::string, int> uses;
    for (v1::Customer& customer : *instance_.mutable_customers()) {
      const std::string name = customer.id();
      if (int& number = uses[name]; ++number > 1) {
        while (taken.find(name + " #" + std::to_string(number))) ++number;
        customer.set_id(name + " #" + std::to_string(number));
      }
      if (customer.id() == customer.location()) customer.clear_location();
    }
  }

  Table& table_;
  InstanceDraft& draft_;
  v1::Instance& instance_;
  std::vector<std::pair<int, std::size_t>> product_columns_;
  Names customer_names_;
  std::map<std::string, std::vector<int>> customers_by_rules_;
};

}  // namespace

Cell customer_cell(const Row& row) {
  row.table().require(customer_field(row.table()));
  return row.cell(customer_field(row.table()));
}

void read_products(Table& table, InstanceDraft& draft) {
  for (const Row& row : table.rows()) {
    const Cell id = row.required(Field::kId);
    if (!id) continue;
    if (draft.products.find(id.text())) id.error(quote(id.text()) + " is listed twice");
    draft.product(id.text(), row.where());
  }
  draft.notes.throw_errors();
  draft.products_are_listed = true;
  for (int i = 0; i < draft.products.size(); ++i) {
    const Row& row = table.rows()[i];
    v1::Product& product = *draft.result.instance.mutable_products(i);
    if (const auto density = read_number(row.cell(Field::kDensity), draft.units)) {
      product.set_density(*density);
    } else if (table.find(Field::kDensity)) {
      row.cell(Field::kDensity).warn("without a value, the density is 1");
    }
    const Cell others = row.cell(Field::kIncompatible);
    for (const std::string_view id : draft.products.items_of(others)) {
      if (const auto other = draft.product(id, others.where()))
        product.add_incompatible_with(draft.products[*other]);
    }
  }
}

void classify_order_columns(Table& table, const Names& listed) {
  if (!table.find(Field::kSite) && !table.find(Field::kTown))
    table.default_to_first_column(Field::kId);
  find_distance_columns(table);
  if (table.find(Field::kProduct)) table.require(Field::kQuantity);
  if (!table.find(Field::kQuantity)) find_product_columns(table, listed);
}

void read_orders(Table& table, InstanceDraft& draft) { OrderReader(table, draft).read(); }

}  // namespace hpso::cli
