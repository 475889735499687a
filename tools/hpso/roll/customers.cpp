// Today's tables may list only what is new, or all that yesterday's did, so each row is first
// looked for among the orders and tanks that the instance has.
#include "import/customers.h"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "import/order_columns.h"
#include "import/orders.h"
#include "import/tanks.h"
#include "roll/update.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

using Customers = google::protobuf::RepeatedPtrField<v1::Customer>;

struct DemandRef {
  int customer, demand;

  auto operator<=>(const DemandRef&) const = default;
};

// Whether the tables call it so: "Leeds #2" is another order of Leeds.
bool is_called(const v1::Customer& customer, const std::string& name) {
  const std::string id = fold(customer.id());
  const std::string start = fold(name) + " #";
  return id == fold(name) || (id.starts_with(start) && all_digits(id.substr(start.size())));
}

bool share_a_reference(const v1::Demand& a, const v1::Demand& b) {
  const std::string list = fold(a.reference()), other = fold(b.reference());
  const std::vector<std::string_view> items = split(list, ",");
  return std::ranges::find_first_of(items, split(other, ",")) != items.end();
}

bool is_open(const v1::Demand& demand) { return demand.has_tank() || demand.quantity() > 0; }

class CustomerUpdate {
 public:
  explicit CustomerUpdate(const Update& update) : update_(update), draft_(update.draft) {
    for (const v1::Customer& customer : update.yesterday.instance.customers())
      before_[customer.id()] = &customer;
    customers_.Swap(update.instance.mutable_customers());
    for (int i = 0; i < customers_.size(); ++i) {
      by_site_[location_of(customers_[i])].push_back(i);
      ids_.add(customers_[i].id());
    }
  }

  void apply(const TableSet& tables) {
    CustomerBook book(draft_);
    if (Table* orders = tables.find(kOrdersTable)) read_orders(*orders, book, draft_);
    if (Table* tanks = tables.find(kTanksTable)) {
      read_tanks(*tanks, book, draft_,
                 [&](const Row& row, int product) { return tank_of(row, product, book); });
    }
    draft_.notes.throw_errors();
    taken_.clear();
    const std::map<std::string, std::string> places = draft_.result.rows;
    std::erase_if(draft_.result.rows,
                  [](const auto& entry) { return entry.first.starts_with("customers"); });
    const Customers& listed = update_.instance.customers();
    for (int i = 0; i < listed.size(); ++i) {
      std::vector<std::string> rows(listed[i].demands_size());
      for (std::size_t k = 0; k < rows.size(); ++k)
        rows[k] =
            places.at("customers[" + std::to_string(i) + "].demands[" + std::to_string(k) + "]");
      merge(listed[i], book.first_row(i), rows);
    }
    for (int i = 0; i < customers_.size(); ++i) {
      if (!updated_.contains(i)) apply_site_row(i);
    }
    update_.instance.mutable_customers()->Swap(&customers_);
  }

 private:
  v1::Demand& at(DemandRef ref) { return *customers_[ref.customer].mutable_demands(ref.demand); }

  Site& site_of(const v1::Customer& customer) { return draft_.site(location_of(customer), ""); }

  // The first demand for the product at the site that `fits`, and that no other row has taken.
  template <class Predicate>
  std::optional<DemandRef> take(const std::string& site, const std::string& product,
                                const Predicate& fits) {
    for (const int index : by_site_[site]) {
      for (int k = 0; k < customers_[index].demands_size(); ++k) {
        const v1::Demand& demand = at({index, k});
        if (demand.product() == product && fits(customers_[index], demand) &&
            taken_.insert({index, k}).second)
          return DemandRef{index, k};
      }
    }
    return std::nullopt;
  }

  std::optional<DemandRef> take_tank(const std::string& site, const std::string& name,
                                     const std::string& product, const std::string& reference) {
    return take(site, product, [&](const v1::Customer& customer, const v1::Demand& demand) {
      return demand.has_tank() && (fold(name) == fold(site) || is_called(customer, name)) &&
             (reference.empty() || demand.reference().empty() ||
              fold(reference) == fold(demand.reference()));
    });
  }

  const v1::Demand* tank_of(const Row& row, int product, const CustomerBook& book) {
    const Cell place = book.site_cell(row);
    const std::string site = draft_.site(place.peek(), place.where()).location.id();
    const std::string name = customer_cell(row) ? customer_cell(row).peek() : site;
    const auto known =
        take_tank(site, name, draft_.products[product], row.cell(Field::kReference).peek());
    if (known || row.cell(Field::kCapacity)) return known ? &at(*known) : nullptr;
    const std::string hint = ids_.find(name) ? "" : suggestion(name, ids_.ids());
    throw BadInput(row.where() + ": " + quote(name) + " has no further tank for " +
                   quote(draft_.products[product]) +
                   (hint.empty() ? "; a new one needs its capacity and usage" : hint));
  }

  // What was open of the order when yesterday's plan was made.
  double quantity_before(DemandRef ref) {
    return before_.at(customers_[ref.customer].id())->demands(ref.demand).quantity();
  }

