// Depots and customers.
#include <algorithm>
#include <map>
#include <utility>

#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

// Work that must end in the window in which it starts cannot use two that overlap as one.
std::vector<TimeWindow> without_nested(std::vector<TimeWindow> windows) {
  std::ranges::sort(windows, {},
                    [](const TimeWindow& window) { return std::pair(window.start, -window.end); });
  std::vector<TimeWindow> kept;
  for (const TimeWindow& window : windows) {
    if (kept.empty() || kept.back().end < window.end) kept.push_back(window);
  }
  return kept;
}

// Keeps the lowest limit per vehicle type, so that a long list costs the search nothing.
std::vector<LoadLimit> read_load_limits(InstanceReader& reader,
                                        const Repeated<v1::LoadLimit>& given, const Path& site) {
  std::map<int, Weight> lowest;
  for (int index = 0; index < given.size(); ++index) {
    const Path path = site.field("load_limits", index);
    const std::string& id = given[index].vehicle_type();
    const int type =
        id.empty() ? kNone
                   : reader.vehicle_types.resolve(id, path.field("vehicle_type"), reader.findings);
    const Weight weight =
        reader.number(given[index].max_weight(), kBoundRange, path.field("max_weight"));
    Weight& kept = lowest.try_emplace(type, weight).first->second;
    kept = std::min(kept, weight);
  }
  std::vector<LoadLimit> limits;
  limits.reserve(lowest.size());
  for (const auto& [type, weight] : lowest) limits.push_back({type, weight});
  return limits;
}

template <class Message>
int read_site_location(InstanceReader& reader, const Message& given, const Path& path) {
  const Path at = path.field("location");
  if (!given.location().empty()) {
    return reader.locations.resolve(given.location(), at, reader.findings);
  }
  const int location = reader.locations.find(given.id());
  if (location == kNone && !given.id().empty()) {
    reader.findings.error(Diagnostic::CODE_UNKNOWN_ID, at,
                          "is empty, and no location has the id " + in_quotes(given.id()));
  }
  return location;
}

template <class Message>
void read_site(InstanceReader& reader, const Message& given, const Path& path, Site& site) {
  site.id = given.id();
  site.location = read_site_location(reader, given, path);
  for (int index = 0; index < given.time_windows_size(); ++index) {
    site.windows.push_back(
        reader.window(given.time_windows(index), path.field("time_windows", index)));
  }
  site.finish_in_window = given.finish_in_window() && !site.windows.empty();
  site.windows = (site.finish_in_window ? without_nested : merged_windows)(std::move(site.windows));
  site.load_limits = read_load_limits(reader, given.load_limits(), path);
  site.service_time =
      reader.number(given.service_time(), kMeasureRange, path.field("service_time"));
}

// Resolves the product of each entry in a site's list, where none may appear twice.
class ListedProducts {
 public:
  explicit ListedProducts(InstanceReader& reader)
      : reader_(reader), last_site_(reader.problem.products.size(), kNone) {}

  int resolve(const std::string& id, int site, const Path& entry) {
    const Path path = entry.field("product");
    const int product = reader_.products.resolve(id, path, reader_.findings);
    if (product != kNone && std::exchange(last_site_[product], site) == site) {
      reader_.findings.error(Diagnostic::CODE_DUPLICATE_ID, path,
                             in_quotes(id) + " is already in this list; add the quantities up");
    }
    return product;
  }

 private:
  InstanceReader& reader_;
  std::vector<int> last_site_;
};

std::vector<Quantity> read_stock(InstanceReader& reader, int depot, const Path& path,
                                 ListedProducts& listed) {
  const auto& given = reader.instance.depots(depot).stock();
  std::vector<Quantity> stock(reader.problem.products.size(),
                              given.empty() ? kUnlimitedQuantity : 0);
  for (int index = 0; index < given.size(); ++index) {
    const Path entry = path.field("stock", index);
    const int product = listed.resolve(given[index].product(), depot, entry);
    const double units =
        given[index].has_quantity()
            ? reader.number(given[index].quantity(), kBoundRange, entry.field("quantity"))
            : kInfinity;
    if (product == kNone) continue;
    stock[product] = units > limits::kTotalQuantity ? kUnlimitedQuantity : to_quantity(units);
  }
  return stock;
}

