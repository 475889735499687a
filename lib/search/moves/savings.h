#pragma once

#include "control/control.h"
#include "search/data/search_data.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Trips by the savings method (Clarke and Wright 1964), fullest first. They are far more compact
// than greedy insertion makes them, which a large plan would take long to mend. Ignores the size of
// the fleet, and leaves out customers who fit no single trip.
Solution draft_by_savings(const SearchData& setting, const Control& control);

}  // namespace hpso::search
