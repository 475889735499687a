#include "search/insert/insertion_options.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

InsertionOptions InsertionOptions::draw(const WorkingSolution& plan, const Caps& caps,
                                        Random& random) {
  const SearchData& data = plan.data();
  const bool has_few_trips = plan.trip_count() <= tuning::kMostTripsAskedAfar;
  // A small plan has steps to spare for what seldom pays.
  const double seldom = tuning::kUnusualInsertions / (4 + plan.stop_count());
  InsertionOptions options{caps};
  options.blinks = true;
  if (random.chance(tuning::kOpeningDiscountChance))
    options.opening_discount = 1 - 0.95 * random.uniform();
  const double factor = data.has.chains ? tuning::kChainAskingFactor : 1;
  options.asks_all_trips =
      has_few_trips && (std::ssize(data.active) <= tuning::kMostCustomersAskingAll ||
                        random.chance(factor * tuning::kAllTripsChance *
                                      std::min(1.0, 200.0 / (1 + plan.stop_count()))));
  const double smallness = std::min(1.0, tuning::kMostStopsAskingAfar / (1 + plan.stop_count()));
  options.asks_far_trips =
      has_few_trips && random.chance(factor * tuning::kFarTripsChance * smallness * smallness *
                                     std::min(1.0, 40.0 / (1 + plan.trip_count())));
  if (data.has.missing_links) options.allows_missing_links = random.chance(0.5);
  if (data.has.min_loads) options.allows_underfill = random.chance(tuning::kUnderfillChance);
  options.avoids_splits =
      data.has.splits && data.has.costly_stops && random.chance(tuning::kUnsplitChance);
  // A customer with a single stop may still get only a part of its orders.
  options.cuts_to_time = data.has.pump_rates && random.chance(seldom);
  options.calls_twice = data.has.second_calls && (options.cuts_to_time || random.chance(seldom));
  options.loads_in_turn =
      data.most_orders > 1 && random.chance(std::max(seldom, tuning::kLoadInTurnChance));
  // The rebalancer may pass such an overload on to other trips before the step ends.
  if (data.has.splits && caps.load == 0 && random.chance(tuning::kTentativeOverloadChance))
    options.caps.load = Caps::relaxed().load;
  return options;
}

InsertionOptions InsertionOptions::for_construction(const SearchData& data) {
  InsertionOptions options;
  options.asks_all_trips = std::ssize(data.active) <= tuning::kMostTripsAskedAfar;
  return options;
}

}  // namespace hpso::search
