#include "import/customers.h"

#include <algorithm>

#include "import/order_columns.h"
#include "import/sites.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

bool can_be_added_up(const v1::Demand& a, const v1::Demand& b) {
  const auto is_plain = [](const v1::Demand& demand) {
    return !demand.unsplittable() && !demand.has_min_quantity() && !demand.has_tank();
  };
  return is_plain(a) && is_plain(b) && a.min_drop() == b.min_drop() &&
         a.has_shortfall_cost() == b.has_shortfall_cost() &&
         a.shortfall_cost() == b.shortfall_cost();
}

void append_once(std::string& list, const std::string& separator, const std::string& item) {
  if (item.empty() || is_dash(item)) return;
  const auto framed = [&](const std::string& text) { return separator + fold(text) + separator; };
  if (framed(list).find(framed(item)) != std::string::npos) return;
  list += (list.empty() ? "" : separator) + item;
}

}  // namespace

void CustomerBook::add(const Row& row, const std::vector<v1::Demand>& demands) {
  const Cell who = customer_cell(row);
  const Cell place = site_cell(row);
  if (!place) {
    place.error("this cell is empty; every order needs its customer");
    return;
  }
  Site& site = draft_.site(place.text(), place.where());
  const bool own_name = who && fold(who.text()) != fold(site.location.id());
  read_place(row, site, draft_);
  if (demands.empty()) {
    if (!site.row) site.row = row;  // it may describe the depot
    return;
  }
  site.has_orders = true;
  v1::Customer rules;
  rules.set_id(own_name ? customer_names_[customer_names_.add(who.text())] : site.location.id());
  rules.set_location(site.location.id());
  read_customer_rules(row, site, rules, draft_);
  std::vector<Cell> remarks = row.cells(Field::kNote);
  if (site.row && site.row->table().kind() == kSitesTable) {
    const std::vector<Cell> standing = site.row->cells(Field::kNote);
    remarks.insert(remarks.begin(), standing.begin(), standing.end());
  }
  for (const v1::Demand& demand : demands) {
    v1::Customer& customer = add_demand(row, rules, demand);
    for (const Cell& remark : remarks) append_once(*customer.mutable_note(), "; ", remark.text());
  }
}

// Beside a customer, a city is the site only if the other tables know it and not the customer.
Cell CustomerBook::site_cell(const Row& row) const {
  if (const Cell site = row.cell(Field::kSite)) return site;
  const Cell customer = customer_cell(row);
  const Cell town = row.cell(Field::kTown);
  return town && draft_.site_names.find(town.peek()) && !draft_.site_names.find(customer.peek())
             ? town
             : customer;
}

// Orders at one site with the same rules are one customer, which has one demand per product.
v1::Customer& CustomerBook::add_demand(const Row& row, const v1::Customer& rules,
                                       const v1::Demand& demand) {
  std::vector<int>& alike = customers_by_rules_[rules.SerializeAsString()];
  const auto note_demand = [&](int customer, int index) {
    draft_.note_row("customers[" + std::to_string(customer) + "].demands", index, row.where());
  };
  for (const int index : alike) {
    v1::Customer& customer = *instance_.mutable_customers(index);
    auto& demands = *customer.mutable_demands();
    const auto same = std::find_if(demands.begin(), demands.end(), [&](const v1::Demand& other) {
      return other.product() == demand.product();
    });
    if (same == demands.end()) {
      note_demand(index, demands.size());
      *demands.Add() = demand;
      return customer;
    }
    if (!can_be_added_up(*same, demand)) continue;
    same->set_quantity(same->quantity() + demand.quantity());
    append_once(*same->mutable_reference(), ", ", demand.reference());
    draft_.notes.warn(row.where() + ": " + quote(rules.id()) + " has ordered " +
                      quote(demand.product()) +
                      " in an earlier row too; the quantities are added up");
    return customer;
  }
  const int index = instance_.customers_size();
  alike.push_back(index);
  first_rows_.push_back(row);
  customers_by_id_[fold(rules.id())].push_back(index);
  draft_.note_row("customers", index, row.where());
  note_demand(index, 0);
  v1::Customer& customer = *instance_.add_customers() = rules;
  *customer.add_demands() = demand;
  return customer;
}

void CustomerBook::name_customers() {
  std::map<std::string, int> uses;
  for (int i = 0; i < instance_.customers_size(); ++i) {
    v1::Customer& customer = *instance_.mutable_customers(i);
    const std::string name = customer.id();
    if (int& number = uses[name]; ++number > 1) {
      while (!find(name + " #" + std::to_string(number)).empty()) ++number;
      customer.set_id(name + " #" + std::to_string(number));
      customers_by_id_[fold(customer.id())].push_back(i);
    }
    if (customer.id() == customer.location()) customer.clear_location();
  }
}

std::vector<int> CustomerBook::find(std::string_view id) const {
  const auto found = customers_by_id_.find(fold(id));
  return found == customers_by_id_.end() ? std::vector<int>{} : found->second;
}

std::vector<std::string> CustomerBook::ids() const {
  std::vector<std::string> all;
  for (const v1::Customer& customer : instance_.customers()) all.push_back(customer.id());
  return all;
}

// An order's own values replace its site's, but it must keep to both rows' windows.
void read_customer_rules(const Row& row, const Site& site, v1::Customer& customer,
                         InstanceDraft& draft) {
  Windows opening_hours;
  if (site.row && site.row->table().kind() == kSitesTable) {
    read_visit_rules(*site.row, row, customer, draft);
    opening_hours = draft.calendar.windows(*site.row);
  }
  read_visit_rules(row, row, customer, draft);
  const auto windows = common_times(opening_hours, draft.calendar.windows(row));
  if (!windows) {
    draft.notes.error(row.where() + ": the order's window is outside the site's in " +
                      site.row->where());
  } else if (!windows->empty()) {
    set_windows(*windows, *customer.mutable_time_windows());
  }
}

v1::Demand read_demand_terms(const Row& row, int product, InstanceDraft& draft, v1::Demand demand) {
  const NumberContext context = draft.context_of(product);
  demand.set_product(draft.products[product]);
  if (const auto least = read_amount(row, row.cell(Field::kMinDrop), context, draft.units))
    demand.set_min_drop(*least);
  if (const auto cost = read_number(row.cell(Field::kShortfallCost), draft.units, context))
    demand.set_shortfall_cost(*cost);
  const std::string& reference = row.cell(Field::kReference).text();
  if (!reference.empty() && !is_dash(reference)) demand.set_reference(reference);
  return demand;
}

std::optional<double> read_amount(const Row& row, const Cell& cell, const NumberContext& context,
                                  UnitBook& units) {
  const Cell unit = row.cell(Field::kUnit);
  const WrittenNumber number = cell.number();
  if (!number.valid()) return read_number(cell, units, context);
  // The column says what the ordered quantity is in, and what others are in that name no unit.
  const bool is_main =
      cell.column().field == Field::kQuantity || cell.column().field == Field::kProductQuantity;
  if ((!is_main && !cell.column().unit.empty()) || unit.text().empty() || number.unit == "%" ||
      fold(number.unit) == fold(unit.text())) {
    return read_number(cell, units, context);
  }
  if (!is_known_unit(unit.text(), Measure::kQuantity) &&
      !units.ratio(Measure::kQuantity, unit.text())) {
    return unit.error(quote(unit.text()) + " cannot be converted to " +
                      quote(units.name(Measure::kQuantity)));
  }
  return read_number(cell, cell.text() + " " + unit.text(), units, context);
}

}  // namespace hpso::cli
