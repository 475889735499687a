// The instance is edited in place, so that every field which time does not touch stays as it was.
#include "wire/remainder.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <string>
#include <utility>

#include "plan/advance.h"
#include "plan/order_index.h"
#include "plan/tank_levels.h"
#include "wire/fields.h"
#include "wire/solution.h"

namespace hpso::wire {
namespace {

// Quantities count to six places, so 0.3 less 0.1 is 0.2.
double less(double quantity, double taken) {
  const double left = std::max(0.0, quantity - taken);
  return left <= limits::kQuantity ? to_units(to_quantity(left)) : left;
}

// What some routes load and deliver.
struct Flows {
  Flows(const Problem& problem, const std::vector<Plan::Route>& routes)
      : delivered(problem.orders.size()),
        visits(problem.customers.size()),
        last_visit(problem.customers.size(), -kInfinity),
        tank_drops(drops_per_tank(problem, routes)) {
    for (const Plan::Route& route : routes) {
      for (const Plan::Trip& trip : route.trips) {
        for (const Plan::Load& load : trip.loads)
          drawn[{trip.depot, load.product}] += load.quantity;
        for (const Plan::Stop& stop : trip.stops) add(problem, stop);
      }
    }
  }

  void add(const Problem& problem, const Plan::Stop& stop) {
    ++visits[stop.customer];
    last_visit[stop.customer] = std::max(last_visit[stop.customer], stop.service_start);
    for (const Plan::Load& delivery : stop.deliveries) {
      delivered[find_order(problem, stop.customer, delivery.product)] += delivery.quantity;
    }
  }