  // By its order number. Without one, an order for the same time is the same order, unless that has
  // been delivered and this is for another quantity.
  std::optional<DemandRef> take_order(const v1::Customer& listed, const v1::Demand& order,
                                      const std::string& place) {
    const auto is_theirs = [&](const v1::Customer& customer, const v1::Demand& demand) {
      return !demand.has_tank() && is_called(customer, listed.id());
    };
    if (const auto same = take(location_of(listed), order.product(),
                               [&](const v1::Customer& customer, const v1::Demand& demand) {
                                 return is_theirs(customer, demand) &&
                                        share_a_reference(demand, order);
                               })) {
      return same;
    }
    bool had_one = false;
    const auto same = take(
        location_of(listed), order.product(),
        [&](const v1::Customer& customer, const v1::Demand& demand) {
          if (!is_theirs(customer, demand) ||
              (!demand.reference().empty() && !order.reference().empty()) ||
              !common_times(windows_of(customer.time_windows()), windows_of(listed.time_windows())))
            return false;
          had_one = true;
          const auto& old = before_.at(customer.id())->demands();
          return demand.quantity() > 0 ||
                 std::ranges::find(old, order.product(), &v1::Demand::product)->quantity() ==
                     order.quantity();
        });
    if (had_one && order.quantity() > 0 && (!same || at(*same).quantity() == 0)) {
      draft_.notes.warn(place + ": this is read as " +
                        (same ? "the order" : "a new order, not the one") + " that " +
                        quote(listed.id()) +
                        " has got already; an order number or a date tells them apart");
    }
    return same;
  }

  // What is left of a known order that is listed with this quantity.
  v1::Demand restated(DemandRef ref, v1::Demand order, const std::string& place) {
    const v1::Demand& known = at(ref);
    const double before = quantity_before(ref);
    const std::string what =
        printable(known.product()) + " for " + printable(customers_[ref.customer].id());
    if (before == 0 && order.quantity() > 0) {
      draft_.notes.warn(
          place + ": this order was delivered or cancelled earlier, and is not planned again");
      return known;
    }
    const double delivered = before - known.quantity();
    if (order.quantity() == before && delivered > 0) return known;
    const double left = std::max(0.0, order.quantity() - delivered);
    if (left != known.quantity()) {
      update_.tell((left == 0 ? "cancelled: " : "changed: ") + what + ", " +
                   update_.quantity_text(left) + " to deliver instead of " +
                   update_.quantity_text(known.quantity()));
    }
    if (left > known.quantity()) {
      draft_.notes.warn(place + ": this replaces the open order of " +
                        update_.quantity_text(before) +
                        "; a further order needs a number or a date of its own");
    }
    if (order.reference().empty()) order.set_reference(known.reference());
    if (order.has_min_quantity())
      order.set_min_quantity(std::max(0.0, order.min_quantity() - delivered));
    order.set_quantity(left);
    v1::Demand merged = known;
    merged.MergeFrom(order);
    merged.set_quantity(left);
    if (merged.min_quantity() > left) merged.set_min_quantity(left);
    return merged;
  }

  void tell_of_tank(DemandRef ref, const v1::Demand& read, const std::string& place) {
    const double level = read.tank().level(), planned = at(ref).tank().level();
    if (level == planned) return;
    const std::string& id = customers_[ref.customer].id();
    update_.tell("tank of " + printable(read.product()) + " at " + printable(id) + ": " +
                 update_.quantity_text(level) + ", where the plan has " +
                 update_.quantity_text(planned));
    update_.question_reading(id, place);
  }

  // An order that moves to another time must not take its customer's other orders along.
  bool must_move(DemandRef ref, const v1::Customer& listed) {
    const v1::Customer& known = customers_[ref.customer];
    return std::ranges::count_if(known.demands(), is_open) > 1 &&
           !common_times(windows_of(known.time_windows()), windows_of(listed.time_windows()));
  }

  void merge(const v1::Customer& listed, const Row& row, const std::vector<std::string>& places) {
    const Windows windows = windows_of(listed.time_windows());
    const bool is_past = !windows.empty() && windows.back().end < update_.now;
    std::vector<v1::Demand> added;
    std::set<int> kept;
    for (int k = 0; k < listed.demands_size(); ++k) {
      v1::Demand demand = listed.demands(k);
      if (is_past && demand.quantity() > 0) {
        if (!take_order(listed, demand, places[k]))
          draft_.notes.warn(places[k] + ": this order's time has passed, so it is not used");
        continue;
      }
      const auto known = demand.has_tank() ? take_tank(location_of(listed), listed.id(),
                                                       demand.product(), demand.reference())
                                           : take_order(listed, demand, places[k]);
      if (known && demand.has_tank()) tell_of_tank(*known, demand, places[k]);
      if (known && !demand.has_tank()) demand = restated(*known, demand, places[k]);
      if (known && (demand.has_tank() || !is_open(demand) || !must_move(*known, listed))) {
        at(*known) = demand;
        if (is_open(demand)) kept.insert(known->customer);
      } else if (is_open(demand)) {
        if (known) at(*known).set_quantity(0);
        if (known) at(*known).clear_min_quantity();
        if (known) at(*known).clear_reference();
        update_.tell((known ? "moved: " : "new: ") +
                     (demand.has_tank() ? "a tank" : update_.quantity_text(demand.quantity())) +
                     " of " + printable(demand.product()) + " for " + printable(listed.id()));
        added.push_back(demand);
      }
    }
    for (const int index : kept) apply_rules(index, row);
    if (!added.empty()) add_customer(listed, added, row);
  }

