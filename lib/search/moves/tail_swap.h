#pragma once

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Makes a customer the predecessor of one of its neighbours, by exchanging the ends of their trips
// (2-opt*), or by reversing the stops between them (2-opt). It may break a limit.
class TailSwap {
 public:
  TailSwap(WorkingSolution& plan, Random& random)
      : plan_(plan), data_(plan.data()), random_(random) {}

  // Returns whether it changed the plan.
  bool at(int customer);

 private:
  // A trip is cut after this position.
  struct Cut {
    int trip;
    int position;
  };

  bool join(Cut first, int trip, int position);
  [[nodiscard]] Quantity load_until(Cut cut) const;
  [[nodiscard]] bool is_in_time(Cut head, Cut tail) const;
  [[nodiscard]] bool run_together(int trip, int other) const;

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  StopList first_tail_;
  StopList second_tail_;
};

}  // namespace hpso::search
