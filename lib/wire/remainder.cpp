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
#include "plan/promises.h"
#include "plan/site_calendar.h"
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
        tank_drops(drops_per_tank(problem, routes)),
        loadings(loadings_per_silo(problem, routes)) {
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
      const int order = find_order(problem, stop.customer, delivery.product);
      if (order != kNone) delivered[order] += delivery.quantity;
    }
  }

  std::map<std::pair<int, int>, double> drawn;  // per depot and product
  std::vector<double> delivered;                // per order
  std::vector<int> visits;                      // per customer
  std::vector<Time> last_visit;                 // per customer
  std::vector<std::vector<TankDrop>> tank_drops;
  std::vector<std::vector<SiloLoading>> loadings;
};

void advance_order(v1::Demand& demand, double delivered, double still_planned) {
  if (delivered == 0) return;
  double left = less(demand.quantity(), delivered);
  if (demand.unsplittable() || left <= kNegligibleQuantity) left = 0;
  // What the plan still brings may be a rounding error more than that.
  if (still_planned > 0 &&
      still_planned <= demand.quantity() - delivered + 2 * kNegligibleQuantity) {
    left = std::max({left, less(still_planned, 0), to_units(1)});
  }
  demand.set_quantity(left);
  if (demand.has_min_quantity()) {
    demand.set_min_quantity(std::min(left, less(demand.min_quantity(), delivered)));
  }
}

// Nothing happens before `time` any more.
void start_rates_at(Repeated<v1::Usage>& rates, Time time) {
  Repeated<v1::Usage> later;
  for (int index = 0; index < rates.size(); ++index) {
    if (index + 1 < rates.size() && rates[index + 1].start() <= time) continue;
    v1::Usage& rate = later.add(v1::Usage(rates[index]));
    rate.set_start(std::max(time, rate.start()));
  }
  rates = std::move(later);
}

// The level at `time` becomes that at time 0.
void advance_tank(v1::Tank& message, Tank tank, std::vector<TankDrop> drops, Time time) {
  // The problem's tank knows no usage after the horizon, which the host may now move.
  tank.usage.clear();
  for (const v1::Usage& usage : message.usage())
    tank.usage.push_back({usage.start(), usage.rate()});
  const double level = follow_tank(tank, std::move(drops), time).final_level;
  message.set_level(std::min(less(level, 0), message.capacity()));
  start_rates_at(*message.mutable_usage(), time);
}

// Likewise.
void advance_silo(v1::Stock& message, const Silo& silo, std::span<const SiloLoading> loadings,
                  Time time) {
  SiloLevel level(silo, time);
  for (const SiloLoading& loading : loadings) level.load(loading);
  level.produce_until(time);
  const double most = message.has_capacity() ? message.capacity() : limits::kQuantity;
  message.set_quantity(std::min(less(level.level(), 0), most));
  start_rates_at(*message.mutable_production(), time);
}

// A customer who has got a part must now get the rest.
void require_the_rest(v1::Customer& customer) {
  customer.set_all_or_nothing(false);
  for (v1::Demand& demand : *customer.mutable_demands()) {
    if (!demand.has_tank() && !demand.has_min_quantity()) demand.clear_shortfall_cost();
  }
}

// A call that has begun keeps its berth until it leaves.
void book_begun_calls(v1::Instance& instance, const Problem& problem,
                      const std::vector<Plan::Route>& done, Time time) {
  for (const Plan::Route& route : done) {
    for (const Booking::Stay& stay : booking_of(problem, route).stays) {
      if (stay.time.end <= time) continue;
      v1::TimeWindow& booking = *instance.mutable_locations(stay.location)->add_bookings();
      booking.set_start(std::max(0.0, stay.time.start));
      booking.set_end(stay.time.end);
    }
  }
}

// Each stop is promised as it stands, with the weight of the nearest earlier promise to its
// customer.
void promise_stops(v1::Instance& instance, const Problem& problem, const Plan::Route& route,
                   const std::string& vehicle) {
  for (const Plan::Trip& trip : route.trips) {
    for (const Plan::Stop& stop : trip.stops) {
      v1::Promise& promise = *instance.mutable_baseline()->add_promises();
      promise.set_customer(problem.customers[stop.customer].id);
      promise.set_vehicle(vehicle);
      if (kMeasureRange.contains(stop.service_start)) promise.set_time(stop.service_start);
      const std::span<const Promise> earlier = promises_to(problem, stop.customer);
      if (earlier.empty()) continue;
      const double weight =
          std::ranges::min(earlier, {}, [&](const Promise& it) {
            return std::abs(it.time.value_or(stop.service_start) - stop.service_start);
          }).weight;
      if (weight != 1) promise.set_weight(weight);
    }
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
      const int product = products.find(stock.product());
      const auto drawn = done.drawn.find({depot, product});
      if (const int silo = problem.find_silo(depot, product); silo != kNone) {
        advance_silo(stock, problem.silos[silo], done.loadings[silo], time);
      } else if (drawn != done.drawn.end() && stock.has_quantity()) {
        stock.set_quantity(less(stock.quantity(), drawn->second));
      }
    }
  }
  for (int index = 0; index < instance.customers_size(); ++index) {
    v1::Customer& customer = *instance.mutable_customers(index);
    if (customer.has_max_visits())
      customer.set_max_visits(std::max(0, customer.max_visits() - done.visits[index]));
    if (customer.all_or_nothing() && done.visits[index] > 0) require_the_rest(customer);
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

// Only a vehicle under way can start after its shift. For another, that shrinks to its end.
void start_shift_at(v1::VehicleType& type, Time time) {
  const v1::TimeWindow& shift = type.shift();
  const Time start = shift.has_end() && !type.under_way() ? std::min(time, shift.end()) : time;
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
    if (now->if_longer_than) rule.set_if_longer_than(*now->if_longer_than);
    if (now->window) rule.mutable_window()->set_start(now->window->start);
  }
}

