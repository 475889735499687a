#include "property/brute_force.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "property/route_rules.h"
#include "property/route_times.h"

namespace hpso::test {
namespace {

// A stop whose time bears on other routes, or with an order one drop of it.
struct TiedEvent {
  int customer = 0;
  int order = kNone;
  int start = 0;
  int units = 0;

  auto operator<=>(const TiedEvent&) const = default;
};

// What routes take from each other.
struct Claim {
  // Per order its units, per order its drops, per customer its visits, and per depot and product
  // its units. All but the first count only where they are limited.
  std::vector<int> counts;
  std::vector<TiedEvent> events;  // sorted

  auto operator<=>(const Claim&) const = default;
};

struct Partial {
  Time end = 0;  // 0 where the makespan is free
  Cost cost = 0;
  std::vector<Itinerary::Route> routes;
};

// Per claim, the partial plans that no other beats on both end and cost.
using Fronts = std::map<Claim, std::vector<Partial>>;

bool is_beaten(Time end, Cost cost, const std::vector<Partial>& front) {
  return std::any_of(front.begin(), front.end(),
                     [&](const Partial& other) { return other.end <= end && other.cost <= cost; });
}

void add_to_front(Partial partial, std::vector<Partial>& front) {
  std::erase_if(front, [&](const Partial& other) {
    return partial.end <= other.end && partial.cost <= other.cost;
  });
  front.push_back(std::move(partial));
}

int whole_units(Quantity quantity) {
  return static_cast<int>(std::min<Quantity>(quantity / kQuantityScale, kUnlimitedCount));
}

bool visits_keep_apart(const Problem& problem, const std::vector<TiedEvent>& events) {
  for (std::size_t index = 1; index < events.size(); ++index) {
    const TiedEvent& event = events[index];
    if (event.order != kNone || events[index - 1].customer != event.customer) continue;
    const Time pause = problem.customers[event.customer].min_time_between_visits;
    if (event.start - events[index - 1].start < pause) return false;
  }
  return true;
}

struct TankOutcome {
  double shortfall = 0;
  Cost cost = 0;
};

// One unit of time after the other. Empty if the tank overflows.
std::optional<TankOutcome> tank_outcome(const Problem& problem, int order,
                                        const std::vector<TiedEvent>& events) {
  const Tank& tank = problem.tanks[problem.orders[order].tank];
  TankOutcome outcome;
  double level = to_units(tank.level);
  double lowest = level;
  for (int now = 0; now <= problem.horizon; ++now) {
    for (const TiedEvent& event : events) {
      if (event.order == order && event.start == now) level += event.units;
    }
    if (level > to_units(tank.capacity)) return std::nullopt;
    if (now == problem.horizon) break;
    double rate = 0;
    for (const Usage& usage : tank.usage) rate = usage.start <= now ? usage.rate : rate;
    const double used = std::min(level, rate);
    outcome.cost += tank.holding_cost * (level - used / 2) * (used < rate ? used / rate : 1);
    outcome.shortfall += rate - used;
    level -= used;
    lowest = std::min(lowest, level);
  }
  outcome.shortfall += std::max(0.0, to_units(tank.safety_stock) - lowest);
  outcome.cost += tank.refill_cost * (to_units(tank.capacity) - level);
  return outcome;
}

class Enumeration {
 public:
  explicit Enumeration(const Problem& problem) : problem_(problem) {
    for (const Order& order : problem.orders) limits_.push_back(whole_units(order.quantity));
    for (const Order& order : problem.orders)
      limits_.push_back(order.single_drop ? 1 : kUnlimitedCount);
    for (const Customer& customer : problem.customers) limits_.push_back(customer.max_visits);
    for (const Depot& depot : problem.depots) {
      for (const Quantity stock : depot.stock) limits_.push_back(whole_units(stock));
    }
  }

  Fronts all_plans() {
    Fronts plans = {{{std::vector<int>(limits_.size()), {}}, {Partial{}}}};
    for (int index = 0; index < std::ssize(problem_.vehicle_types); ++index) {
      routes_.clear();
      counts_.assign(limits_.size(), 0);
      route_ = {index, {}};
      for (const LockedTrip& trip : type().locked_trips) add_locked(trip);
      if (type().must_run()) record_route();
      if (type().under_way && route_.trips.empty()) begin_trip_at(kNone);
      begin_trip();
      for (int left = type().count; left > 0; --left) plans = extended(plans);
    }
    return plans;
  }

 private:
  [[nodiscard]] const VehicleType& type() const {
    return problem_.vehicle_types[route_.vehicle_type];
  }

  // These return false if the claim is now over its limit.
  bool claim(std::size_t index, int amount) {
    if (limits_[index] != kUnlimitedCount) counts_[index] += amount;
    return counts_[index] <= limits_[index];
  }

