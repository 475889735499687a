#include "search/moves/ruin.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

void Ruin::around(int seed) {
  if (plan_.trip_count() == 0) return;
  if (setting_.has_splits && setting_.most_orders > 1 && random_.chance(tuning::kProductRuin)) {
    remove_products(seed);
    return;
  }
  remove_strings(seed);
  if (setting_.has_splits && random_.chance(tuning::kAllVisits)) remove_other_visits();
}

void Ruin::empty_stop(int trip, int position) {
  const Trip& emptied = plan_.trip(trip);
  const int orders = setting_.clients[emptied.stops[position].customer].order_count;
  for (int order = 0; order < orders; ++order) {
    const Quantity amount = emptied.amounts_at(position)[order];
    if (amount > 0) plan_.add_amount(trip, position, order, -amount);
  }
}

void Ruin::remove_stops(int trip, int first, int count) {
  if (!may_leave_empty_stops()) {
    plan_.withdraw(trip, first, count);
    return;
  }
  for (int position = first + count - 1; position >= first; --position) {
    if (!setting_.clients[plan_.trip(trip).stops[position].customer].indivisible &&
        random_.chance(tuning::kKeptStop)) {
      empty_stop(trip, position);
    } else {
      plan_.withdraw(trip, position);
    }
  }
}

// Calls action(trip, position) for up to `count` trips, each at its stop nearest to the seed.
template <class Action>
void Ruin::for_trips_near(int seed, int count, Action action) {
  ruined_.cover(plan_.rooms().size());
  count = std::min(count, plan_.trip_count());
  for (const int customer : setting_.neighbours.of(seed)) {
    const std::vector<int>& trips = plan_.ledger().trips_of(customer);
    for (std::size_t tries = trips.size(); tries > 0 && count > 0 && !trips.empty(); --tries) {
      const int trip = trips.size() == 1 ? trips.front() : random_.pick(trips);
      if (!ruined_.add(trip)) continue;
      action(trip, plan_.trip(trip).position_of(customer));
      --count;
    }
    if (count == 0) break;
  }
  ruined_.clear();
}

// Slack induction by string removals (Christiaens and Vanden Berghe 2020).
void Ruin::remove_strings(int seed) {
  if (plan_.stop_count() == 0) return;
  const double mean_size = static_cast<double>(plan_.stop_count()) / plan_.trip_count();
  const double longest = std::min(tuning::kLongestString, mean_size);
  const double removed =
      std::min(tuning::kMeanRemoved, tuning::kFewestRemoved + tuning::kRemovedPerStop * mean_size);
  const double most_strings = std::max(2.5, 4 * removed / (1 + longest) - 1);
  const int strings = 1 + static_cast<int>(random_.uniform() * most_strings);
  for_trips_near(seed, strings, [&](int trip, int position) { remove_string(trip, position); });
}

void Ruin::remove_string(int trip, int position) {
  const int size = plan_.trip(trip).size();
  const int length =
      1 + static_cast<int>(random_.uniform() * std::min<double>(size, tuning::kLongestString));
  int kept = 0;
  if (length > 1 && length < size && random_.chance(tuning::kSplitString)) {
    kept = 1;
    while (length + kept < size && !random_.chance(tuning::kEndKeptString)) ++kept;
  }
  const int span = length + kept;
  const int lowest = std::max(1, position - span + 1);
  const int first = lowest + random_.below(std::min(position, size - span + 1) - lowest + 1);
  const int before = kept == 0 ? length : 1 + random_.below(length - 1);
  if (kept > 0) remove_stops(trip, first + before + kept, length - before);
  remove_stops(trip, first, before);
}

void Ruin::remove_other_visits() {
  constexpr int kMostPerCustomer = 4;
  for (const int customer : plan_.ledger().opened()) {
    const std::vector<int>& trips = plan_.ledger().trips_of(customer);
    for (int count = 0; count < kMostPerCustomer && !trips.empty(); ++count) {
      const int trip = random_.pick(trips);
      plan_.withdraw(trip, plan_.trip(trip).position_of(customer));
    }
  }
}

int Ruin::some_product(int trip, int position) {
  const Trip& ruined = plan_.trip(trip);
  const CustomerData& client = setting_.clients[ruined.stops[position].customer];
  int order = random_.below(client.order_count);
  while (ruined.amounts_at(position)[order] == 0) order = (order + 1) % client.order_count;
  return setting_.problem.orders[client.first_order + order].product;
}

// Taking a product off whole trips frees its compartments for others.
void Ruin::remove_products(int seed) {
  const int trips = 2 + random_.below(tuning::kProductTrips);
  const bool same = random_.chance(tuning::kSameProduct);
  int product = kNone;
  for_trips_near(seed, trips, [&](int trip, int position) {
    if (product == kNone || !same) product = some_product(trip, position);
    remove_product(trip, product);
  });
  if (random_.chance(tuning::kProductStrings)) remove_strings(seed);
}

void Ruin::remove_product(int trip, int product) {
  const Trip& ruined = plan_.trip(trip);
  for (int position = ruined.size(); position > 0; --position) {
    const CustomerData& client = setting_.clients[ruined.stops[position].customer];
    for (int order = 0; order < client.order_count; ++order) {
      if (setting_.problem.orders[client.first_order + order].product != product) continue;
      const Quantity amount = ruined.amounts_at(position)[order];
      if (amount == ruined.stops[position].quantity || (amount > 0 && client.indivisible)) {
        plan_.withdraw(trip, position);
      } else if (amount > 0) {
        plan_.add_amount(trip, position, order, -amount);
      }
      break;
    }
  }
}

}  // namespace hpso::search
