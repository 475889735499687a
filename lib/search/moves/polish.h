#pragma once

#include "search/moves/call_merger.h"
#include "search/moves/promised_times.h"
#include "search/moves/quantity_rebalancer.h"
#include "search/moves/tank_rebalancer.h"

namespace hpso::search {

// Takes the gains in the changed routes that need no stop to move, by the rules in use.
class Polish {
 public:
  Polish(WorkingSolution& plan, Random& random)
      : plan_(plan),
        quantity_rebalancer_(plan),
        tank_rebalancer_(plan, random),
        call_merger_(plan),
        promised_times_(plan) {}

  // After the insertions. Shifts amounts between the stops of a customer.
  void rebalance();
  // Last in a step. Merges calls, and ties stops to the times that were promised.
  void tidy();

 private:
  WorkingSolution& plan_;
  QuantityRebalancer quantity_rebalancer_;
  TankRebalancer tank_rebalancer_;
  CallMerger call_merger_;
  PromisedTimes promised_times_;
};

}  // namespace hpso::search
