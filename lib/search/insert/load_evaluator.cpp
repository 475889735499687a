#include "search/insert/load_evaluator.h"

#include <algorithm>

#include "search/data/cargo.h"

namespace hpso::search {
namespace {

bool carries(const VehicleData& carrier, std::span<const Lot> lots, const Problem& problem) {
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

void LoadEvaluator::start_from(const Space& space) {
  lots_.clear();
  if (space.trip == nullptr) return;
  for (const Lot& lot : space.trip->lots) lots_.push_back(lot);
}

Quantity LoadEvaluator::room_beside_lots(const VehicleData& carrier, int product,
                                         Quantity dropped) {
  const Problem& problem = setting_.problem;
  if (setting_.has_clashes && clashes(lots_, problem.products[product])) return 0;
  Quantity most = carrier.capacity;
  if (carrier.type->max_payload < kInfinity) {
    const Weight spare = carrier.type->max_payload + kSlack / 2 - weight_of(lots_, problem);
    const double by_weight =
        spare / problem.products[product].density * static_cast<double>(kQuantityScale);
    if (by_weight < 1) return 0;
    if (by_weight < static_cast<double>(most))
      most = static_cast<Quantity>(by_weight) / setting_.resolution * setting_.resolution;
  }
  const auto lot = find_lot(lots_, carrier.type->unmetered, product, dropped);
  if (lot == lots_.end())
    return std::clamp<Quantity>(carrier.hold->room_beside(lots_, product), 0, most);
  std::swap(*lot, lots_.back());
  const std::span<const Lot> others(lots_.data(), lots_.size() - 1);
  return std::clamp<Quantity>(carrier.hold->room_beside(others, product) - lots_.back().quantity, 0,
                              most);
}

Quantity LoadEvaluator::room_in(int trip, int product) {
  const Trip& asked = plan_.trip(trip);
  const VehicleData& carrier = plan_.carrier_of(asked);
  if (!carrier.hold) return std::max<Quantity>(0, carrier.capacity - asked.load);
  // A changed trip has entries of its own, so that the old ones serve again after a rollback.
  constexpr std::size_t kProductsKept = 8;
  const std::size_t row = 2 * static_cast<std::size_t>(trip) + (plan_.is_changed(trip) ? 1 : 0);
  if (known_rooms_.size() <= row * kProductsKept)
    known_rooms_.resize(2 * (row + 1) * kProductsKept);
  KnownRoom& known =
      known_rooms_[row * kProductsKept + static_cast<std::size_t>(product) % kProductsKept];
  if (known.cargo_version != asked.cargo_version || known.product != product) {
    std::swap(lots_, spare_lots_);
    start_from({&carrier, asked.depot, &asked});
    known = {asked.cargo_version, product, room_beside_lots(carrier, product, 0)};
    std::swap(lots_, spare_lots_);
  }
  return known.room;
}

// The room for one order if no other is added.
Quantity LoadEvaluator::first_room(const Space& space, int product, Quantity dropped) {
  const VehicleData& carrier = *space.carrier;
  const Quantity stock = plan_.ledger().stock(space.depot, product);
  if (!carrier.hold) return stock;
  if (space.trip == nullptr || (dropped > 0 && carrier.type->unmetered)) {
    return std::min(stock, carrier.capacity);
  }
  return std::min(stock, room_in(space.index, product));
}

Quantity LoadEvaluator::sum_of_rooms(const Space& space, const Request& request) {
  const CustomerData& client = setting_.clients[request.customer];
  Quantity sum = 0;
  for (int index = 0; index < client.order_count; ++index) {
    if (request.amounts[index] == 0) continue;
    const Order& order = setting_.problem.orders[client.first_order + index];
    const Quantity before = dropped(space, index);
    const Quantity amount =
        std::min(request.amounts[index], first_room(space, order.product, before));
    sum += before + amount < order.min_drop ? 0 : amount;
  }
  return sum;
}

bool LoadEvaluator::fits_whole(const Space& space, const Request& request) {
  if (sum_of_rooms(space, request) < request.total) return false;
  const CustomerData& client = setting_.clients[request.customer];
  const VehicleData& carrier = *space.carrier;
  if (!carrier.hold) return true;
  start_from(space);
  for (int index = 0; index < client.order_count; ++index) {
    const Quantity amount = request.amounts[index];
    if (amount == 0) continue;
    if (amount == request.total && space.trip != nullptr && !carrier.type->unmetered) return true;
    const int product = setting_.problem.orders[client.first_order + index].product;
    if (setting_.has_clashes && clashes(lots_, setting_.problem.products[product])) return false;
    change_lot(lots_, carrier.type->unmetered, product, dropped(space, index), amount);
  }
  return carries(carrier, lots_, setting_.problem);
}

Quantity LoadEvaluator::take_by_rules(const Space& space, const Request& request, Quantity most,
                                      Quantity* taken) {
  const CustomerData& client = setting_.clients[request.customer];
  const VehicleData& carrier = *space.carrier;
  const bool first_is_exact = space.trip != nullptr && !carrier.type->unmetered;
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
    if (amount <= 0) continue;
    amount = std::min(amount, first_room(space, order.product, before));
    if (amount > 0 && carrier.hold && (total > 0 || !first_is_exact)) {
      amount = std::min(amount, room_beside_lots(carrier, order.product, before));
    }
    amount = respect_least_drop(amount, wanted, before, order.min_drop);
    // Nobody wants to pump the last millionths that a payload leaves.
    const bool dust =
        amount < wanted && before + amount < order.quantity / 10'000 && amount < setting_.grain;
    if (amount <= 0 || dust) continue;
    total += taken[index] = amount;
    if (carrier.hold) change_lot(lots_, carrier.type->unmetered, order.product, before, amount);
  }
  return total;
}

bool LoadEvaluator::is_sound(const Trip& trip) const {
  const VehicleData& carrier = plan_.carrier_of(trip);
  const Problem& problem = setting_.problem;
  if (plan_.is_lenient()) {
    Tally rooms;
    return carrier.allot(trip.loads, rooms) <= carrier.most_excess;
  }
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
