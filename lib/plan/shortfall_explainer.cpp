#include "plan/shortfall_explainer.h"

#include <algorithm>
#include <utility>

#include "model/names.h"
#include "plan/order_index.h"

namespace hpso {
namespace {

double capacity_of_all_trips(const Problem& problem) {
  double total = 0;
  for (const VehicleType& type : problem.vehicle_types) {
    if (type.count > 0 && type.max_trips == kUnlimitedCount) return kInfinity;
    for (const Compartment& compartment : type.compartments) {
      total += to_units(compartment.capacity) * type.count * type.max_trips +
               to_units(compartment.on_board);
    }
  }
  return total;
}

bool closes(const Site& site) {
  return !site.windows.empty() && site.windows.back().end < kInfinity;
}

}  // namespace

ShortfallExplainer::ShortfallExplainer(const Problem& problem, const Itinerary& itinerary)
    : problem_(problem),
      text_(problem),
      prover_(problem),
      usage_(problem),
      vehicles_used_(problem.vehicle_types.size()),
      fleet_capacity_(capacity_of_all_trips(problem)) {
  for (const Order& order : problem.orders) required_ += to_units(order.required);
  for (const Itinerary::Route& route : itinerary.routes) {
    ++vehicles_used_[route.vehicle_type];
    for (const Itinerary::Trip& trip : route.trips) usage_.add(trip);
  }
}

Reason ShortfallExplainer::explain(const Order& order, bool is_priced) {
  const Quantity delivered = usage_.delivered(find_order(problem_, order.customer, order.product));
  if (std::optional<Reason> reason = prover_.find(order)) {
    // A detour that only the search has found refutes a reason that was not proven.
    if (reason->proven || delivered == 0) return *std::move(reason);
  }
  const Customer& customer = problem_.customers[order.customer];
  if (std::optional<Reason> reason = blocked_by_other_order(order)) return *std::move(reason);
  const std::vector<int> types = suitable_types(order);
  if (stock_is_spent(order, types)) {
    return likely(ShortfallCode::kNoStock, "other deliveries use up the stock of ",
                  problem_.products[order.product].id, " at every depot that could supply it");
  }
  if (is_priced) {
    return likely(ShortfallCode::kNotWorthCost, "the search found no way to ",
                  order.tank == kNone ? "deliver it" : "keep the tank up",
                  " for less than its shortfall cost of ",
                  text_.cost(order.shortfall_cost.value_or(0)), " per unit");
  }
  if (required_ > fleet_capacity_ * (1 + 1e-12)) {
    return likely(ShortfallCode::kFleetTooSmall, "the orders that must be delivered come to ",
                  text_.quantity(required_),
                  ", but all the trips that the fleet may make carry at most ",
                  text_.quantity(fleet_capacity_));
  }
  if (usage_.visits(order.customer) >= customer.max_visits) {
    return likely(ShortfallCode::kTooFewVisits, "the max_visits of ", site_name(problem_, customer),
                  " is ", customer.max_visits,
                  ", and the search found no way to bring more within that");
  }
  if (order.tank == kNone) {
    if (auto reason = rest_is_too_small(order, order.quantity - delivered, types)) return *reason;
  }
  return likely(ShortfallCode::kNotPlaced,
                order.tank == kNone ? "the search found no room for it"
                                    : "the search found no way to fill the tank in time",
                problem_.orders.size() > 1 ? " beside the other orders; " : "; ",
                remedies(order, types), " may help");
}

std::optional<Reason> ShortfallExplainer::blocked_by_other_order(const Order& order) {
  const Customer& customer = problem_.customers[order.customer];
  if (!customer.all_or_nothing || usage_.visits(order.customer) > 0) return std::nullopt;
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    const Order& other = problem_.orders[index];
    if (&other == &order || other.all_or_nothing_part() == 0) continue;
    if (const std::optional<Reason> reason = prover_.find(other)) {
      return Reason{ShortfallCode::kAllOrNothing,
                    reason->proven && other.all_or_nothing_part() == other.quantity,
                    sentence(site_name(problem_, customer), " takes all or nothing, and its ",
                             problem_.products[other.product].id, " cannot come: ", reason->text)};
    }
  }
  return std::nullopt;
}

