#pragma once

#include "control/control.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Trips by the savings method of Clarke and Wright (1964), packed into routes where a vehicle can
// make several. It serves only customers that one trip can bring all, and may use more vehicles or
// stock than there are: the fullest routes come first, so that loading keeps those.
Solution solution_by_savings(const SearchData& data, const Control& control);

}  // namespace hpso::search