  std::map<std::pair<int, int>, double> drawn;  // per depot and product
  std::vector<double> delivered;                // per order
  std::vector<int> visits;                      // per customer
  std::vector<Time> last_visit;                 // per customer
  std::vector<std::vector<TankDrop>> tank_drops;
};

void advance_order(v1::Demand& demand, double delivered, double still_planned) {
  if (delivered == 0) return;
  double left = less(demand.quantity(), delivered);
  if (demand.unsplittable() || left <= kNegligibleQuantity) left = 0;
  if (still_planned > 0) left = std::max({left, less(still_planned, 0), to_units(1)});
  demand.set_quantity(left);
  if (demand.has_min_quantity()) {
    demand.set_min_quantity(std::min(left, less(demand.min_quantity(), delivered)));
  }
}

// The level at `time` becomes that at time 0, and nothing is used before `time`.
void advance_tank(v1::Tank& message, Tank tank, std::vector<TankDrop> drops, Time time) {
  // The problem's tank knows no usage after the horizon, which the host may now move.
  tank.usage.clear();
  for (const v1::Usage& usage : message.usage())
    tank.usage.push_back({usage.start(), usage.rate()});
  const double level = follow_tank(tank, std::move(drops), time).final_level;
  message.set_level(std::min(less(level, 0), message.capacity()));

  message.clear_usage();
  auto next = std::ranges::upper_bound(tank.usage, time, {}, &Usage::start);
  if (next != tank.usage.begin()) (--next)->start = time;
  for (; next != tank.usage.end(); ++next) {
    v1::Usage& usage = *message.add_usage();
    usage.set_start(next->start);
    usage.set_rate(next->rate);
  }
}

// Keeps the next stop `min_time_between_visits` after the last one. A time past the limits is
// written only if a stop is still planned, so that the instance is then refused for it.
void close_until(v1::Customer& customer, Time opens, bool is_still_visited) {
  std::vector<v1::TimeWindow> windows(customer.time_windows().begin(),
                                      customer.time_windows().end());
  if (windows.empty()) windows.emplace_back();
  std::erase_if(windows, [&](const v1::TimeWindow& window) {
    return window.has_end() && window.end() + time_tolerance(opens) < opens;
  });
  if (windows.empty() || (opens > limits::kMeasure && !is_still_visited)) {
    customer.set_max_visits(0);
    return;
  }
  customer.clear_time_windows();
  for (v1::TimeWindow& window : windows) {
    window.set_start(
        std::clamp(opens, window.start(), window.has_end() ? window.end() : kInfinity));
    *customer.add_time_windows() = window;
  }
}

void advance_sites(v1::Instance& instance, const Problem& problem, Flows done, const Flows& rest,
                   Time time) {
  const IdIndex products = IdIndex::of(problem.products, "product");
  for (int depot = 0; depot < instance.depots_size(); ++depot) {
    for (v1::Stock& stock : *instance.mutable_depots(depot)->mutable_stock()) {
      const auto drawn = done.drawn.find({depot, products.find(stock.product())});
      if (drawn == done.drawn.end() || !stock.has_quantity()) continue;
      stock.set_quantity(less(stock.quantity(), drawn->second));
    }
  }
  for (int index = 0; index < instance.customers_size(); ++index) {
    v1::Customer& customer = *instance.mutable_customers(index);
    if (customer.has_max_visits())
      customer.set_max_visits(customer.max_visits() - done.visits[index]);
    const Time opens = done.last_visit[index] + customer.min_time_between_visits();
    if (opens > time) close_until(customer, opens, rest.visits[index] > 0);
    for (v1::Demand& demand : *customer.mutable_demands()) {
      const int order = find_order(problem, index, products.find(demand.product()));
      if (order == kNone) continue;
      if (const int tank = problem.orders[order].tank; tank != kNone) {
        advance_tank(*demand.mutable_tank(), problem.tanks[tank], std::move(done.tank_drops[tank]),
                     time);
      } else {
        advance_order(demand, done.delivered[order], rest.delivered[order]);
      }
    }
  }
}

// A shift that is over cannot be written, so it shrinks to its end.
void start_shift_at(v1::VehicleType& type, Time time) {
  const v1::TimeWindow& shift = type.shift();
  const Time start = shift.has_end() ? std::min(time, shift.end()) : time;
  if (start > shift.start()) type.mutable_shift()->set_start(start);
}

void write_break_rules(const VehicleState& state, v1::VehicleType& type) {
  const std::vector<v1::BreakRule> rules(type.break_rules().begin(), type.break_rules().end());
  type.clear_break_rules();
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const std::optional<BreakRule>& now = state.break_rules[index];
    if (!now) continue;
    v1::BreakRule& rule = *type.add_break_rules() = rules[index];
    rule.set_used(now->used);
    if (now->window) rule.mutable_window()->set_start(now->window->start);
  }
}

void use_up_limits(const VehicleState& state, v1::VehicleType& type) {
  if (type.has_max_trips()) type.set_max_trips(type.max_trips() - state.loadings);
  if (type.has_max_distance()) {
    type.set_max_distance(std::max(0.0, type.max_distance() - state.distance));
  }
  if (!type.has_max_duration()) return;
  type.set_max_duration(std::max(0.0, type.max_duration() - state.duration));
  if (!state.is_back) return;
  // A new route may start later, but its working day began with the old one.
  const Time day_ends = std::max(state.free_at + type.max_duration(), type.shift().start());
  if (!type.shift().has_end() || day_ends < type.shift().end()) {
    type.mutable_shift()->set_end(day_ends);
  }
}

// Makes `type` that of this one vehicle, as it stands.
void write_vehicle(const Problem& problem, const VehicleState& state, v1::VehicleType& type) {
  type.clear_count();
  type.set_fixed_cost(0);
  type.set_under_way(!state.is_back);
  type.set_start_location(problem.location_ids[state.location]);
  use_up_limits(state, type);
  start_shift_at(type, state.free_at);
  if (state.is_back && type.shift().has_end() && type.shift().end() <= state.free_at)
    type.set_count(0);
  write_break_rules(state, type);
  for (int index = 0; index < type.compartments_size(); ++index) {
    v1::Compartment& compartment = *type.mutable_compartments(index);
    const int product = state.last_products[index];
    if (product != kNone) compartment.set_last_product(problem.products[product].id);
    compartment.set_on_board(to_units(state.on_board[index]));
  }
  type.clear_locked_trips();
  for (int index = 0; index < state.locked_trips; ++index) {
    write_trip(state.rest.trips[index], problem, *type.add_locked_trips());
  }
}

// Per id of a vehicle type, those of the types that were split off it.
using SplitTypes = std::map<std::string, std::vector<std::string>>;

template <class SiteMessage>
void extend_load_limits(SiteMessage& site, const SplitTypes& split) {
  for (int index = 0, given = site.load_limits_size(); index < given; ++index) {
    v1::LoadLimit limit = site.load_limits(index);
    const auto found = split.find(limit.vehicle_type());
    if (found == split.end()) continue;
    for (const std::string& id : found->second) {
      limit.set_vehicle_type(id);
      *site.add_load_limits() = limit;
    }
  }
}

void extend_site_rules(v1::Instance& instance, const SplitTypes& split) {
  for (v1::Depot& depot : *instance.mutable_depots()) extend_load_limits(depot, split);
  for (v1::Customer& customer : *instance.mutable_customers()) {
    extend_load_limits(customer, split);
    for (int index = 0, given = customer.allowed_vehicle_types_size(); index < given; ++index) {
      const auto found = split.find(customer.allowed_vehicle_types(index));
      if (found == split.end()) continue;
      for (const std::string& id : found->second) customer.add_allowed_vehicle_types(id);
    }
  }
}

// Gives each vehicle that has left a type of its own. Returns the rest of their routes.
std::vector<Plan::Route> split_off_vehicles(v1::Instance& instance, const Problem& problem,
                                            const std::vector<VehicleState>& vehicles) {
  std::set<std::string> ids;
  for (const VehicleType& type : problem.vehicle_types) ids.insert(type.id);
  SplitTypes split;
  std::vector<Plan::Route> routes;
  for (const VehicleState& state : vehicles) {
    int index = state.vehicle_type;
    v1::VehicleType own = instance.vehicle_types(index);
    write_vehicle(problem, state, own);
    if (problem.vehicle_types[index].count == 1) {
      *instance.mutable_vehicle_types(index) = std::move(own);
    } else {
      v1::VehicleType& shared = *instance.mutable_vehicle_types(index);
      shared.set_count(shared.count() - 1);
      if (own.has_count()) continue;  // its day is over
      std::string id = shared.id() + '#' + std::to_string(state.vehicle + 1);
      while (!ids.insert(id).second) id += '+';
      split[shared.id()].push_back(id);
      own.set_id(id);
      index = instance.vehicle_types_size();
      *instance.add_vehicle_types() = std::move(own);
    }
    if (!state.is_back) routes.emplace_back(state.rest).vehicle_type = index;
  }
  extend_site_rules(instance, split);
  return routes;
}

}  // namespace

