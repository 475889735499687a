#pragma once

#include "search/rules/schedule_evaluator.h"
#include "search/solution/solution.h"

namespace hpso::search {

// Goods that one customer is to get.
struct InsertionRequest {
  int customer = 0;
  Goods goods;
  TimeWindow window = kAnyTime;  // for each new stop
  bool is_whole = false;         // one stop must bring all of it
  bool fills_tanks = false;      // then it needs a stop of its own, and may be a second call
  bool opens_vehicle = false;    // only a vehicle that is not in use yet may bring it
  int first_order = 0;           // that has first pick where not all fits
  // The least that holding the goods in tanks can cost. Prices leave this much out.
  Cost least_holding_cost = 0;
};

// A placement with its price. The penalties for its load and for stock are not in it, because they
// depend on how much of the goods goes there.
struct Insertion : Placement {
  Cost charges = 0;       // whatever the goods: distance, fixed costs, fees and missing links
  Cost cost = kInfinity;  // the charges, and the time and its penalty for `quantity`
  Cost least_cost = 0;    // for any part of the goods
  Cost discount = 0;      // the three costs above plus this are what the routes would cost more
  Quantity quantity = 0;
  Distance detour = 0;
  TimeWindow window = kAnyTime;  // of a new stop
  int tie = kNone;               // likewise
  bool is_estimate = false;
  bool is_taken = false;  // by the split that is being chosen

  void charge(Cost fee) {
    charges += fee;
    cost += fee;
    least_cost += fee;
    discount -= fee;
  }
};

}  // namespace hpso::search
