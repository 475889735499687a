// The rules of a single route once more, in their plainest form, for the brute force.
#pragma once

#include <utility>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::test {

bool can_carry(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip);

// One pair for each whole start time that keeps the rules.
std::vector<std::pair<Time, Cost>> ends_and_costs(const Problem& problem,
                                                  const Itinerary::Route& route);

}  // namespace hpso::test
