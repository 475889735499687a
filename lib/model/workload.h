// Rough sizes that follow from the quantities, without planning anything.
#pragma once

#include <vector>

#include "model/problem.h"

namespace hpso {

// Per product, the most that one trip of the type can carry.
[[nodiscard]] std::vector<Quantity> largest_loads(const Problem& problem, const VehicleType& type);

// About how many trips a plan needs if each is full. What no vehicle can bring counts for nothing.
[[nodiscard]] double implied_trips(const Problem& problem);

}  // namespace hpso
