#include "plan/shortfalls.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "plan/shortfall_explainer.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

std::vector<Quantity> delivered_per_order(const Problem& problem, const Itinerary& itinerary) {
  std::vector<Quantity> delivered(problem.orders.size());
  for (const Itinerary::Route& route : itinerary.routes) {
    for (const Itinerary::Trip& trip : route.trips) {
      for (const Itinerary::Stop& stop : trip.stops) {
        for (const Itinerary::Drop& drop : stop.drops) delivered[drop.order] += drop.quantity;
      }
    }
  }
  return delivered;
}

void add_order(const Order& order, Quantity delivered, ShortfallExplainer& explainer, Plan& plan) {
  const Quantity missing = order.quantity - delivered;
  if (missing <= 0) return;
  const Quantity optional = order.shortfall_cost ? order.quantity - order.required : 0;
  const bool is_incomplete =
      to_units(order.quantity) - to_units(delivered) - to_units(optional) > kNegligibleQuantity;
  Reason reason = explainer.explain(order, delivered, order.shortfall_cost && !is_incomplete);
  plan.shortfalls.push_back({order.customer, order.product, to_units(missing), reason.code,
                             reason.proven, std::move(reason.text)});
  plan.cost += order.shortfall_cost.value_or(0) * to_units(std::min(missing, optional));
  plan.complete &= !is_incomplete;
}

void add_tank(const Order& order, Quantity delivered, const TankHistory& history,
              ShortfallExplainer& explainer, Plan& plan) {
  plan.tanks.push_back({order.customer, order.product, history.lowest, history.lowest_time,
                        history.final_level, history.cost});
  plan.cost += history.cost + order.shortfall_cost.value_or(0) * history.shortfall;
  if (history.shortfall <= kNegligibleQuantity) return;
  const Time low_at = history.runs_low_at.value_or(history.lowest_time);
  Reason reason = explainer.explain(order, delivered, order.shortfall_cost.has_value());
  plan.shortfalls.push_back({order.customer, order.product, history.shortfall, reason.code,
                             reason.proven, std::move(reason.text), low_at});
  plan.complete &= order.shortfall_cost.has_value();
}

}  // namespace

void add_shortfalls(const Problem& problem, const Itinerary& itinerary, Plan& plan) {
  const std::vector<Quantity> delivered = delivered_per_order(problem, itinerary);
  std::vector<std::vector<TankDrop>> drops = drops_per_tank(problem, plan.routes);
  ShortfallExplainer explainer(problem, itinerary);
  for (std::size_t index = 0; index < problem.orders.size(); ++index) {
    const Order& order = problem.orders[index];
    if (order.tank == kNone) {
      add_order(order, delivered[index], explainer, plan);
    } else {
      const TankHistory history =
          follow_tank(problem.tanks[order.tank], std::move(drops[order.tank]), problem.horizon);
      add_tank(order, delivered[index], history, explainer, plan);
    }
  }
}

}  // namespace hpso
