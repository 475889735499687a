#include "search/moves/quantity_rebalancer.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

// The customer's order of the current product, counted from its first, or kNone.
int QuantityRebalancer::movable_order(int customer) const {
  const OrderData* orders = data_.orders_of(customer);
  for (int index = 0; index < data_.customers[customer].order_count; ++index) {
    if (orders[index].product != product_) continue;
    return orders[index].single_drop || orders[index].tank != kNone ? kNone : index;
  }
  return kNone;
}

Quantity QuantityRebalancer::pass_on(int trip, Quantity wanted, int depth) {
  constexpr std::size_t kMostTakers = 8;
  const Trip& giver = plan_.trip(trip);
  const LoadEvaluator& loads = plan_.loads();
  Quantity freed = 0;
  for (int position = 1; position <= giver.size() && freed < wanted; ++position) {
    const int customer = giver.stops[position].customer;
    const auto [first, last] = plan_.demands().some_trips_of(customer);
    const int order = first == last ? kNone : movable_order(customer);
    if (order == kNone) continue;
    const Quantity min_drop = data_.orders_of(customer)[order].min_drop;
    const std::span<const int> others = plan_.demands().trips_of(customer);
    for (const int other : others.first(std::min(kMostTakers, others.size()))) {
      const Quantity held = giver.amounts_at(position)[order];
      const Quantity asked = std::min(held, wanted - freed);
      if (asked <= 0 || seen_in_[other] == round_) continue;
      seen_in_[other] = round_;
      const Trip& taker = plan_.trip(other);
      Quantity room = loads.spare_room(taker, product_);
      if (room < asked && depth > 1 && pass_on(other, asked - room, depth - 1) > 0)
        room = loads.spare_room(taker, product_);
      Quantity moved = std::min(room, asked);
      if (moved < held && held - moved < min_drop) moved = room >= held ? held : held - min_drop;
      const int taker_position = moved > 0 ? taker.position_of(customer) : kNone;
      if (moved <= 0 || taker.amounts_at(taker_position)[order] + moved < min_drop) continue;
      plan_.add_amount(other, taker_position, order, moved);
      plan_.add_amount(trip, position, order, -moved);
      freed += moved;
    }
  }
  return freed;
}

void QuantityRebalancer::relieve(int trip, int product) {
  const Quantity room = plan_.loads().spare_room(plan_.trip(trip), product);
  if (room >= 0) return;
  product_ = product;
  seen_in_[trip] = ++round_;
  pass_on(trip, -room, tuning::kRebalancingDepth);
}

void QuantityRebalancer::run() {
  if (seen_in_.size() < plan_.rooms().size()) seen_in_.resize(2 * plan_.rooms().size());
  const std::vector<int>& changed = plan_.changed_trips();
  for (std::size_t next = 0; next < changed.size(); ++next) {
    const int index = changed[next];
    const Trip& trip = plan_.trip(index);
    if (trip.route < 0 || trip.load.excess() == 0) continue;
    plan_.loads().for_each_metered_product(trip, [&](int product) { relieve(index, product); });
  }
  for (const int index : changed) {
    const Trip& trip = plan_.trip(index);
    for (int position = trip.route < 0 ? 0 : trip.size(); position > 0; --position) {
      if (trip.stops[position].quantity == 0) plan_.remove_stops(index, position);
    }
  }
  plan_.update();
}

}  // namespace hpso::search
