#include "search/anneal/cooling_schedule.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

// Reshaping trips costs about as much as a mean leg, those to depots and all fixed costs included.
// Polishing them is a matter of the legs between customers, which may be far shorter.
CoolingSchedule CoolingSchedule::suiting(const WorkingSolution& plan) {
  Distance all = 0;
  Distance inner = 0;
  Cost variable = 0;
  for (const Route& route : plan.draft().routes) {
    if (route.carrier == kNone) continue;
    all += route.distance;
    variable += route.cost;
    for (const int index : route.trips) {
      const Trip& trip = plan.trip(index);
      for (int position = 1; position < trip.size(); ++position) inner += trip.stops[position].leg;
    }
  }
  const int legs = plan.stop_count() + plan.trip_count();
  const int inner_legs = plan.stop_count() - plan.trip_count();
  const Cost leg = plan.cost() > 1e-9 * plan.setting().trip_cost && legs > 0
                       ? plan.cost() / legs
                       : plan.setting().trip_cost / 4;
  const Cost inner_leg = inner_legs > 0 && all > 0 ? variable * (inner / all) / inner_legs : leg;
  return {tuning::kHot * leg, tuning::kCold * std::clamp(inner_leg, leg / 20, leg)};
}

}  // namespace hpso::search
