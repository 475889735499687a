#include "plan/shortfalls.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "plan/order_index.h"
#include "plan/shortfall_explainer.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

void add_deliveries(const Problem& problem, const Plan::Route& route,
                    std::vector<double>& per_order) {
  for (const Plan::Trip& trip : route.trips) {
    for (const Plan::Stop& stop : trip.stops) {
      for (const Plan::Load& delivery : stop.deliveries) {
        per_order[find_order(problem, stop.customer, delivery.product)] += delivery.quantity;
      }
    }
  }
}

// Per order, in the user's unit. A route that is kept as given may have amounts finer than a
// Quantity.
std::vector<double> missing_per_order(const Problem& problem, const Itinerary& itinerary) {
  std::vector<Quantity> left;
  left.reserve(problem.orders.size());
  for (const Order& order : problem.orders) left.push_back(order.quantity);
  std::vector<double> given(left.size());
  for (const Itinerary::Route& route : itinerary.routes) {
    if (route.as_given) {
      add_deliveries(problem, *route.as_given, given);
      continue;
    }
    for (const Itinerary::Trip& trip : route.trips) {
      for (const Itinerary::Stop& stop : trip.stops) {
        for (const Itinerary::Drop& drop : stop.drops) left[drop.order] -= drop.quantity;
      }
    }
  }
  std::vector<double> missing(left.size());
  for (std::size_t order = 0; order < left.size(); ++order) {
    missing[order] = to_units(left[order]) - given[order];
    if (std::abs(missing[order]) <= 1e-13 * given[order]) missing[order] = 0;
  }
  return missing;
}

void add_order(const Order& order, double missing, ShortfallExplainer& explainer, Plan& plan) {
  const double optional = order.shortfall_cost ? to_units(order.quantity - order.required) : 0;
  plan.cost += order.shortfall_cost.value_or(0) * std::min(missing, optional);
  if (to_quantity(missing) <= 0) return;
  const bool is_incomplete = missing - optional > kNegligibleQuantity;
  Reason reason = explainer.explain(order, order.shortfall_cost && !is_incomplete);
  plan.shortfalls.push_back({order.customer, order.product, to_units(to_quantity(missing)),
                             reason.code, reason.proven, std::move(reason.text)});
  plan.complete &= !is_incomplete;
}

void add_tank(const Order& order, const TankHistory& history, ShortfallExplainer& explainer,
              Plan& plan) {
  plan.tanks.push_back({order.customer, order.product, history.lowest, history.lowest_time,
                        history.final_level, history.cost});
  plan.cost += history.cost + order.shortfall_cost.value_or(0) * history.shortfall;
  if (history.shortfall <= kNegligibleQuantity) return;
  const Time low_at = history.runs_low_at.value_or(history.lowest_time);
  Reason reason = explainer.explain(order, order.shortfall_cost.has_value());
  plan.shortfalls.push_back({order.customer, order.product, history.shortfall, reason.code,
                             reason.proven, std::move(reason.text), low_at});
  plan.complete &= order.shortfall_cost.has_value();
}

}  // namespace

void add_shortfalls(const Problem& problem, const Itinerary& itinerary, Plan& plan) {
  const std::vector<double> missing = missing_per_order(problem, itinerary);
  std::vector<std::vector<TankDrop>> drops = drops_per_tank(problem, plan.routes);
  ShortfallExplainer explainer(problem, itinerary);
  for (std::size_t index = 0; index < problem.orders.size(); ++index) {
    const Order& order = problem.orders[index];
    if (order.tank == kNone) {
      add_order(order, missing[index], explainer, plan);
    } else {
      const TankHistory history =
          follow_tank(problem.tanks[order.tank], std::move(drops[order.tank]), problem.horizon);
      add_tank(order, history, explainer, plan);
    }
  }
}

}  // namespace hpso