std::vector<Plan::Route> advance_instance(v1::Instance& instance, const Problem& problem,
                                          const Plan& plan, Time time) {
  PlanState state = advance(problem, plan, time);
  std::vector<Plan::Route> routes = split_off_vehicles(instance, problem, state.vehicles);

  std::vector<bool> is_single_vehicle_out(problem.vehicle_types.size());
  for (const VehicleState& vehicle : state.vehicles) {
    is_single_vehicle_out[vehicle.vehicle_type] =
        problem.vehicle_types[vehicle.vehicle_type].count == 1;
  }
  std::vector<int> numbers(problem.vehicle_types.size());
  for (Plan::Route& route : state.waiting) {
    route.vehicle = numbers[route.vehicle_type]++;
    routes.push_back(std::move(route));
  }
  for (int index = 0; index < std::ssize(problem.vehicle_types); ++index) {
    if (is_single_vehicle_out[index]) continue;
    v1::VehicleType& type = *instance.mutable_vehicle_types(index);
    start_shift_at(type, time);
    if (numbers[index] == 0 && problem.vehicle_types[index].shift.end < time) type.set_count(0);
  }
  advance_sites(instance, problem, Flows(problem, state.done), Flows(problem, routes), time);
  std::ranges::stable_sort(routes, {}, &Plan::Route::vehicle_type);
  return routes;
}

}  // namespace hpso::wire
