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
  void adapt_penalty();
  [[nodiscard]] Cost weigh(Score score) const {
    return score.cost + penalty_ * static_cast<double>(score.undelivered);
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

  Score current_;
  Draft best_;
  Marks trips_since_best_;
  Marks routes_since_best_;

  // The price of a unit of Quantity that must be delivered and is not.
  Cost penalty_;
  int steps_in_period_ = 0;
  int fullest_steps_ = 0;  // of those, the ones that delivered as much as the best plan
};

}  // namespace hpso::search