  void apply_rules(int index, const Row& row) {
    v1::Customer& customer = customers_[index];
    const v1::Customer old = customer;
    read_customer_rules(row, site_of(customer), customer, draft_);
    if (customer.max_visits() != old.max_visits() && old.has_max_visits()) {
      const int made = before_.at(customer.id())->max_visits() - old.max_visits();
      customer.set_max_visits(std::max(0, customer.max_visits() - made));
    }
    // Advancing has closed it until the next stop may follow the last one.
    if (old.min_time_between_visits() > 0 && !old.time_windows().empty()) {
      const auto open =
          common_times(windows_of(customer.time_windows()), {{old.time_windows(0).start()}});
      if (open) set_windows(*open, *customer.mutable_time_windows());
    }
    draft_.note_row("customers", index, row.where());
    updated_.insert(index);
  }

  // What holds for any order at a known site, unless today's tables say otherwise.
  static v1::Customer with_rules_of_site(const v1::Customer& neighbour) {
    v1::Customer customer = neighbour;
    const bool has_tank = std::ranges::any_of(neighbour.demands(), &v1::Demand::has_tank);
    if (!has_tank) customer.clear_time_windows();
    customer.clear_demands();
    customer.clear_max_visits();
    customer.clear_release_time();
    customer.clear_due_time();
    customer.clear_lateness_cost();
    customer.clear_note();
    customer.clear_allowed_vehicles();
    customer.clear_all_or_nothing();
    return customer;
  }

  void add_customer(const v1::Customer& listed, const std::vector<v1::Demand>& demands,
                    const Row& row) {
    const Site& site = site_of(listed);
    const std::vector<int>& neighbours = by_site_[site.location.id()];
    v1::Customer customer;
    if (!neighbours.empty()) {
      const v1::Customer& neighbour = customers_[neighbours.back()];
      customer = with_rules_of_site(neighbour);
      if (!site.row && !neighbour.time_windows().empty() && customer.time_windows().empty() &&
          listed.time_windows().empty()) {
        draft_.notes.warn(row.where() +
                          ": this order may come at any time, unlike the earlier one for " +
                          quote(neighbour.id()) + "; give its window, or the sites table");
      }
    }
    read_customer_rules(row, site, customer, draft_);
    customer.set_id(listed.id());
    for (int number = 2; ids_.find(customer.id()); ++number)
      customer.set_id(listed.id() + " #" + std::to_string(number));
    ids_.add(customer.id());
    customer.set_location(customer.id() == site.location.id() ? "" : site.location.id());
    customer.set_note(listed.note());
    customer.mutable_demands()->Assign(demands.begin(), demands.end());
    draft_.note_row("customers", customers_.size(), row.where());
    updated_.insert(customers_.size());
    *customers_.Add() = customer;
  }

  // For a customer who is not listed today. An order may have rules and a window of its own, so it
  // only has to keep to the site's hours.
  void apply_site_row(int index) {
    v1::Customer& customer = customers_[index];
    const std::optional<Row>& row = site_of(customer).row;
    if (std::ranges::none_of(customer.demands(), is_open)) return;
    if (row && std::ranges::any_of(customer.demands(), &v1::Demand::has_tank))
      return apply_rules(index, *row);
    const Windows hours = row ? draft_.calendar.windows(*row) : Windows{};
    const auto open = common_times(windows_of(customer.time_windows()), hours);
    if (open && !hours.empty()) set_windows(*open, *customer.mutable_time_windows());
    if (!open) {
      draft_.notes.error(
          row->where() + ": the open order of " + quote(customer.id()) +
          " is outside these hours; list it with another window, or a quantity of 0");
    } else if (!open->empty() && open->back().end < update_.now) {
      draft_.notes.warn("the window of " + quote(customer.id()) +
                        " has closed before all was delivered; " +
                        "list its orders with their numbers and another date, or a quantity of 0");
    }
  }

  const Update& update_;
  InstanceDraft& draft_;
  Customers customers_;  // the instance's, whose own place holds those of today's tables meanwhile
  std::map<std::string, const v1::Customer*> before_;  // yesterday's, by id
  std::map<std::string, std::vector<int>> by_site_;    // of the known ones
  Names ids_;
  std::set<DemandRef> taken_;
  std::set<int> updated_;
};

}  // namespace

void update_customers(const TableSet& tables, const Update& update) {
  CustomerUpdate(update).apply(tables);
}

}  // namespace hpso::cli
