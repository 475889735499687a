#include "search/insert/insertion_options.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

double rare_chance(const WorkingSolution& plan) {
  return tuning::kRareVariations / (4 + plan.stop_count());
}

InsertionOptions InsertionOptions::draw(const WorkingSolution& plan, const Caps& caps,
                                        Random& random) {
  const SearchData& data = plan.data();
  const bool has_few_trips = plan.trip_count() <= tuning::kMostTripsAsked;
  const double seldom = rare_chance(plan);
  InsertionOptions options{caps};
  options.blinks = true;
  if (random.chance(tuning::kOpeningDiscountChance))
    options.opening_discount = 1 - 0.95 * random.uniform();
  const double factor = data.has.chains ? tuning::kChainAskingFactor : 1;
  options.asks_all_trips = has_few_trips && (std::ssize(data.active) <= tuning::kNeighbours ||
                                             random.chance(factor * seldom));
  if (data.has.missing_links) options.allows_missing_links = random.chance(0.5);
  if (data.has.min_loads) options.allows_underfill = !random.chance(seldom);
  options.avoids_splits = data.has.splits && data.has.costly_stops && !random.chance(seldom);
  // A customer with a single stop may still get only a part of its orders.
  options.cuts_to_time = data.has.pump_rates && random.chance(seldom);
  options.calls_twice = data.has.second_calls && (options.cuts_to_time || random.chance(seldom));
  options.loads_in_turn = data.most_orders > 1 && random.chance(seldom);
  // The rebalancer may pass such an overload on to other trips before the step ends.
  if (data.has.splits && caps.load == 0 && random.chance(seldom))
    options.caps.load = Caps::relaxed().load;
  return options;
}

InsertionOptions InsertionOptions::for_construction(const SearchData& data) {
  InsertionOptions options;
  options.asks_all_trips = std::ssize(data.active) <= tuning::kMostTripsAsked;
  return options;
}

}  // namespace hpso::search
