#include "plan/shortfalls.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "plan/obstacles.h"
#include "plan/sentence.h"

namespace hpso {
namespace {

// What an itinerary has used up.
struct Totals {
  std::vector<Quantity> delivered;                // per order
  std::map<std::pair<int, int>, Quantity> drawn;  // per depot and product, where stock is limited
};

Totals usage_of(const Problem& problem, const Itinerary& itinerary) {
  Totals usage;
  usage.delivered.resize(problem.orders.size());
  for (const Itinerary::Route& route : itinerary.routes) {
    for (const Itinerary::Trip& trip : route.trips) {
      for (const Itinerary::Stop& stop : trip.stops) {
        for (const Itinerary::Drop& drop : stop.drops) {
          usage.delivered[drop.order] += drop.quantity;
          const int product = problem.orders[drop.order].product;
          if (problem.depots[trip.depot].stock[product] >= kUnlimitedQuantity) continue;
          usage.drawn[{trip.depot, product}] += drop.quantity;
        }
      }
    }
  }
  return usage;
}

// What all the trips that the fleet may make can carry, in the user's unit.
double fleet_capacity(const Problem& problem) {
  double total = 0;
  for (const VehicleType& type : problem.vehicle_types) {
    if (type.count > 0 && type.max_trips == kUnlimitedCount) return kInfinity;
    for (const Compartment& compartment : type.compartments) {
      total += to_units(compartment.capacity) * type.count * type.max_trips;
    }
  }
  return total;
}

// Explains shortfalls: by an obstacle to the order itself if there is one, else by what the other
// orders have left.
class Explainer {
 public:
  Explainer(const Problem& problem, const Totals& usage)
      : problem_(problem),
        usage_(usage),
        obstacles_(problem),
        fleet_capacity_(fleet_capacity(problem)) {
    for (const Order& order : problem.orders) {
      if (!order.shortfall_cost) required_ += to_units(order.quantity);
    }
  }

  Reason explain(const Order& order, Quantity missing) {
    if (std::optional<Reason> obstacle = obstacles_.find(order)) {
      // A detour that only the search has found refutes an obstacle that was not proven.
      if (obstacle->proven || missing == order.quantity) return *std::move(obstacle);
    }
    if (stock_is_spent(order)) {
      return {ShortfallCode::kNoStock, false,
              sentence("other deliveries use up the stock of ", problem_.products[order.product].id,
                       " at every depot that could supply it")};
    }
    if (order.shortfall_cost) {
      return {ShortfallCode::kNotWorthCost, false,
              sentence("the search found no way to deliver it for less than its shortfall cost of ",
                       *order.shortfall_cost, " per unit")};
    }
    if (required_ > fleet_capacity_ * (1 + 1e-12)) {
      return {
          ShortfallCode::kFleetTooSmall, false,
          sentence("the orders that must be delivered come to ", required_,
                   ", but all the trips that the fleet may make carry at most ", fleet_capacity_)};
    }
    return {ShortfallCode::kNotPlaced, false,
            "the search found no room for it beside the other orders; more search time, vehicles "
            "or working hours may help"};
  }

 private:
  [[nodiscard]] bool stock_is_spent(const Order& order) const {
    const Admitted& callers = problem_.customers[order.customer].vehicle_types;
    bool any_drawn = false;
    for (int index = 0; index < static_cast<int>(problem_.vehicle_types.size()); ++index) {
      const VehicleType& type = problem_.vehicle_types[index];
      if (type.count == 0 || !callers.contains(index)) continue;
      for (const int depot : type.load_depots) {
        const auto drawn = usage_.drawn.find({depot, order.product});
        const Quantity left = problem_.depots[depot].stock[order.product] -
                              (drawn == usage_.drawn.end() ? 0 : drawn->second);
        if (left > 0 && left >= order.min_drop) return false;
        any_drawn |= drawn != usage_.drawn.end();
      }
    }
    return any_drawn;
  }

  const Problem& problem_;
  const Totals& usage_;
  Obstacles obstacles_;
  double fleet_capacity_;
  double required_ = 0;
};

}  // namespace

void add_shortfalls(const Problem& problem, const Itinerary& itinerary, Plan& plan) {
  const Totals usage = usage_of(problem, itinerary);
  Explainer explainer(problem, usage);
  for (std::size_t index = 0; index < problem.orders.size(); ++index) {
    const Order& order = problem.orders[index];
    const Quantity missing = order.quantity - usage.delivered[index];
    if (missing <= 0) continue;
    Reason reason = explainer.explain(order, missing);
    plan.shortfalls.push_back({order.customer, order.product, to_units(missing), reason.code,
                               reason.proven, std::move(reason.text)});
    if (order.shortfall_cost) {
      plan.cost += *order.shortfall_cost * to_units(missing);
    } else if (to_units(order.quantity) - to_units(usage.delivered[index]) > kNegligibleQuantity) {
      plan.complete = false;
    }
  }
}

}  // namespace hpso
