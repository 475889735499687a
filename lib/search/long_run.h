#pragma once

#include "search/crew.h"
#include "search/heat.h"

namespace hpso::search {

// Spends the rest of the budget on one annealing from the crew's best plan. Threads work on regions
// of it, which are drawn anew in each round.
void anneal_to_the_end(Crew& crew, Heat heat);

}  // namespace hpso::search
