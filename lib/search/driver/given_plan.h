#pragma once

#include <vector>

#include "control/control.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// A plan that the user gave as the start.
struct GivenPlan {
  // Its stops at tanks are no longer fixed to their times, and their amounts suit the tanks' levels
  // where that takes no other change.
  Solution solution;
  std::vector<int>
      affected;  // the customers that miss something or a promise, and their neighbours
};

GivenPlan adopt_given_plan(const SearchData& data, const Itinerary& start, const Control& control);

// Takes back each change from `given` to `found` that gains nothing by itself. A change is a group
// of routes that shares no customer or single vehicle with the others.
Solution keep_only_gains(const SearchData& data, const Solution& given, const Solution& found,
                         const Control& control);

}  // namespace hpso::search
