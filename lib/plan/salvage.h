#pragma once

#include <string>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

struct Salvage {
  // A part of the plan that was cut or left out.
  struct Change {
    std::string path;  // into the Solution, such as "routes[0].trips[1].stops[2]"
    std::string message;
  };

  Itinerary itinerary;  // keeps every rule
  std::vector<Change> changes;
};

// Keeps what is still valid of an earlier plan: all of it, with its stowage, if it is valid as a
// whole. Its times, totals and shortfalls are ignored. Safe on any plan; pass kNone for unknown
// ids.
[[nodiscard]] Salvage salvage(const Problem& problem, const Plan& plan);

}  // namespace hpso
