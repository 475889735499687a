#pragma once

#include "control/control.h"
#include "control/random.h"
#include "search/anneal/cooling_schedule.h"
#include "search/anneal/penalty_manager.h"
#include "search/anneal/unserved_penalty.h"
#include "search/insert/recreate.h"
#include "search/moves/feasibility_repair.h"
#include "search/moves/fleet_moves.h"
#include "search/moves/quantity_rebalancer.h"
#include "search/moves/ruin.h"
#include "search/moves/seed_selector.h"
#include "search/moves/tail_swap.h"

namespace hpso::search {

// Simulated annealing over steps that ruin and recreate a plan. One per thread.
class Annealer {
 public:
  Annealer(const SearchData& setting, Random random, const Control& control);

  // Starts from a draft, less what breaks a rule, plus whatever can be added greedily.
  void start(const Solution& draft, const Allowance& allowance);
  // Goes on from a plan as it is. It may be overloaded, or short of goods for the moment though a
  // complete plan is known.
  void resume(const Solution& draft, const Allowance& allowance, bool can_be_complete);
  // Until the next start, steps centre on these customers.
  void focus_on(std::span<const int> customers) { seeds_.focus_on(customers); }
  // Lets the search leave its start for good: after `steps`, the plan of that moment counts as the
  // best, unless the best by then beats `record`.
  void leave_start(std::int64_t steps, Score record);

  // For the steps to come. Sheds any overloads once it no longer allows them.
  void set_climate(Climate climate);
  void step();

  [[nodiscard]] const WorkingSolution& plan() const { return plan_; }
  // The best plan since the start. Its score is kNoPlan while all were overloaded.
  [[nodiscard]] const Solution& best() const { return best_; }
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

  const SearchData& setting_;
  Random random_;
  WorkingSolution plan_;
  LoadEvaluator loader_;
  FeasibilityRepair shedder_;
  Ruin ruin_;
  Recreate recreate_;
  TailSwap tail_swap_;
  FleetMoves fleet_moves_;
  SeedSelector seeds_;
  UnservedPenalty penalty_;
  PenaltyManager fines_;
  QuantityRebalancer drain_;

  Climate climate_;
  Score current_;
  bool can_be_complete_ = false;
  Solution best_;
  Marks trips_since_best_;
  Marks routes_since_best_;
  std::int64_t forget_in_ = 0;
  Score record_;
};

}  // namespace hpso::search
