#pragma once

#include <cmath>

#include "search/solution/working_solution.h"

namespace hpso::search {

// The conditions of a step.
struct Climate {
  Cost temperature = 0;  // the mean rise in cost that it may bring
  double stage = 0;      // of the annealing, from 0 to 1
  double leniency = 0;   // scales the share of overloaded trips
};

// The range of an annealing's temperature.
struct CoolingSchedule {
  Cost hot = 0;
  Cost cold = 0;
  double leniency = 1;

  // Scaled to the costs in this plan.
  static CoolingSchedule suiting(const WorkingSolution& plan);

  [[nodiscard]] Climate at(double stage) const {
    return {hot * std::pow(cold / hot, stage), stage, leniency};
  }

  // Starts further down the range.
  [[nodiscard]] CoolingSchedule cooler(double factor) const {
    return {std::max(cold, hot * factor), cold, leniency};
  }
};

}  // namespace hpso::search
