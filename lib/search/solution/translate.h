#pragma once

#include "plan/itinerary.h"
#include "search/data/search_data.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Fills in only what Workplan::load reads.
Solution to_draft(const SearchData& setting, const Itinerary& itinerary);

Itinerary to_itinerary(const SearchData& setting, const Solution& draft);

}  // namespace hpso::search
