#pragma once

#include "search/data/search_data.h"

namespace hpso::search {

// Adds each vehicle type with its network, holds and limits. Needs the orders, the promises and the
// mean density.
void add_vehicles(SearchData& data);

// Decides for each whether it needs a clock and whether its trips are independent, and lists the
// fleet. Comes after the presolve.
void settle_vehicles(SearchData& data);

}  // namespace hpso::search
