#include "search/insert/insertion_options.h"

#include <algorithm>

#include "search/insert/shifter.h"
#include "search/tuning.h"

namespace hpso::search {

InsertionOptions InsertionOptions::draw(const WorkingSolution& plan, Random& random) {
  const bool has_few_trips = plan.trip_count() <= tuning::kFarTrips;
  InsertionOptions habits;
  if (random.chance(tuning::kDiscount)) habits.discount = 1 - 0.95 * random.uniform();
  habits.asks_everywhere =
      has_few_trips &&
      (std::ssize(plan.setting().customers) <= tuning::kAlwaysEverywhere ||
       random.chance(tuning::kEverywhere * std::min(1.0, 200.0 / (1 + plan.stop_count()))));
  habits.looks_far =
      has_few_trips && random.chance(tuning::kFar * std::min(1.0, 40.0 / (1 + plan.trip_count())));
  habits.shifts = Shifter::suits(plan.setting()) && random.chance(tuning::kShift);
  return habits;
}

InsertionOptions InsertionOptions::for_construction(const SearchData& setting) {
  return {.asks_everywhere = std::ssize(setting.customers) <= tuning::kFarTrips};
}

}  // namespace hpso::search
