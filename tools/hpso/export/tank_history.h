// The level of each tank over the course of a plan.
#pragma once

#include <vector>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// It points into the instance and the plan.
struct TankHistory {
  struct Level {
    double time;
    double level;
  };
  struct Drop {
    const v1::Stop* stop;
    double quantity;
    double level_after = 0;
  };

  const v1::Customer* customer;
  const v1::Demand* demand;
  std::vector<Drop> drops;    // in order of time
  std::vector<Level> levels;  // from time 0 to the horizon, with straight lines between them
  Level lowest{};             // when it first is that low
  double final_level = 0;
  double lost_usage = 0;  // which found the tank empty
  // How long the lowest level would keep it above the safety stock, at its mean usage. Negative
  // if it falls short, and infinite if nothing is used.
  double reserve_time = 0;
  double holding_cost = 0;
  double refill_cost = 0;
};

// Those nearest to running low come first. The levels are worked out anew, since a plan need not
// state them.
std::vector<TankHistory> tank_histories(const v1::Instance& instance, const v1::Solution& plan);

}  // namespace hpso::output