void read_orders(InstanceReader& reader, int customer, const Path& path, ListedProducts& listed) {
  std::vector<Order>& orders = reader.problem.orders;
  const auto first = static_cast<int>(orders.size());
  const auto& demands = reader.instance.customers(customer).demands();
  for (int index = 0; index < demands.size(); ++index) {
    const Path entry = path.field("demands", index);
    const int product = listed.resolve(demands[index].product(), customer, entry);
    Order order = read_demand(reader, demands[index], entry);
    order.customer = customer;
    order.product = product;
    if (order.quantity > 0 || order.tank != kNone) orders.push_back(order);
  }
  std::ranges::sort(orders.begin() + first, orders.end(), {}, &Order::product);
  reader.problem.customers[customer].first_order = first;
  reader.problem.customers[customer].end_order = static_cast<int>(orders.size());
}

void read_due_time(InstanceReader& reader, const v1::Customer& given, const Path& path,
                   Customer& customer) {
  customer.lateness_cost =
      reader.number(given.lateness_cost(), kCostRange, path.field("lateness_cost"));
  if (given.has_due_time()) {
    customer.due_time = reader.number(given.due_time(), kMeasureRange, path.field("due_time"));
    if (given.lateness_cost() == 0) {
      reader.warn_of_no_effect(path.field("due_time"),
                               "without a lateness_cost, being late is free");
    }
  } else if (customer.lateness_cost > 0) {
    reader.warn_of_no_effect(path.field("lateness_cost"), "the customer has no due_time");
  }
}

void limit_orders(InstanceReader& reader) {
  const std::vector<Order>& orders = reader.problem.orders;
  if (orders.size() > limits::kOrders) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path("customers"),
                          "they have " + std::to_string(orders.size()) + " demands; the limit is " +
                              std::to_string(limits::kOrders));
  }
  double total = 0;
  for (const Order& order : orders) total += to_units(order.quantity);
  if (total > limits::kTotalQuantity) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path("customers"),
                          "their demands add up to " + number_text(total) + ", past the limit of " +
                              number_text(limits::kTotalQuantity) + "; choose a larger unit");
  }
}

}  // namespace

std::vector<TimeWindow> merged_windows(std::vector<TimeWindow> windows) {
  std::ranges::sort(windows, {}, &TimeWindow::start);
  std::vector<TimeWindow> disjoint;
  for (const TimeWindow& window : windows) {
    if (disjoint.empty() || disjoint.back().end < window.start) {
      disjoint.push_back(window);
    } else {
      disjoint.back().end = std::max(disjoint.back().end, window.end);
    }
  }
  return disjoint;
}

void read_depots(InstanceReader& reader) {
  ListedProducts listed(reader);
  for (int index = 0; index < reader.instance.depots_size(); ++index) {
    const v1::Depot& given = reader.instance.depots(index);
    const Path path("depots", index);
    Depot& depot = reader.problem.depots.emplace_back();
    read_site(reader, given, path, depot);
    depot.stock = read_stock(reader, index, path, listed);
    if (given.has_load_rate()) {
      depot.time_per_unit =
          1 / reader.number(given.load_rate(), kRatioRange, path.field("load_rate"));
    }
  }
}

void read_customers(InstanceReader& reader) {
  ListedProducts listed(reader);
  reader.problem.customers.resize(reader.instance.customers_size());
  for (int index = 0; index < reader.instance.customers_size(); ++index) {
    const v1::Customer& given = reader.instance.customers(index);
    const Path path("customers", index);
    Customer& customer = reader.problem.customers[index];
    read_site(reader, given, path, customer);
    read_orders(reader, index, path, listed);
    if (given.has_discharge_rate()) {
      customer.time_per_unit =
          1 / reader.number(given.discharge_rate(), kRatioRange, path.field("discharge_rate"));
    }
    if (given.has_max_visits()) {
      customer.max_visits = read_count(given.max_visits(), kUnlimitedCount,
                                       path.field("max_visits"), reader.findings);
    }
    customer.vehicle_types.only = reader.resolve_all(
        given.allowed_vehicle_types(), reader.vehicle_types, path, "allowed_vehicle_types");
    customer.visit_cost = reader.number(given.visit_cost(), kCostRange, path.field("visit_cost"));
    customer.release_time =
        reader.number(given.release_time(), kMeasureRange, path.field("release_time"));
    read_due_time(reader, given, path, customer);
    customer.all_or_nothing = given.all_or_nothing();
    if (customer.all_or_nothing && !given.demands().empty() &&
        std::ranges::all_of(given.demands(), &v1::Demand::has_tank)) {
      reader.warn_of_no_effect(path.field("all_or_nothing"), "it is for orders, not for tanks");
    }
    customer.min_time_between_visits = reader.number(given.min_time_between_visits(), kMeasureRange,
                                                     path.field("min_time_between_visits"));
  }
  limit_orders(reader);
}

}  // namespace hpso::wire
