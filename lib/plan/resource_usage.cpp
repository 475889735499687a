#include "plan/resource_usage.h"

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
    if (depot < 0 || problem_.depots[depot].stock[product] >= kUnlimitedQuantity) continue;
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

}  // namespace hpso
