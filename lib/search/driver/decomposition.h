#pragma once

#include "search/anneal/cooling_schedule.h"
#include "search/driver/parallel_search.h"

namespace hpso::search {

// Spends the rest of the budget on one annealing from the search's best plan. Threads work on
// regions of it, which are drawn anew in each round.
void anneal_to_the_end(ParallelSearch& search, CoolingSchedule schedule);

}  // namespace hpso::search
