#pragma once

#include <algorithm>
#include <cmath>

#include "search/anneal/cost_scale.h"
#include "search/tuning.h"

namespace hpso::search {

// The conditions of a step.
struct Conditions {
  Cost temperature = 0;  // the mean rise in cost that it may bring
  double stage = 0;      // of the annealing, from 0 to 1
  double leniency = 0;   // scales the share of trips and routes that exceed a limit; 0: strict
  // A step that saves more than this, as by doing without a very dear vehicle, must be feasible.
  Cost largest_infeasible_saving = kInfinity;
  double rate_factor = 1;  // multiplies the least penalty rates
  // Lost production counts with this share of its cost. In full it would keep every loading in its
  // place while the plan is still taking shape.
  double loss_weight = 1;
  Cost trip_surcharge = 0;  // counts for each trip when a step is judged

  // From here on the plan must become feasible.
  [[nodiscard]] bool is_closing() const { return stage >= tuning::kClosingStage; }
};

// The temperatures of one annealing.
struct CoolingSchedule {
  Cost hot = 0;
  Cost cold = 0;
  Cost large_saving = kInfinity;
  double leniency = 1;
  double rate_factor = 1;
  double trip_surcharge = 0;  // in temperatures
  // Until this stage the search may try a large saving first and mend the plan afterwards. Later it
  // would spend its time on a plan that may never become feasible.
  double fleet_stage = tuning::kFleetStage;

  // Reshaping trips costs about as much as a mean leg. Polishing them is a matter of the legs
  // between customers, which may be far shorter.
  static CoolingSchedule suiting(const WorkingSolution& plan) {
    const CostScale scale = CostScale::of(plan);
    CoolingSchedule schedule{tuning::kHot * scale.leg,
                             tuning::kCold * std::clamp(scale.inner_leg, scale.leg / 20, scale.leg),
                             tuning::kLargeSaving * scale.route};
    // The surcharge would trade promises for fewer trips.
    if (plan.data().has.tanks && !plan.data().has.promises)
      schedule.trip_surcharge = tuning::kTripSurcharge;
    return schedule;
  }

  [[nodiscard]] Conditions at(double stage) const {
    const Cost temperature = hot * std::pow(cold / hot, stage);
    return {temperature,
            stage,
            leniency,
            stage < fleet_stage ? kInfinity : large_saving,
            rate_factor,
            temperature > 0 ? std::min(1.0, tuning::kFullLossHeat * cold / temperature) : 1,
            trip_surcharge * temperature};
  }

  // Starts further down the range.
  [[nodiscard]] CoolingSchedule cooler(double factor) const {
    CoolingSchedule schedule = *this;
    schedule.hot = std::max(cold, hot * factor);
    return schedule;
  }
};

}  // namespace hpso::search
