#include "plan/shortfalls.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "plan/order_index.h"
#include "plan/route_trace.h"
#include "plan/shortfall_explainer.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

// Per order, in the user's unit.
std::vector<double> missing_per_order(const Problem& problem, const Plan& plan) {
  std::vector<double> delivered(problem.orders.size());
  for (const Plan::Route& route : plan.routes) {
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Stop& stop : trip.stops) {
        for (const Plan::Load& delivery : stop.deliveries) {
          const int order = find_order(problem, stop.customer, delivery.product);
          if (order != kNone) delivered[order] += delivery.quantity;
        }
      }
    }
  }
  std::vector<double> missing(delivered.size());
  for (std::size_t order = 0; order < missing.size(); ++order) {
    const double ordered = to_units(problem.orders[order].quantity);
    const double left = std::min(ordered - delivered[order], ordered);
    const bool is_too_much = left < -time_tolerance(0);
    missing[order] = is_too_much || std::abs(left) <= 1e-13 * ordered ? 0 : left;
  }
  return missing;
}

double optional_part(const Order& order) {
  if (!order.shortfall_cost) return 0;
  return order.tank == kNone ? to_units(order.quantity - order.required) : kInfinity;
}

}  // namespace

void add_shortfalls(const Problem& problem, Plan& plan) {
  const std::vector<double> missing = missing_per_order(problem, plan);
  std::vector<std::vector<TankDrop>> drops = drops_per_tank(problem, plan.routes);
  plan.shortfalls.clear();
  plan.tanks.clear();
  plan.complete = true;
  for (std::size_t index = 0; index < problem.orders.size(); ++index) {
    const Order& order = problem.orders[index];
    double lacking = missing[index];
    Plan::Shortfall shortfall{order.customer, order.product, 0, {}, false, {}};
    if (order.tank == kNone) {
      shortfall.quantity = to_units(to_quantity(lacking));
    } else {
      const TankHistory history =
          follow_tank(problem.tanks[order.tank], std::move(drops[order.tank]), problem.horizon);
      plan.tanks.push_back({order.customer, order.product, history.lowest, history.lowest_time,
                            history.final_level, history.cost});
      plan.costs.tanks += history.cost;
      lacking = history.shortfall;
      shortfall.quantity = lacking > kNegligibleQuantity ? lacking : 0;
      shortfall.runs_low_at = history.runs_low_at.value_or(history.lowest_time);
    }
    const double optional = optional_part(order);
    plan.costs.shortfalls += order.shortfall_cost.value_or(0) * std::min(lacking, optional);
    if (shortfall.quantity <= 0) continue;
    plan.complete &= lacking - optional <= kNegligibleQuantity;
    plan.shortfalls.push_back(std::move(shortfall));
  }
}

double undelivered_quantity(const Problem& problem, const Plan& plan) {
  double total = 0;
  for (const Plan::Shortfall& shortfall : plan.shortfalls) {
    const Order& order = problem.orders[find_order(problem, shortfall.customer, shortfall.product)];
    const double lacking = shortfall.quantity - optional_part(order);
    if (lacking > kNegligibleQuantity) total += lacking;
  }
  return total;
}

void explain_shortfalls(const Problem& problem, std::span<const Plan::Shortfall> stated,
                        Plan& plan) {
  std::map<std::pair<int, int>, const Plan::Shortfall*> known;  // per customer and product
  for (const Plan::Shortfall& shortfall : stated) {
    if (!shortfall.reason.empty()) known[{shortfall.customer, shortfall.product}] = &shortfall;
  }
  std::optional<ShortfallExplainer> explainer;
  for (Plan::Shortfall& shortfall : plan.shortfalls) {
    const auto old = known.find({shortfall.customer, shortfall.product});
    Reason reason;
    if (old != known.end() &&
        std::abs(old->second->quantity - shortfall.quantity) <= kNegligibleQuantity) {
      reason = {old->second->code, old->second->proven, old->second->reason};
    } else {
      if (!explainer) {
        Itinerary itinerary;
        for (const Plan::Route& route : plan.routes) {
          itinerary.routes.push_back(itinerary_of(problem, route));
        }
        explainer.emplace(problem, itinerary);
      }
      const Order& order =
          problem.orders[find_order(problem, shortfall.customer, shortfall.product)];
      reason = explainer->explain(
          order,
          order.shortfall_cost && shortfall.quantity - optional_part(order) <= kNegligibleQuantity);
    }
    shortfall.code = reason.code;
    shortfall.proven = reason.proven;
    shortfall.reason = std::move(reason.text);
  }
}

}  // namespace hpso
