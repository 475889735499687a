#pragma once

#include <string>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

struct WarmStart {
  // A part of the plan that was cut or left out.
  struct Change {
    std::string path;  // into the Solution, such as "routes[0].trips[1].stops[2]"
    std::string message;
  };

  Itinerary itinerary;  // keeps every rule; each route is there as given
  std::vector<Change> changes;
};

// Whether `check` accepts the plan's routes, whatever its totals and shortfalls say.
[[nodiscard]] bool has_valid_routes(const Problem& problem, const Plan& plan);

// Finishes an earlier plan or a sketch, with the routes that locks call for, and cuts its breaches.
// Valid routes are kept as they are. Else `locked_routes` must find no fault. Safe on any plan;
// pass kNone for unknown ids.
[[nodiscard]] WarmStart warm_start_from(const Problem& problem, const Plan& plan);

}  // namespace hpso
