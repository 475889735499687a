#pragma once

#include "control/random.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

// How one step goes about finding offers.
struct InsertionOptions {
  double discount = 1;  // on new trips, since later customers may share their cost
  bool asks_everywhere = false;
  bool looks_far = false;
  bool shifts = false;

  static InsertionOptions draw(const WorkingSolution& plan, Random& random);
  static InsertionOptions for_construction(const SearchData& setting);
};

}  // namespace hpso::search
