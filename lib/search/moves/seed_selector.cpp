#include "search/moves/seed_selector.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

void SeedSelector::focus_on(std::span<const int> customers) {
  focus_.assign(customers.begin(), customers.end());
}

// A customer of an overloaded trip or a late route, or kNone.
int SeedSelector::draw_violator() {
  const Route& route = plan_.route(random_.pick(plan_.infeasible_routes()));
  if (route.trips.empty()) return kNone;
  const int count = static_cast<int>(route.trips.size());
  int index = count == 1 ? 0 : random_.below(count);
  for (int turn = 0;
       turn < count && route.excess == 0 && plan_.trip(route.trips[index]).load.excess() == 0;
       ++turn) {
    index = (index + 1) % count;
  }
  const Trip& trip = plan_.trip(route.trips[index]);
  return trip.stops[1 + random_.below(trip.size())].customer;
}

int SeedSelector::draw(double urgency) {
  const DemandState& demands = plan_.demands();
  if (!demands.urgent().empty() && random_.chance(urgency))
    return random_.pick(demands.urgent().members());
  if (!plan_.infeasible_routes().empty() && random_.chance(tuning::kViolatorSeedChance)) {
    if (const int violator = draw_violator(); violator != kNone) return violator;
  }
  return random_.pick(focus_.empty() ? plan_.data().active : focus_);
}

// Some may never be deliverable, so only a few get another chance in each step.
void SeedSelector::recall_waiting(int seed, double urgency) {
  constexpr std::size_t kNearest = 20;
  const DemandState& demands = plan_.demands();
  if (demands.waiting().empty()) return;
  const std::span<const int> near = plan_.data().neighbours.of(seed);
  int places = 1 + random_.below(2 * tuning::kRecalledNeighbours);
  for (const int customer : near.first(std::min(kNearest, near.size()))) {
    if (!demands.waiting().has(customer)) continue;
    // Planning a tank anew takes long.
    if (customer != seed && plan_.data().customers[customer].has_tanks && !random_.chance(urgency))
      continue;
    plan_.recall(customer);
    if (--places == 0) break;
  }
  if (!demands.urgent().empty() && random_.chance(urgency / tuning::kUrgentSeedChance)) {
    plan_.recall(random_.pick(demands.urgent().members()));
  }
}

}  // namespace hpso::search
