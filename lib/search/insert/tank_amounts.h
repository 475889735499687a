#pragma once

#include <span>

#include "search/data/tank_curves.h"

namespace hpso::search {

// One visit to one tank, at a fixed time.
struct TankDelivery {
  Time time = 0;
  Quantity least = 0;
  Quantity free = 0;  // what the trip has room for
  Quantity most = 0;  // with an overload
  Cost unit_cost = 0;
  Cost overload_cost = 0;  // on top, per Quantity beyond `free`
  Quantity amount = 0;     // the result

  // Bounds on the total up to this visit, for `choose_amounts` to fill in.
  Quantity least_total = 0;
  Quantity most_total = 0;
};

// The cheapest amounts that keep the tank between its safety stock and its capacity, and round ones
// if those can. The deliveries come by rising time. Returns false if no amounts can.
bool choose_amounts(const TankCurves& curves, Time horizon, std::span<TankDelivery> deliveries);

}  // namespace hpso::search
