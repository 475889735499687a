#include "search/moves/seed_selector.h"

#include "search/tuning.h"

namespace hpso::search {

void SeedSelector::focus_on(std::span<const int> customers) {
  focus_.assign(customers.begin(), customers.end());
  centre_ = kNone;
}

int SeedSelector::draw() {
  constexpr std::size_t kArea = 32;
  const DemandState& ledger = plan_.ledger();
  if (!ledger.waiting().empty() && random_.chance(tuning::kWaitingSeed)) {
    return random_.pick(ledger.waiting());
  }
  if (!plan_.overloaded().empty() && random_.chance(tuning::kOverloadedSeed)) {
    const Trip& trip = plan_.trip(random_.pick(plan_.overloaded()));
    return trip.stops[1 + random_.below(trip.size())].customer;
  }
  if (!focus_.empty()) return random_.pick(focus_);
  if (std::ssize(ledger.members()) < tuning::kWanderFrom) return random_.pick(ledger.members());
  // Staying in one area for a while keeps its data in the processor's cache.
  if (centre_ == kNone || random_.chance(tuning::kJump)) centre_ = random_.pick(ledger.members());
  const int seed = random_.pick(plan_.setting().neighbours.of(centre_).first(kArea));
  return ledger.trips_of(seed).empty() ? centre_ : seed;
}

}  // namespace hpso::search
