// The rules of a single route once more, in their plainest form, for the brute force.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::test {

// Whether a trip that is not locked keeps the rules on cargo that further stops cannot mend: all
// but minimum loads and changeovers.
bool may_grow_into_a_load(const Problem& problem, int vehicle_type, const Itinerary::Trip& trip);

// One way to use the compartments along a route.
struct Stowing {
  std::vector<std::vector<int>> stowages;  // per trip
  std::vector<Time> cleaning;              // per trip
  Cost cost = 0;
};

// Those with no forbidden changeover, and with no compartment that its cargo could do without.
// Without changeovers, any one.
std::vector<Stowing> stowings(const Problem& problem, const Itinerary::Route& route);

}  // namespace hpso::test