void use_up_limits(const VehicleState& state, v1::VehicleType& type) {
  if (type.has_max_trips()) type.set_max_trips(std::max(0, type.max_trips() - state.loadings));
  for (v1::Overtime& tier : *type.mutable_overtime()) {
    if (tier.has_duration()) tier.set_duration(std::max(0.0, tier.duration() - state.duration));
  }
  if (type.has_max_distance()) {
    type.set_max_distance(std::max(0.0, type.max_distance() - state.distance));
  }
  const Time left = type.has_max_duration() ? type.max_duration() - state.duration : kInfinity;
  if (left == kInfinity && state.longest_without_break == kInfinity) return;
  type.set_max_duration(std::clamp(left, 0.0, state.longest_without_break));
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
      if (own.has_count()) {
        // Its day is over. A name beyond the count is ignored, but a customer may still give it.
        while (shared.vehicle_names_size() < problem.vehicle_types[index].count)
          shared.add_vehicle_names();
        shared.add_vehicle_names(problem.vehicle_types[index].name_of(state.vehicle));
        continue;
      }
      std::string id = shared.id() + '#' + std::to_string(state.vehicle + 1);
      while (!ids.insert(id).second) id += '+';
      split[shared.id()].push_back(id);
      own.set_id(id);
      *own.mutable_vehicle_names() = {};
      own.add_vehicle_names(problem.vehicle_types[index].name_of(state.vehicle));
      index = instance.vehicle_types_size();
      *instance.add_vehicle_types() = std::move(own);
    }
    if (!state.is_back) routes.emplace_back(state.rest).vehicle_type = index;
  }
  extend_site_rules(instance, split);
  return routes;
}

// The vehicles that stay with their type close ranks, and keep their names.
void name_remaining_vehicles(const VehicleType& type, const std::set<int>& gone,
                             v1::VehicleType& message) {
  Repeated<std::string> names;
  for (int number = 0; number < type.count; ++number) {
    if (!gone.contains(number)) names.add(type.name_of(number));
  }
  for (int index = type.count; index < message.vehicle_names_size(); ++index)
    names.add(std::string(message.vehicle_names(index)));
  *message.mutable_vehicle_names() = std::move(names);
}

}  // namespace

std::vector<Plan::Route> advance_instance(v1::Instance& instance, const Problem& problem,
                                          const Plan& plan, Time time) {
  PlanState state = advance(problem, plan, time);
  if (instance.has_baseline()) instance.mutable_baseline()->clear_promises();
  std::vector<std::set<int>> gone(problem.vehicle_types.size());
  for (const VehicleState& vehicle : state.vehicles) {
    gone[vehicle.vehicle_type].insert(vehicle.vehicle);
    promise_stops(instance, problem, vehicle.rest,
                  problem.vehicle_types[vehicle.vehicle_type].name_of(vehicle.vehicle));
  }
  std::vector<Plan::Route> routes = split_off_vehicles(instance, problem, state.vehicles);

  std::vector<bool> has_waiting(problem.vehicle_types.size());
  for (Plan::Route& route : state.waiting) {
    const std::set<int>& left = gone[route.vehicle_type];
    promise_stops(instance, problem, route,
                  problem.vehicle_types[route.vehicle_type].name_of(route.vehicle));
    route.vehicle -= static_cast<int>(std::distance(left.begin(), left.lower_bound(route.vehicle)));
    has_waiting[route.vehicle_type] = true;
    routes.push_back(std::move(route));
  }
  for (int index = 0; index < std::ssize(problem.vehicle_types); ++index) {
    const VehicleType& before = problem.vehicle_types[index];
    if (before.count == 1 && !gone[index].empty()) continue;
    v1::VehicleType& type = *instance.mutable_vehicle_types(index);
    if (!gone[index].empty()) name_remaining_vehicles(before, gone[index], type);
    start_shift_at(type, time);
    if (!has_waiting[index] && before.shift.end < time && !before.must_run()) type.set_count(0);
  }
  book_begun_calls(instance, problem, state.done, time);
  advance_sites(instance, problem, Flows(problem, state.done), Flows(problem, routes), time);
  std::ranges::stable_sort(routes, {}, &Plan::Route::vehicle_type);
  return routes;
}

}  // namespace hpso::wire
