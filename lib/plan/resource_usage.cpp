#include "plan/resource_usage.h"

#include <algorithm>
#include <cmath>

namespace hpso {

void ResourceUsage::add(const Itinerary::Trip& trip) {
  for (const Itinerary::Stop& stop : trip.stops) change(trip.depot, stop, 1);
}

void ResourceUsage::remove(const Itinerary::Trip& trip) {
  for (const Itinerary::Stop& stop : trip.stops) change(trip.depot, stop, -1);
}

void ResourceUsage::change(int depot, const Itinerary::Stop& stop, int sign) {
  if (!stop.drops.empty()) visits_[stop.customer] += sign;
  for (const auto& [order, quantity] : stop.drops) {
    delivered_[order] += sign * quantity;
    const int product = problem_.orders[order].product;
    if (depot == kNone || problem_.depots[depot].stock[product] >= kUnlimitedQuantity) continue;
    drawn_[{depot, product}] += sign * quantity;
  }
}

Quantity ResourceUsage::drawn(int depot, int product) const {
  const auto found = drawn_.find({depot, product});
  return found == drawn_.end() ? 0 : found->second;
}

Quantity ResourceUsage::stock_left(int depot, int product) const {
  if (depot == kNone) return kUnlimitedQuantity;
  return problem_.depots[depot].stock[product] - drawn(depot, product);
}

void ResourceUsage::add_timed(const Itinerary::Stop& stop, Time start) {
  if (!stop.drops.empty()) timed_visits_.emplace(stop.customer, start);
  for (const auto& [order, quantity] : stop.drops) {
    const int tank = problem_.orders[order].tank;
    if (tank != kNone) tank_drops_[tank].push_back({start, to_units(quantity)});
  }
}

bool ResourceUsage::is_too_near_a_visit(int customer, Time start) const {
  const Time pause = problem_.customers[customer].min_time_between_visits - 2e-6;
  const auto next = timed_visits_.upper_bound({customer, start - pause});
  return next != timed_visits_.end() && next->first == customer && next->second < start + pause;
}

Quantity ResourceUsage::part_that_fits(const Itinerary::Drop& drop, Time start) const {
  const int tank = problem_.orders[drop.order].tank;
  if (tank == kNone) return drop.quantity;
  std::vector<TankDrop> drops = tank_drops_[tank];
  drops.push_back({start, to_units(drop.quantity)});
  const double overflow = follow_tank(problem_.tanks[tank], drops, problem_.horizon).overflow;
  if (overflow <= 2e-6) return drop.quantity;
  // If the tank runs empty in between, cutting this drop lowers a later level by less than the cut.
  const Quantity part = drop.quantity - to_quantity(std::min(overflow, to_units(drop.quantity)));
  drops.back().quantity = to_units(part);
  return follow_tank(problem_.tanks[tank], drops, problem_.horizon).overflow <= 2e-6 ? part : 0;
}

}  // namespace hpso
