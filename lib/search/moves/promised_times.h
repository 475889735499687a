#pragma once

#include "search/working/working_solution.h"

namespace hpso::search {

// Ties stops to their promised times, and sets them free. It moves no stop.
class PromisedTimes {
 public:
  explicit PromisedTimes(WorkingSolution& plan) : plan_(plan), data_(plan.data()) {}

  // Frees all the stops of a route. Returns what that costs.
  Cost release(int route);
  // Ties each free stop of a route in turn, if that gains and makes the route no later than it may.
  void tie(int route);

 private:
  void tie_stop(int trip, int position);

  WorkingSolution& plan_;
  const SearchData& data_;
};

}  // namespace hpso::search
