// The level of each tank over the course of a plan.
#pragma once

#include <string>
#include <vector>

#include "plan/tank_levels.h"

namespace hpso::output {

struct PlanFacts;

struct TankCourse {
  struct Level {
    Time time;
    double level;
  };
  struct Drop {
    Time time;
    double quantity;
    double level_after = 0;
  };

  std::string customer;
  std::string product;
  double capacity = 0;
  double safety_stock = 0;
  std::vector<Drop> drops;  // in order of time
  // From the plan's beginning to the horizon, with straight lines between them.
  std::vector<Level> levels;
  TankHistory history;
  Cost refill_cost = 0;  // part of the history's cost
  // The least time that the tank would still stay above its safety stock when a drop or the horizon
  // comes. Infinite if nothing is used.
  Time time_to_spare = kInfinity;
};

// Fills in the tanks of `facts`, and the drops of its stops.
void follow_tanks(const Problem& problem, const Plan& plan, PlanFacts& facts);

}  // namespace hpso::output
