#pragma once

#include "control/control.h"
#include "control/random.h"
#include "search/fleet_moves.h"
#include "search/recreate.h"
#include "search/ruin.h"
#include "search/shedder.h"
#include "search/tail_swap.h"

namespace hpso::search {

// Simulated annealing over steps that ruin and recreate a plan. One per thread.
class Annealer {
 public:
  Annealer(const Setting& setting, Random random, const Control& control);

  // Starts from a draft, less what breaks a rule, plus whatever can be added greedily.
  void start(const Draft& draft, const Allowance& allowance);
  // Until the next start, steps centre on these customers.
  void focus_on(std::span<const int> customers) {
    focus_.assign(customers.begin(), customers.end());
  }
  // Lets the search leave its start for good: after `steps`, the plan of that moment counts as the
  // best, unless the best by then beats `record`.
  void leave_start(std::int64_t steps, Score record);

  // `temperature` is the mean rise in cost that a step may bring.
  void step(Cost temperature);

  [[nodiscard]] const Workplan& plan() const { return plan_; }
  // The best plan since the start.
  [[nodiscard]] const Draft& best() const { return best_; }
  [[nodiscard]] Random& random() { return random_; }

 private:
  int choose_seed();
  bool reshape(int seed);
  void recall_waiting(int seed);
  void commit();
  void keep_as_best();
  void forget_best();
  void adapt_penalty();
  [[nodiscard]] Cost penalty() const {
    return best_.score.undelivered > 0 ? firm_penalty_ : mild_penalty_;
  }
  [[nodiscard]] Cost weigh(Score score) const {
    return score.cost + penalty() * static_cast<double>(score.undelivered);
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

  std::vector<int> focus_;
  int last_seed_ = kNone;
  std::int64_t forget_in_ = 0;
  Score record_;

  Score current_;
  Draft best_;
  Marks trips_since_best_;
  Marks routes_since_best_;

  // The price of a unit of Quantity that must be delivered and is not: before a complete plan
  // is known, and after.
  Cost firm_penalty_;
  Cost mild_penalty_;
  int steps_in_period_ = 0;
  int fullest_steps_ = 0;  // of those, the ones that delivered as much as the best plan
};

}  // namespace hpso::search
