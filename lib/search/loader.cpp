#include "search/loader.h"

#include <algorithm>

#include "search/cargo.h"

namespace hpso::search {
namespace {

bool carries(const Carrier& carrier, std::span<const Lot> lots, const Problem& problem) {
  const Weight payload = carrier.type->max_payload;
  if (payload < kInfinity && weight_of(lots, problem) > payload + kSlack) return false;
  return carrier.hold->fits(lots);
}

// Cuts a drop so that both it and what is left can reach the least drop, where that is possible.
Quantity respect_least_drop(Quantity amount, Quantity wanted, Quantity dropped, Quantity least) {
  if (dropped + amount < least) return 0;
  const bool strands_rest = amount < wanted && wanted - amount < least;
  if (strands_rest && wanted >= least && dropped + wanted - least >= least) return wanted - least;
  return amount;
}

}  // namespace

void Loader::start_from(const Space& space) {
  lots_.clear();
  if (space.trip == nullptr) return;
  for (const Lot& lot : space.trip->lots) lots_.push_back(lot);
}

bool Loader::fits_whole(const Space& space, const Request& request) {
  const Client& client = setting_.clients[request.customer];
  const Carrier& carrier = *space.carrier;
  start_from(space);
  for (int index = 0; index < client.order_count; ++index) {
    const Quantity amount = request.amounts[index];
    if (amount == 0) continue;
    const Order& order = setting_.problem.orders[client.first_order + index];
    const Quantity before = dropped(space, index);
    if (before + amount < order.least_drop) return false;
    if (amount > plan_.ledger().stock(space.depot, order.product)) return false;
    if (!carrier.hold) continue;
    if (setting_.has_clashes && clashes(lots_, setting_.problem.products[order.product])) {
      return false;
    }
    change_lot(lots_, carrier.type->unmetered, order.product, before, amount);
  }
  return !carrier.hold || carries(carrier, lots_, setting_.problem);
}

Quantity Loader::room_for(const Space& space, int product, Quantity dropped) {
  const Carrier& carrier = *space.carrier;
  const Problem& problem = setting_.problem;
  Quantity most = plan_.ledger().stock(space.depot, product);
  if (!carrier.hold || most <= 0) return most;
  if (setting_.has_clashes && clashes(lots_, problem.products[product])) return 0;
  if (carrier.type->max_payload < kInfinity) {
    const Weight spare = carrier.type->max_payload + kSlack / 2 - weight_of(lots_, problem);
    const double by_weight =
        spare / problem.products[product].density * static_cast<double>(kQuantityScale);
    if (by_weight < 1) return 0;
    if (by_weight < static_cast<double>(most)) most = static_cast<Quantity>(by_weight);
  }
  const auto lot = find_lot(lots_, carrier.type->unmetered, product, dropped);
  if (lot == lots_.end()) return std::min(most, carrier.hold->room_beside(lots_, product));
  std::swap(*lot, lots_.back());
  const std::span<const Lot> others(lots_.data(), lots_.size() - 1);
  return std::min(most, carrier.hold->room_beside(others, product) - lots_.back().quantity);
}

Quantity Loader::take_by_rules(const Space& space, const Request& request, Quantity most,
                               Quantity* taken) {
  const Client& client = setting_.clients[request.customer];
  start_from(space);
  Quantity total = 0;
  int index = request.first_choice;
  for (int turn = 0; turn < client.order_count; ++turn, ++index) {
    if (index == client.order_count) index = 0;
    const Order& order = setting_.problem.orders[client.first_order + index];
    const Quantity wanted = request.amounts[index];
    const Quantity before = dropped(space, index);
    Quantity amount = std::min(wanted, most - total);
    taken[index] = 0;
    if (amount <= 0 || before + amount < order.least_drop) continue;
    amount = std::min(amount, room_for(space, order.product, before));
    amount = respect_least_drop(amount, wanted, before, order.least_drop);
    if (amount <= 0) continue;
    total += taken[index] = amount;
    if (space.carrier->hold) {
      change_lot(lots_, space.carrier->type->unmetered, order.product, before, amount);
    }
  }
  return total;
}

bool Loader::is_sound(const Trip& trip) const {
  const Carrier& carrier = plan_.carrier_of(trip);
  const Problem& problem = setting_.problem;
  if (trip.load > carrier.capacity) return false;
  if (!carrier.hold) {
    return plan_.ledger().stock(trip.depot, problem.orders.front().product) >= 0;
  }
  for (const Lot& lot : trip.lots) {
    if (plan_.ledger().stock(trip.depot, lot.product) < 0) return false;
    if (setting_.has_clashes && clashes(trip.lots, problem.products[lot.product])) return false;
  }
  return carries(carrier, trip.lots, problem);
}

}  // namespace hpso::search
