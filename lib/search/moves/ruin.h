#pragma once

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Takes goods out of the trips near one customer.
class Ruin {
 public:
  Ruin(WorkingSolution& plan, Random& random) : plan_(plan), data_(plan.data()), random_(random) {}

  void around(int seed);

 private:
  template <class Action>
  void for_trips_near(int seed, int count, Action action);
  [[nodiscard]] TimeWindow time_of(int trip) const;
  void remove_strings(int seed);
  void remove_string(int trip, int position);
  void remove_places(int trip, int position);
  void remove_other_visits();
  void remove_smallest_lot(int trip);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  SparseSet ruined_;
};

}  // namespace hpso::search
