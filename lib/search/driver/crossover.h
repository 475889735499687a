#pragma once

#include <vector>

#include "control/random.h"
#include "search/data/search_data.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Its routes may serve a customer twice or not at all; starting an annealer on it mends both.
struct Child {
  Solution solution;
  std::vector<int> focus;  // the customers of the exchanged routes
};

// Replaces a region of `base` by the routes that `donor` has there, after the selective route
// exchange of Nagata and Kobayashi (2010).
Child cross(const SearchData& data, const Solution& base, const Solution& donor, Random& random);

// The share of all stops that are at a customer whom their route has called at before.
double repeated_call_share(const SearchData& data, const Solution& solution);

}  // namespace hpso::search
