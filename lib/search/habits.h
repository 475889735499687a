#pragma once

#include "control/random.h"
#include "search/workplan.h"

namespace hpso::search {

// How one step goes about finding offers.
struct Habits {
  double discount = 1;  // on new trips, since later customers may share their cost
  bool asks_everywhere = false;
  bool looks_far = false;
  bool shifts = false;

  static Habits draw(const Workplan& plan, Random& random);
  static Habits for_construction(const Setting& setting);
};

}  // namespace hpso::search
