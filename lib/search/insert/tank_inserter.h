#pragma once

#include <vector>

#include "search/insert/tank_amounts.h"
#include "search/insert/visit_sequencer.h"

namespace hpso::search {

// Plans all the visits to one customer's tanks, and hands each to the inserter.
class TankInserter {
 public:
  TankInserter(WorkingSolution& plan, Inserter& inserter, Random& random);

  // For a customer without stops. `penalty` is per Quantity of a shortfall that has no price.
  void serve(int customer, Cost penalty);

 private:
  void refine_amounts(int customer);

  WorkingSolution& plan_;
  const SearchData& data_;
  Inserter& inserter_;
  Random& random_;
  VisitSlots slots_;
  VisitSequencer sequencer_;
  PartLoader loader_;
  VisitPlan visits_;
  std::vector<const VisitSlot*> chosen_;
  std::vector<TankDelivery> deliveries_;
  std::vector<TimeWindow> windows_;
};

}  // namespace hpso::search
