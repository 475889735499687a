#include "search/moves/ruin.h"

#include <algorithm>
#include <utility>

#include "search/tuning.h"

namespace hpso::search {

void Ruin::around(int seed) {
  if (plan_.stop_count() == 0) return;
  remove_strings(seed);
  if (data_.has.splits && random_.chance(tuning::kAllVisitsChance)) remove_other_visits();
}

// A route's timing is still that from before the ruin.
TimeWindow Ruin::time_of(int trip) const {
  const Trip& made = plan_.trip(trip);
  if (!plan_.vehicle_of(made).timed) return kAnyTime;
  return ScheduleEvaluator::time_of_trip(plan_.route(made.route), plan_.index_in_route(trip), made);
}

// Calls action(trip, position) for up to `count` trips, each at its stop nearest to the seed.
// Sometimes these are only trips that run at the same time as the first.
template <class Action>
void Ruin::for_trips_near(int seed, int count, Action action) {
  ruined_.cover(plan_.rooms().size());
  count = std::min(count, plan_.trip_count());
  const bool has_times = data_.has.tanks || (data_.has.chains && data_.has.windows);
  const bool keeps_time = has_times && random_.chance(0.5);
  TimeWindow time = kAnyTime;
  for (const int customer : data_.neighbours.of(seed)) {
    const std::vector<int>& trips = plan_.demands().trips_of(customer);
    const std::size_t offset = trips.size() > 1 ? random_.below(static_cast<int>(trips.size())) : 0;
    for (std::size_t turn = 0; turn < trips.size() && count > 0; ++turn) {
      const int trip = trips[(offset + turn) % trips.size()];
      if (ruined_.has(trip)) continue;
      if (keeps_time) {
        const TimeWindow own = time_of(trip);
        if (own.start > time.end || own.end < time.start) continue;
        if (ruined_.empty()) time = own;
      }
      ruined_.add(trip);
      action(trip, plan_.trip(trip).position_of(customer));
      --count;
    }
    if (count == 0) break;
  }
  ruined_.clear();
}

// Slack induction by string removals (Christiaens and Vanden Berghe 2020).
void Ruin::remove_strings(int seed) {
  const double mean_size = static_cast<double>(plan_.stop_count()) / plan_.trip_count();
  const double longest = std::min(tuning::kLongestString, mean_size);
  const double removed = std::min(tuning::kLongestString,
                                  tuning::kFewestRemoved + tuning::kRemovedPerStop * mean_size);
  const double most_strings = std::max(2.5, 4 * removed / (1 + longest) - 1);
  const int strings = 1 + static_cast<int>(random_.uniform() * most_strings);
  const bool by_places = data_.has.shared_places && random_.chance(0.5);
  bool frees_compartment =
      data_.problem.products.size() > 1 && random_.chance(tuning::kLotRuinChance);
  for_trips_near(seed, strings + (frees_compartment ? 1 : 0), [&](int trip, int position) {
    if (std::exchange(frees_compartment, false) && plan_.trip(trip).load.lots().size() > 1) {
      remove_smallest_lot(trip);
    } else if (by_places) {
      remove_places(trip, position);
    } else {
      remove_string(trip, position);
    }
  });
}

// Some strings wrap around the depot, and so take both ends off the trip.
void Ruin::remove_string(int trip, int position) {
  const int size = plan_.trip(trip).size();
  const int length =
      1 + static_cast<int>(random_.uniform() * std::min<double>(size, tuning::kLongestString));
  if (length > 1 && length < size && random_.chance(tuning::kWrappedStringChance)) {
    const int at_end = 1 + random_.below(length - 1);
    plan_.remove_stops(trip, size - at_end + 1, at_end);
    plan_.remove_stops(trip, 1, length - at_end);
    return;
  }
  const int lowest = std::max(1, position - length + 1);
  const int first = lowest + random_.below(std::min(position, size - length + 1) - lowest + 1);
  plan_.remove_stops(trip, first, length);
}

// A string in which the stops that follow each other at one place count as one.
void Ruin::remove_places(int trip, int position) {
  const Trip& ruined = plan_.trip(trip);
  const auto stays = [&](int at) { return ruined.stops[at].place == ruined.stops[at + 1].place; };
  int places = 1;
  for (int at = 1; at < ruined.size(); ++at) places += stays(at) ? 0 : 1;
  int more = static_cast<int>(random_.uniform() * std::min<double>(places, tuning::kLongestString));
  int first = position;
  int last = position;
  for (;; --more) {
    while (first > 1 && stays(first - 1)) --first;
    while (last < ruined.size() && stays(last)) ++last;
    if (more == 0) break;
    if (last == ruined.size() || (first > 1 && random_.chance(0.5))) {
      --first;
    } else {
      ++last;
    }
  }
  plan_.remove_stops(trip, first, last - first + 1);
}

void Ruin::remove_other_visits() {
  constexpr int kMostPerCustomer = 4;
  for (const int customer : plan_.demands().opened()) {
    const std::vector<int>& trips = plan_.demands().trips_of(customer);
    for (int count = 0; count < kMostPerCustomer && !trips.empty(); ++count) {
      const int trip = random_.pick(trips);
      plan_.remove_stops(trip, plan_.trip(trip).position_of(customer));
    }
  }
}

// A compartment comes free only when all drops of its product go, and those are seldom a string.
void Ruin::remove_smallest_lot(int trip) {
  const Trip& ruined = plan_.trip(trip);
  const int product = std::ranges::min_element(ruined.load.lots(), {}, &Lot::quantity)->product;
  for (int position = ruined.size(); position > 0; --position) {
    const CustomerData& customer = data_.customers[ruined.stops[position].customer];
    for (int order = 0; order < customer.order_count; ++order) {
      if (data_.orders[customer.first_order + order].product != product) continue;
      const Quantity amount = ruined.amounts_at(position)[order];
      if (amount == 0) break;
      if (amount == ruined.stops[position].quantity || customer.indivisible || customer.has_tanks) {
        plan_.remove_stops(trip, position);
      } else {
        plan_.add_amount(trip, position, order, -amount);
      }
      break;
    }
  }
}

}  // namespace hpso::search
