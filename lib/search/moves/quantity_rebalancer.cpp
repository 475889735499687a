#include "search/moves/quantity_rebalancer.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

// Counted from the customer's first, or kNone.
int QuantityRebalancer::order_of_product(int customer) const {
  const CustomerData& client = setting_.clients[customer];
  for (int index = 0; index < client.order_count; ++index) {
    if (setting_.tally_index(client.first_order + index) == product_) return index;
  }
  return kNone;
}

Quantity QuantityRebalancer::pass_on(int trip, Quantity wanted, int depth) {
  const Trip& giver = plan_.trip(trip);
  Quantity freed = 0;
  for (int position = 1; position <= giver.size() && freed < wanted; ++position) {
    const int customer = giver.stops[position].customer;
    const std::span<const int> others = plan_.ledger().sharing_trips(customer);
    const int order = others.empty() ? kNone : order_of_product(customer);
    if (order == kNone) continue;
    for (const int other : others) {
      const Quantity asked = std::min(giver.amounts_at(position)[order], wanted - freed);
      if (asked == 0 || seen_in_[other] == round_) continue;
      seen_in_[other] = round_;
      const Trip& taker = plan_.trip(other);
      const Quantity& room = taker.rooms[product_];
      if (room + taker.loads[product_] == 0) continue;
      if (room < asked && depth > 1) pass_on(other, asked - room, depth - 1);
      const Quantity moved = std::min(room, asked);
      if (moved <= 0) continue;
      plan_.add_amount(other, taker.position_of(customer), order, moved);
      plan_.add_amount(trip, position, order, -moved);
      freed += moved;
    }
  }
  return freed;
}

void QuantityRebalancer::run() {
  if (seen_in_.size() < plan_.rooms().size()) seen_in_.resize(2 * plan_.rooms().size());
  const std::vector<int>& changed = plan_.changed_trips();
  for (std::size_t next = 0; next < changed.size(); ++next) {
    const int trip = changed[next];
    if (plan_.trip(trip).excess == 0) continue;
    for (product_ = 0; product_ < setting_.tallied; ++product_) {
      const Quantity room = plan_.trip(trip).rooms[product_];
      seen_in_[trip] = ++round_;
      if (room < 0) pass_on(trip, -room, tuning::kShiftDepth);
    }
  }
  for (const int trip : changed) {
    const Trip& tidied = plan_.trip(trip);
    if (tidied.route == kNone) continue;
    for (int position = tidied.size(); position > 0; --position) {
      if (tidied.stops[position].quantity == 0) plan_.withdraw(trip, position);
    }
    if (tidied.is_unweighed) plan_.settle(tidied.route);
  }
}

}  // namespace hpso::search
