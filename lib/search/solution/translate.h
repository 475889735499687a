#pragma once

#include "plan/itinerary.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Holds only what WorkingSolution::load reads. Locked trips are left out.
Solution to_solution(const SearchData& data, const Itinerary& itinerary);

// Puts the locked trips back, and deals independent trips out to vehicles, much as `start` has
// them.
Itinerary to_itinerary(const SearchData& data, const Solution& solution,
                       const Itinerary& start = {});

}  // namespace hpso::search
