#pragma once

#include "search/crew.h"
#include "search/heat.h"

namespace hpso::search {

// How many independent annealings the budget affords before crossing them; 0 if one long run is
// the better use of it.
int affordable_founders(const Crew& crew, double steps);

// Spends the rest of the budget, about `steps`, on a population: short annealings found it, and
// then children of two plans are annealed where they were joined.
void evolve(Crew& crew, Heat heat, int founders, double steps);

}  // namespace hpso::search