  bool claim_visit(int customer, int sign) {
    return claim(2 * problem_.orders.size() + customer, sign);
  }

  bool claim_drop(const Itinerary::Drop& drop, int sign) {
    const int units = sign * whole_units(drop.quantity);
    bool within = claim(drop.order, units);
    within &= claim(problem_.orders.size() + drop.order, sign);
    const int depot = route_.trips.back().depot;
    if (depot == kNone) return within;
    const std::size_t stock = 2 * problem_.orders.size() + problem_.customers.size() +
                              depot * problem_.products.size() +
                              problem_.orders[drop.order].product;
    return claim(stock, units) && within;
  }

  void add_locked(const LockedTrip& locked) {
    Itinerary::Trip& trip = route_.trips.emplace_back(Itinerary::Trip{locked.depot, {}, {}});
    for (const LockedTrip::Stop& stop : locked.stops) {
      std::map<int, Quantity> totals;
      for (const LockedTrip::Delivery& it : stop.deliveries) totals[it.order] += it.quantity;
      trip.stops.push_back({stop.customer, {}});
      claim_visit(stop.customer, 1);
      for (const auto& [order, quantity] : totals) {
        trip.stops.back().drops.push_back({order, quantity});
        claim_drop({order, quantity}, 1);
      }
    }
  }

  void begin_trip() {
    const auto loads = [](const Itinerary::Trip& trip) { return trip.depot != kNone; };
    if (std::ranges::count_if(route_.trips, loads) >= type().max_trips) return;
    for (const int depot : type().load_depots) begin_trip_at(depot);
  }

  void begin_trip_at(int depot) {
    route_.trips.push_back({depot, {}, {}});
    begin_stop();
    route_.trips.pop_back();
  }

  void begin_stop() {
    for (int index = 0; index < std::ssize(problem_.customers); ++index) {
      const Customer& customer = problem_.customers[index];
      if (!customer.vehicle_types.contains(route_.vehicle_type)) continue;
      route_.trips.back().stops.push_back({index, {}});
      if (claim_visit(index, 1)) choose_drops(customer.first_order, customer.end_order);
      claim_visit(index, -1);
      route_.trips.back().stops.pop_back();
    }
  }

  void choose_drops(int index, int end_order) {
    if (index == end_order) {
      end_stop();
      return;
    }
    choose_drops(index + 1, end_order);
    const Order& order = problem_.orders[index];
    for (int units = std::max(1, whole_units(order.min_drop)); units <= limits_[index]; ++units) {
      const Itinerary::Drop drop = {index, units * kQuantityScale};
      route_.trips.back().stops.back().drops.push_back(drop);
      if (claim_drop(drop, 1)) choose_drops(index + 1, end_order);
      claim_drop(drop, -1);
      route_.trips.back().stops.back().drops.pop_back();
    }
  }

  void end_stop() {
    const Itinerary::Trip& trip = route_.trips.back();
    if (trip.stops.back().drops.empty()) return;
    if (!may_grow_into_a_load(problem_, route_.vehicle_type, trip)) return;
    const bool can_be_stowed = record_route();
    begin_stop();
    if (can_be_stowed) begin_trip();
  }

  // False if the route cannot be stowed.
  bool record_route() {
    bool tied = false;
    for (const Itinerary::Trip& trip : route_.trips) {
      for (const Itinerary::Stop& stop : trip.stops) tied |= is_tied(problem_, stop);
    }
    const std::vector<Stowing> ways = stowings(problem_, route_);
    for (const Stowing& stowing : ways) {
      std::vector<Timetable> found = timetables(problem_, route_, stowing.cleaning, false);
      const std::vector<Partial>& front = routes_[{counts_, {}}];
      std::erase_if(found, [&](const Timetable& bound) {
        return !tied && is_beaten(paid(bound.end), bound.cost + stowing.cost, front);
      });
      if (!found.empty() && (tied || !type().break_rules.empty())) {
        found = timetables(problem_, route_, stowing.cleaning, true);
      }
      for (const Timetable& timetable : found) record(stowing, timetable);
    }
    return !ways.empty();
  }

  [[nodiscard]] Time paid(Time end) const { return problem_.makespan_cost > 0 ? end : 0; }

  void record(const Stowing& stowing, const Timetable& timetable) {
    Partial partial = {paid(timetable.end), timetable.cost + stowing.cost, {route_}};
    Claim whole = {counts_, {}};
    auto start = timetable.tied_starts.begin();
    auto stowage = stowing.stowages.begin();
    for (Itinerary::Trip& trip : partial.routes.front().trips) {
      trip.stowage = *stowage++;
      for (Itinerary::Stop& stop : trip.stops) {
        if (is_tied(problem_, stop)) tie(stop, *start++, whole.events);
      }
    }
    std::ranges::sort(whole.events);
    if (!visits_keep_apart(problem_, whole.events)) return;
    std::vector<Partial>& front = routes_[whole];
    if (!is_beaten(partial.end, partial.cost, front)) add_to_front(std::move(partial), front);
  }

