#include "search/insert/order_supplier.h"

#include "search/tuning.h"

namespace hpso::search {

bool OrderSupplier::construct(InsertionQueue& queue, Inserter::CostBounds& bounds) {
  return serve_all(queue, bounds, false);
}

bool OrderSupplier::serve(InsertionQueue& queue, const InsertionHints& hints,
                          Inserter::CostBounds& bounds) {
  if (!queue.turns().empty()) begin_unusually(queue, hints, bounds);
  return serve_all(queue, bounds, data_.has.prices && random_.chance(rare_chance(plan_)));
}

// Makes insertions that no greedy turn would: by a new vehicle, or of random parts.
void OrderSupplier::begin_unusually(InsertionQueue& queue, const InsertionHints& hints,
                                    Inserter::CostBounds bounds) {
  if (hints.opens_vehicle) inserter_.serve_by_new_vehicle(queue.turns().front().customer);
  if (!(data_.has.splits || data_.has.prices) || !random_.chance(rare_chance(plan_))) return;
  bounds.ceiling = kInfinity;
  for (int parts = 1 + random_.below(3); parts > 0; --parts)
    inserter_.serve_random_part(random_.pick(queue.turns()).customer, bounds);
  queue.reorder(InsertionQueue::Ranking::kRandom);
}

// A first plan may grow too large to ask all its trips. And a missing link must be bridged by a
// later stop, which is lost if that stop may open one of its own instead.
void OrderSupplier::narrow_options() {
  InsertionOptions& options = inserter_.options();
  if (plan_.trip_count() > tuning::kMostTripsAsked) options.asks_all_trips = false;
  if (options.allows_missing_links && random_.chance(0.3)) options.allows_missing_links = false;
}

// Returns false if told to stop.
bool OrderSupplier::take_turn(int customer, Inserter::Orders orders,
                              const Inserter::CostBounds& bounds) {
  for (bool goes_on = true; goes_on;) {
    goes_on = inserter_.serve(customer, orders, bounds);
    if (!may_take_turn(plan_)) return false;
    narrow_options();
  }
  if (!data_.has.all_or_nothing || !plan_.demands().is_partly_served(customer)) return true;
  if (orders != Inserter::Orders::kRequired)
    return take_turn(customer, Inserter::Orders::kRequired, bounds);
  plan_.withdraw(customer);
  plan_.update();
  return true;
}

Score OrderSupplier::missing(int customer) const {
  const Score score = plan_.demands().unserved(customer);
  if (!data_.customers[customer].has_tanks) return score;
  const Score tanks = plan_.demands().tanks(customer).score;
  return {score.undelivered - tanks.undelivered, score.cost - tanks.cost};
}

// Unless served `jointly`, priced orders get only the room that required ones leave.
bool OrderSupplier::serve_all(InsertionQueue& queue, Inserter::CostBounds& bounds, bool jointly) {
  using enum Inserter::Orders;
  for (const auto& [rank, customer] : queue.turns()) {
    if (!take_turn(customer, jointly ? kAll : kRequired, bounds)) return false;
    bounds.ceiling -= bounds.penalty * static_cast<double>(missing(customer).undelivered);
    if (!data_.customers[customer].has_prices) queue.settle_credit(customer, bounds);
    if (plan_.least_rise() > bounds.ceiling) return false;
  }
  if (!data_.has.prices) return true;
  queue.reorder(random_.chance(rare_chance(plan_)) ? InsertionQueue::Ranking::kRandom
                                                   : InsertionQueue::Ranking::kDearestToLeave);
  for (const auto& [rank, customer] : queue.turns()) {
    if (!data_.customers[customer].has_prices) continue;
    const bool was_asked = jointly && data_.customers[customer].order_count == 1 &&
                           data_.orders_of(customer)->optional == data_.orders_of(customer)->demand;
    if (!was_asked && !take_turn(customer, kPriced, bounds)) return false;
    bounds.ceiling -= missing(customer).cost;
    queue.settle_credit(customer, bounds);
    if (plan_.least_rise() > bounds.ceiling) return false;
  }
  return true;
}

}  // namespace hpso::search
