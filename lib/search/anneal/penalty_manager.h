#pragma once

#include "search/anneal/cooling_schedule.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

// Sets what each trip pays for its overload. A rate rises while its trip is overloaded and falls
// while it is not, so it settles at what room is worth there. Late in an annealing rates only rise,
// until all fits.
class PenaltyManager {
 public:
  explicit PenaltyManager(WorkingSolution& plan) : plan_(plan) {}

  // Call it after loading a plan. Gives a rate to each trip that has none, or to all if `afresh`.
  void begin(bool afresh);
  // Call it after each step of a lenient plan.
  void adapt(const Climate& climate);

 private:
  [[nodiscard]] Cost worth_of_room(const Trip& trip) const;

  WorkingSolution& plan_;
  int steps_ = 0;     // since the last change
  double stage_ = 0;  // at the last change
};

}  // namespace hpso::search
