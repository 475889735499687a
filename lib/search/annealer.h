#pragma once

#include "control/control.h"
#include "control/random.h"
#include "search/drain.h"
#include "search/fines.h"
#include "search/fleet_moves.h"
#include "search/heat.h"
#include "search/penalty.h"
#include "search/recreate.h"
#include "search/ruin.h"
#include "search/seeds.h"
#include "search/shedder.h"
#include "search/tail_swap.h"

namespace hpso::search {

// Simulated annealing over steps that ruin and recreate a plan. One per thread.
class Annealer {
 public:
  Annealer(const Setting& setting, Random random, const Control& control);

  // Starts from a draft, less what breaks a rule, plus whatever can be added greedily.
  void start(const Draft& draft, const Allowance& allowance);
  // Goes on from a plan as it is. It may be overloaded, or short of goods for the moment though a
  // complete plan is known.
  void resume(const Draft& draft, const Allowance& allowance, bool can_be_complete);
  // Until the next start, steps centre on these customers.
  void focus_on(std::span<const int> customers) { seeds_.focus_on(customers); }
  // Lets the search leave its start for good: after `steps`, the plan of that moment counts as the
  // best, unless the best by then beats `record`.
  void leave_start(std::int64_t steps, Score record);

  // For the steps to come. Sheds any overloads once it no longer allows them.
  void set_climate(Climate climate);
  void step();

  [[nodiscard]] const Workplan& plan() const { return plan_; }
  // The best plan since the start. Its score is kNoPlan while all were overloaded.
  [[nodiscard]] const Draft& best() const { return best_; }
  [[nodiscard]] Random& random() { return random_; }

 private:
  void begin(bool can_be_complete);
  void reserve();
  bool ruin();
  bool reshape(int seed);
  void recall_waiting(int seed);
  void mend_recreated();
  bool try_step();
  void shed_overloads();
  void commit();
  void keep_as_best();
  void forget_best();
  [[nodiscard]] Quantity least_undelivered() const {
    return can_be_complete_ ? 0 : best_.score.undelivered;
  }

  const Setting& setting_;
  Random random_;
  Workplan plan_;
  Loader loader_;
  Shedder shedder_;
  Ruin ruin_;
  Recreate recreate_;
  TailSwap tail_swap_;
  FleetMoves fleet_moves_;
  Seeds seeds_;
  Penalty penalty_;
  Fines fines_;
  Drain drain_;

  Climate climate_;
  Score current_;
  bool can_be_complete_ = false;
  Draft best_;
  Marks trips_since_best_;
  Marks routes_since_best_;
  std::int64_t forget_in_ = 0;
  Score record_;
};

}  // namespace hpso::search
