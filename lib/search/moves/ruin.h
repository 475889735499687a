#pragma once

#include "control/random.h"
#include "search/solution/working_solution.h"
#include "search/util/marks.h"

namespace hpso::search {

// Takes deliveries near one customer out of the plan, and leaves the routes unsettled.
class Ruin {
 public:
  Ruin(WorkingSolution& plan, Random& random)
      : plan_(plan), setting_(plan.setting()), random_(random) {}

  void around(int seed);

 private:
  template <class Action>
  void for_trips_near(int seed, int count, Action action);
  void remove_strings(int seed);
  void remove_string(int trip, int position);
  void remove_products(int seed);
  void remove_product(int trip, int product);
  int some_product(int trip, int position);
  void remove_stops(int trip, int first, int count);
  void remove_other_visits();
  // Drain removes those that get nothing back.
  [[nodiscard]] bool may_leave_empty_stops() const {
    return plan_.is_lenient() && setting_.has_splits;
  }
  void empty_stop(int trip, int position);

  WorkingSolution& plan_;
  const SearchData& setting_;
  Random& random_;
  Marks ruined_;
};

}  // namespace hpso::search
