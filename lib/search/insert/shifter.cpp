#include "search/insert/shifter.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

// The customer's order of the current product, counted from its first, or kNone.
int Shifter::movable_order(int customer) const {
  const CustomerData& client = setting_.clients[customer];
  for (int index = 0; index < client.order_count; ++index) {
    const Order& order = setting_.problem.orders[client.first_order + index];
    if (order.product == product_) return order.min_drop == 0 ? index : kNone;
  }
  return kNone;
}

template <bool kApply>
Quantity Shifter::pass_on(int trip, Quantity wanted, int depth) {
  const Trip& giver = plan_.trip(trip);
  Quantity freed = 0;
  for (int position = 1; position <= giver.size() && freed < wanted; ++position) {
    const int customer = giver.stops[position].customer;
    const std::span<const int> others = plan_.ledger().sharing_trips(customer);
    const int order = others.empty() ? kNone : movable_order(customer);
    if (order == kNone) continue;
    Quantity movable = giver.amounts_at(position)[order];
    for (const int other : others) {
      const Quantity asked = std::min(movable, wanted - freed);
      if (asked == 0 || seen_in_[other] == round_) continue;
      seen_in_[other] = round_;
      if (plan_.carrier_of(plan_.trip(other)).type->unmetered) continue;
      Quantity room = loader_.room_in(other, product_);
      if (room < asked && depth > 1) room += pass_on<kApply>(other, asked - room, depth - 1);
      if (kApply) room = loader_.room_in(other, product_);
      const Quantity moved = std::min(room, asked);
      if (kApply && moved > 0) {
        plan_.add_amount(other, plan_.trip(other).position_of(customer), order, moved);
        plan_.add_amount(trip, position, order, -moved);
        if (giver.stops[position].quantity == 0) emptied_.push_back(trip);
      }
      movable -= moved;
      freed += moved;
    }
  }
  return freed;
}

template <bool kApply>
Quantity Shifter::free_for(int trip, const Request& request, Quantity most) {
  const CustomerData& client = setting_.clients[request.customer];
  if (plan_.carrier_of(plan_.trip(trip)).type->unmetered) return 0;
  if (seen_in_.size() < plan_.rooms().size()) seen_in_.resize(2 * plan_.rooms().size());
  Quantity freed = 0;
  for (int index = 0; index < client.order_count; ++index) {
    if (request.amounts[index] == 0) continue;
    const Order& order = setting_.problem.orders[client.first_order + index];
    product_ = order.product;
    const Quantity lack = std::min(most, request.amounts[index]) - loader_.room_in(trip, product_);
    if (lack <= 0) continue;
    if (order.min_drop > 0) break;
    seen_in_[trip] = ++round_;
    const Quantity passed = pass_on<kApply>(trip, lack, tuning::kShiftDepth);
    freed += passed;
    if (passed < lack) break;
  }
  return freed;
}

Quantity Shifter::could_free(int trip, const Request& request) {
  return free_for<false>(trip, request, request.total);
}

void Shifter::make_room(int trip, const Request& request, Quantity most) {
  free_for<true>(trip, request, most);
}

void Shifter::tidy() {
  for (const int trip : emptied_) {
    const Trip& tidied = plan_.trip(trip);
    if (tidied.route == kNone) continue;
    for (int position = tidied.size(); position > 0; --position) {
      if (tidied.stops[position].quantity == 0) plan_.withdraw(trip, position);
    }
    plan_.settle(tidied.route);
  }
  emptied_.clear();
}

}  // namespace hpso::search