  void tie(Itinerary::Stop& stop, int start, std::vector<TiedEvent>& events) const {
    stop.window = {static_cast<Time>(start), static_cast<Time>(start)};
    events.push_back({stop.customer, kNone, start, 0});
    for (const auto& [order, quantity] : stop.drops) {
      if (problem_.orders[order].tank == kNone) continue;
      events.push_back({stop.customer, order, start, whole_units(quantity)});
    }
  }

  // The plans with one more vehicle, which may stay unused unless it must run.
  [[nodiscard]] Fronts extended(const Fronts& plans) const {
    Fronts result = type().must_run() ? Fronts() : plans;
    for (const auto& [plan_claim, partials] : plans) {
      for (const auto& [route_claim, routes] : routes_) {
        if (routes.empty()) continue;
        if (const std::optional<Claim> sum = sum_of(plan_claim, route_claim))
          join(partials, routes, result[*sum]);
      }
    }
    return result;
  }

  [[nodiscard]] std::optional<Claim> sum_of(const Claim& one, const Claim& other) const {
    for (std::size_t index = 0; index < limits_.size(); ++index) {
      if (one.counts[index] + other.counts[index] > limits_[index]) return std::nullopt;
    }
    Claim sum = one;
    for (std::size_t index = 0; index < limits_.size(); ++index)
      sum.counts[index] += other.counts[index];
    sum.events.insert(sum.events.end(), other.events.begin(), other.events.end());
    std::ranges::sort(sum.events);
    if (!visits_keep_apart(problem_, sum.events)) return std::nullopt;
    return sum;
  }

  static void join(const std::vector<Partial>& partials, const std::vector<Partial>& routes,
                   std::vector<Partial>& front) {
    for (const Partial& partial : partials) {
      for (const Partial& route : routes) {
        const Time end = std::max(partial.end, route.end);
        if (is_beaten(end, partial.cost + route.cost, front)) continue;
        Partial joined = {end, partial.cost + route.cost, partial.routes};
        joined.routes.push_back(route.routes.front());
        add_to_front(std::move(joined), front);
      }
    }
  }

  const Problem& problem_;
  std::vector<int> limits_;  // on the counts of a claim
  std::vector<int> counts_;  // of `route_`
  Itinerary::Route route_;
  Fronts routes_;  // all those of the current vehicle type
};

// The part of a score that follows from a claim alone. Empty if a tank overflows.
std::optional<Score> score_of(const Problem& problem, const Claim& claim,
                              std::vector<bool>& deliverable) {
  Score score;
  std::vector<bool> in_full(problem.orders.size());
  std::vector<bool> lacks_required(problem.customers.size());
  for (int index = 0; index < std::ssize(problem.orders); ++index) {
    const Order& order = problem.orders[index];
    Quantity left = order.quantity - claim.counts[index] * kQuantityScale;
    Quantity priced = order.shortfall_cost ? std::min(left, order.quantity - order.required) : 0;
    if (order.tank != kNone) {
      const std::optional<TankOutcome> outcome = tank_outcome(problem, index, claim.events);
      if (!outcome) return std::nullopt;
      left = to_quantity(outcome->shortfall);
      priced = order.shortfall_cost ? left : 0;
      score.cost += outcome->cost;
    }
    in_full[index] = left == 0;
    if (left > priced && order.tank == kNone) lacks_required[order.customer] = true;
    score += {left - priced, order.shortfall_cost.value_or(0) * to_units(priced)};
  }
  for (std::size_t index = 0; index < in_full.size(); ++index) {
    if (in_full[index] && !lacks_required[problem.orders[index].customer])
      deliverable[index] = true;
  }
  return score;
}

}  // namespace

Optimum brute_force(const Problem& problem) {
  Optimum best = {{kUnlimitedQuantity, 0}, {}, std::vector<bool>(problem.orders.size())};
  for (const auto& [claim, partials] : Enumeration(problem).all_plans()) {
    const std::optional<Score> lacking = score_of(problem, claim, best.deliverable);
    if (!lacking) continue;
    for (const Partial& plan : partials) {
      const Score score = {lacking->undelivered,
                           lacking->cost + plan.cost + problem.makespan_cost * plan.end};
      if (score >= best.score) continue;
      best.score = score;
      best.itinerary = {plan.routes};
    }
  }
  return best;
}

}  // namespace hpso::test
