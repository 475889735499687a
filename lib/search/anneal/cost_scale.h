#pragma once

#include "search/working/working_solution.h"

namespace hpso::search {

// The size of the costs that a search can change by moving stops. It leaves out whatever is the
// same for every plan, and limits fixed costs to the size of the travel, so that neither a constant
// nor one huge cost sets the temperature.
struct CostScale {
  Cost leg = 0;        // the mean, with legs to and from depots and a share of the fixed costs
  Cost inner_leg = 0;  // the mean between customers
  Cost route = 0;      // the mean, of travel alone

  static CostScale of(const WorkingSolution& plan);
};

// Of a trip's legs, with the time that they take.
[[nodiscard]] Cost travel_cost(const WorkingSolution& plan, const Trip& trip);

}  // namespace hpso::search
