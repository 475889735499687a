#include "search/anneal/penalty_manager.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {

// Per Quantity, if the trip were full.
Cost PenaltyManager::worth_of_room(const Trip& trip) const {
  const VehicleData& carrier = plan_.carrier_of(trip);
  const Cost fixed = carrier.type->fixed_cost / carrier.routes_per_vehicle;
  return (plan_.route(trip.route).cost + fixed + 1e-3 * plan_.setting().trip_cost) /
         static_cast<double>(carrier.capacity);
}

void PenaltyManager::begin(bool afresh) {
  Cost sum = 0;
  for (int index = 0; index < std::ssize(plan_.rooms()); ++index) {
    const Trip& trip = plan_.trip(index);
    if (trip.route == kNone) continue;
    if (afresh || trip.fine_rate == 0) {
      plan_.set_fine_rate(index, tuning::kFirstFine * worth_of_room(trip));
    }
    sum += trip.fine_rate;
  }
  plan_.set_usual_fine_rate(sum / std::max(1, plan_.trip_count()));
  if (afresh) stage_ = steps_ = 0;
}

void PenaltyManager::adapt(const Climate& climate) {
  if (++steps_ < tuning::kFineSteps + plan_.trip_count()) return;
  double share = plan_.overloaded().empty() ? tuning::kClosedShare : 0;
  double rise = tuning::kFinePace;
  if (climate.stage < tuning::kClosingStage) {
    const double fall = tuning::kLastOverloaded / tuning::kFirstOverloaded;
    share = climate.leniency * tuning::kFirstOverloaded *
            std::pow(fall, climate.stage / tuning::kClosingStage);
  } else {
    // A short annealing has few turns.
    rise = std::max(rise, tuning::kClosingRise * (climate.stage - stage_));
  }
  const double up = 1 + rise * (1 - share);
  const double down = 1 - tuning::kFinePace * share;
  for (int index = 0; index < std::ssize(plan_.rooms()); ++index) {
    const Trip& trip = plan_.trip(index);
    if (trip.route == kNone) continue;
    const Cost worth = worth_of_room(trip);
    plan_.set_fine_rate(index, std::clamp(trip.fine_rate * (trip.is_overloaded() ? up : down),
                                          tuning::kLeastFine * worth, tuning::kMostFine * worth));
  }
  begin(false);
  steps_ = 0;
  stage_ = climate.stage;
}

}  // namespace hpso::search
