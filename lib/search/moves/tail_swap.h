#pragma once

#include <vector>

#include "control/random.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

// Makes a customer and a neighbour adjacent by exchanging the ends of their trips, or by reversing
// what lies between them. Moves more stops at once than a ruin can. May overload a trip a little.
class TailSwap {
 public:
  TailSwap(WorkingSolution& plan, Random& random)
      : plan_(plan), setting_(plan.setting()), random_(random) {}

  // Returns whether it changed the plan. Leaves the routes unsettled.
  bool at(int customer);

 private:
  // The stops up to `position` stay, and those after it go.
  struct Cut {
    int trip = 0;
    int position = 0;
  };
  struct Tail {
    std::vector<int> customers;
    std::vector<Quantity> amounts;
  };

  bool join(Cut first, int trip, int position);
  [[nodiscard]] Quantity load_until(Cut cut) const;
  [[nodiscard]] bool in_time(Cut head, Cut tail) const;
  void cut_off(Cut cut, Tail& tail);
  void append(int trip, const Tail& tail);

  WorkingSolution& plan_;
  const SearchData& setting_;
  Random& random_;
  Tail first_tail_;
  Tail second_tail_;
};

}  // namespace hpso::search
