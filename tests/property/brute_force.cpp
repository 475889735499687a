#include "property/brute_force.h"

#include <algorithm>
#include <map>
#include <utility>

#include "property/route_rules.h"

namespace hpso::test {
namespace {

// What routes take from each other: per order its units, per customer its visits, and per depot and
// product its units. Visits and stock count only where they are limited.
using Claim = std::vector<int>;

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

class Enumeration {
 public:
  explicit Enumeration(const Problem& problem) : problem_(problem) {
    for (const Order& order : problem.orders) limits_.push_back(whole_units(order.quantity));
    for (const Customer& customer : problem.customers) limits_.push_back(customer.max_visits);
    for (const Depot& depot : problem.depots) {
      for (const Quantity stock : depot.stock) limits_.push_back(whole_units(stock));
    }
    claim_.resize(limits_.size());
  }

  Fronts all_plans() {
    Fronts plans = {{claim_, {Partial{}}}};
    for (int type = 0; type < static_cast<int>(problem_.vehicle_types.size()); ++type) {
      routes_.clear();
      route_ = {type, {}};
      begin_trip();
      for (int left = problem_.vehicle_types[type].count; left > 0; --left) plans = extended(plans);
    }
    return plans;
  }

 private:
  [[nodiscard]] const VehicleType& type() const {
    return problem_.vehicle_types[route_.vehicle_type];
  }

  // Calls `next` with a further claim, if that is within its limit.
  template <class Next>
  void claiming(std::size_t index, int amount, Next next) {
    if (limits_[index] == kUnlimitedCount) amount = 0;
    claim_[index] += amount;
    if (claim_[index] <= limits_[index]) next();
    claim_[index] -= amount;
  }

  void begin_trip() {
    if (static_cast<int>(route_.trips.size()) >= type().max_trips) return;
    for (const int depot : type().load_depots) {
      route_.trips.push_back({depot, {}, {}});
      begin_stop();
      route_.trips.pop_back();
    }
  }

  void begin_stop() {
    for (int index = 0; index < static_cast<int>(problem_.customers.size()); ++index) {
      const Customer& customer = problem_.customers[index];
      if (!customer.vehicle_types.contains(route_.vehicle_type)) continue;
      route_.trips.back().stops.push_back({index, {}});
      claiming(problem_.orders.size() + index, 1,
               [&] { choose_drops(customer.first_order, customer.end_order); });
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
    const std::size_t stock = problem_.orders.size() + problem_.customers.size() +
                              route_.trips.back().depot * problem_.products.size() + order.product;
    for (int drop = std::max(1, whole_units(order.min_drop)); drop <= limits_[index]; ++drop) {
      route_.trips.back().stops.back().drops.push_back({index, drop * kQuantityScale});
      claiming(index, drop,
               [&] { claiming(stock, drop, [&] { choose_drops(index + 1, end_order); }); });
      route_.trips.back().stops.back().drops.pop_back();
    }
  }

  void end_stop() {
    const Itinerary::Trip& trip = route_.trips.back();
    if (trip.stops.back().drops.empty() || !can_carry(problem_, type(), trip)) return;
    for (const auto& [end, cost] : ends_and_costs(problem_, route_)) {
      const Time paid_end = problem_.makespan_cost > 0 ? end : 0;
      std::vector<Partial>& front = routes_[claim_];
      if (!is_beaten(paid_end, cost, front)) add_to_front({paid_end, cost, {route_}}, front);
    }
    begin_stop();
    begin_trip();
  }

  // The plans with one more vehicle, which may stay unused.
  [[nodiscard]] Fronts extended(const Fronts& plans) const {
    Fronts result = plans;
    for (const auto& [plan_claim, partials] : plans) {
      for (const auto& [route_claim, routes] : routes_) {
        Claim sum = plan_claim;
        bool within = true;
        for (std::size_t index = 0; index < sum.size(); ++index) {
          sum[index] += route_claim[index];
          within = within && sum[index] <= limits_[index];
        }
        if (within) join(partials, routes, result[sum]);
      }
    }
    return result;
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
  Claim limits_;
  Claim claim_;  // of `route_`
  Itinerary::Route route_;
  Fronts routes_;  // all those of the current vehicle type
};

}  // namespace

Optimum brute_force(const Problem& problem) {
  Optimum best = {{kUnlimitedQuantity, 0}, {}, std::vector<bool>(problem.orders.size())};
  for (const auto& [claim, partials] : Enumeration(problem).all_plans()) {
    Score lacking;
    for (std::size_t index = 0; index < problem.orders.size(); ++index) {
      const Order& order = problem.orders[index];
      const Quantity left = order.quantity - claim[index] * kQuantityScale;
      if (left == 0) best.deliverable[index] = true;
      lacking.undelivered += order.shortfall_cost ? 0 : left;
      lacking.cost += order.shortfall_cost.value_or(0) * to_units(left);
    }
    for (const Partial& plan : partials) {
      const Score score = {lacking.undelivered,
                           lacking.cost + plan.cost + problem.makespan_cost * plan.end};
      if (score >= best.score) continue;
      best.score = score;
      best.itinerary = {plan.routes};
    }
  }
  return best;
}

}  // namespace hpso::test
