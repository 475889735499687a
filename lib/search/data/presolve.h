// Takes out of the search what it need not decide. Each step edits data under construction.
#pragma once

#include "search/data/search_data.h"

namespace hpso::search {

// Makes each vehicle's locked trips a fixed beginning of its route, and takes what they use off
// orders, visits and stock. Also builds the tanks' curves, which count the locked drops.
void cut_out_locked_trips(SearchData& data, const Itinerary& start, Presolve presolve);

// Sets aside the orders and tanks that no vehicle can bring anything to, and lists the customers
// that remain.
void set_aside_impossible_orders(SearchData& data);

// Drops the closing times and route limits that lie beyond a plan with a trip for each load of each
// order. No sensible plan reaches those, but the result must still be checked against them.
void drop_loose_limits(SearchData& data);

[[nodiscard]] bool keeps_dropped_limits(const SearchData& data, const Itinerary& itinerary);

// Marks the tanks that no plan can keep from running low. The deepest dip is all that counts in a
// plan's score, so without a cost of their own they would be left to fall that low again.
void note_tanks_that_start_low(SearchData& data);

// Empties `stock` if no depot can run out of anything that is ordered.
void drop_ample_stock(SearchData& data);

}  // namespace hpso::search
