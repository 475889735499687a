#pragma once

#include <cstdint>
#include <span>

#include "search/driver/parallel_search.h"

namespace hpso::search {

// In these, all threads anneal one plan. Each tries steps on a copy of its
// own, and the others repeat those that it accepts, after Accorsi and Vigo's FILO2x.

// An empty `focus` stands for all customers.
void anneal_briefly(ParallelSearch& search, const Solution& start, const CoolingSchedule& schedule,
                    std::int64_t steps, std::span<const int> focus);

// Spends the rest of the budget, from the search's best plan.
void anneal_to_the_end(ParallelSearch& search, const CoolingSchedule& schedule);

}  // namespace hpso::search
