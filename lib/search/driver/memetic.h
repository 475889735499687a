#pragma once

#include "search/anneal/cooling_schedule.h"
#include "search/driver/parallel_search.h"

namespace hpso::search {

// How many independent annealings the budget affords before crossing them; 0 if one long run is
// the better use of it.
int affordable_founders(const ParallelSearch& search, double steps);

// Spends the rest of the budget, about `steps`, on a population: short annealings give its first
// members, and then children of two plans are annealed where they were joined.
void evolve(ParallelSearch& search, CoolingSchedule schedule, int founders, double steps);

}  // namespace hpso::search
