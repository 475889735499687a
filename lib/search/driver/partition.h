#pragma once

#include <vector>

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Some routes of a plan, and their share of demand, vehicles, visits and stock. Whatever is done to
// each part within its allowance, the parts together keep every rule.
struct Part {
  Solution solution;
  Allowance allowance;
};

// Whether no rule ties the stops at one customer together.
[[nodiscard]] bool can_partition(const SearchData& data);

// Cuts a plan into regions of similar size, along lines drawn at random. `count` is at most its
// number of routes with stops.
std::vector<Part> partition(const WorkingSolution& plan, int count, Random& random);

}  // namespace hpso::search
