// The methods of Adhi, Santosa and Siswanto, "Hybrid Metaheuristics for Solving Vehicle Routing
// Problem in Multi Bulk Product Shipments with Limited Undedicated Compartments". They search over
// sequences of customers, which fixed loading rules turn into trips. See docs/method.md.
#pragma once

#include <string>
#include <vector>

#include "control/control.h"
#include "model/problem.h"
#include "plan/itinerary.h"
#include "sequence/settings.h"

namespace hpso::sequence {

struct Summary {
  struct Stage {
    std::string name;
    Cost cost = 0;  // of the best sequence when the stage ended
  };

  Strategy strategy = Strategy::kBest;  // the one that made the itinerary
  Sequence customers;
  std::vector<Stage> stages;
};

struct Result {
  // However early the solve was stopped, it serves every customer with links to and from the depot.
  Itinerary itinerary;
  Summary summary;
  bool stopped = false;  // cut short by the time limit or by cancellation
};

// The problem and the settings must have passed wire/sequence_*.h, which refuse the rules
// that these methods cannot honour. The number of threads does not change the result.
[[nodiscard]] Result solve(const Problem& problem, const Settings& settings, const Effort& effort,
                           Control& control);

}  // namespace hpso::sequence