std::vector<int> ShortfallExplainer::suitable_types(const Order& order) const {
  const auto carries = [&](const Compartment& it) { return it.products.contains(order.product); };
  std::vector<int> types;
  for (int index = 0; index < std::ssize(problem_.vehicle_types); ++index) {
    const VehicleType& type = problem_.vehicle_types[index];
    if (problem_.may_call(index, order.customer) &&
        std::ranges::any_of(type.compartments, carries)) {
      types.push_back(index);
    }
  }
  return types;
}

bool ShortfallExplainer::stock_is_spent(const Order& order, const std::vector<int>& types) const {
  bool any_drawn = false;
  for (const int type : types) {
    for (const int depot : problem_.vehicle_types[type].load_depots) {
      const Quantity left = usage_.stock_left(depot, order.product);
      if (left > 0 && left >= order.min_drop) return false;
      any_drawn |= usage_.drawn(depot, order.product) > 0;
    }
  }
  return any_drawn;
}

std::optional<Reason> ShortfallExplainer::rest_is_too_small(const Order& order, Quantity rest,
                                                            const std::vector<int>& types) const {
  Quantity least_load = kUnlimitedQuantity;
  for (const int type : types) {
    for (const Compartment& compartment : problem_.vehicle_types[type].compartments) {
      if (!compartment.products.contains(order.product)) continue;
      least_load = std::min(least_load, compartment.min_load);
    }
  }
  if (types.empty() || rest >= least_load) return std::nullopt;
  return likely(ShortfallCode::kUnderMinLoad, "what is left is less than the smallest min_load, ",
                text_.quantity(least_load),
                ", and the search found no other delivery to share a compartment with");
}

std::string ShortfallExplainer::remedies(const Order& order, const std::vector<int>& types) const {
  const Customer& customer = problem_.customers[order.customer];
  // Without a limit on time, trips or distance, one vehicle can do as much as many.
  bool is_timed = order.tank != kNone || closes(customer);
  bool limits_hours = false;
  bool limits_trips = false;
  bool limits_distance = false;
  bool has_breaks = false;
  bool has_locks = false;
  bool all_in_use = false;  // of some type
  bool limits_berths = problem_.limits_berths(customer.location);
  bool has_production = false;
  for (const int index : types) {
    const VehicleType& type = problem_.vehicle_types[index];
    limits_hours |= type.shift.end < kInfinity || type.max_duration < kInfinity;
    limits_trips |= type.max_trips != kUnlimitedCount;
    limits_distance |= type.max_distance < kInfinity;
    has_breaks |= !type.break_rules.empty();
    has_locks |= !type.locked_trips.empty();
    all_in_use |= vehicles_used_[index] >= type.count;
    for (const int depot : type.load_depots) {
      is_timed |= closes(problem_.depots[depot]);
      limits_berths |= problem_.limits_berths(problem_.depots[depot].location);
      has_production |= problem_.find_silo(depot, order.product) != kNone;
    }
  }
  std::vector<const char*> changes = {"more search time"};
  if (all_in_use && (is_timed || limits_hours || limits_trips || limits_distance)) {
    changes.push_back("more vehicles");
  }
  if (limits_hours) changes.push_back("longer working hours");
  if (limits_trips && all_in_use) changes.push_back("more trips");
  if (closes(customer)) changes.push_back("wider time windows");
  if (has_breaks && (is_timed || limits_hours)) changes.push_back("looser break rules");
  if (has_locks && all_in_use) changes.push_back("fewer locked trips");
  if (limits_berths && (is_timed || limits_hours)) changes.push_back("more berths");
  if (has_production) changes.push_back("more production");
  if (!customer.vehicles.only.empty()) changes.push_back("more allowed vehicles");
  if (customer.all_or_nothing) changes.push_back("allowing a part of its orders");
  if (customer.min_time_between_visits > 0) changes.push_back("less time between visits");

  std::string text = changes.front();
  for (std::size_t index = 1; index < changes.size(); ++index) {
    text.append(index + 1 < changes.size() ? ", " : " or ").append(changes[index]);
  }
  return text;
}

}  // namespace hpso
