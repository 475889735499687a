#pragma once

#include "search/data/search_data.h"

namespace hpso::search {

// Adds the promises that have a price, and the windows that keep their times.
void add_promises(SearchData& data);

// The sum by which a stop would lower the `most` of its customer's promises. The stop starts within
// `bounds`, and its vehicle has that name.
[[nodiscard]] Cost promised_gain(const SearchData& data, int customer, int name, TimeWindow bounds);

}  // namespace hpso::search
