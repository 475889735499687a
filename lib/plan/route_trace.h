// What follows from a route's own times and loads. The route must be one that `check` accepts.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"

namespace hpso {

struct RouteTrace {
  // A loading or a stop.
  struct Call {
    int trip = 0;
    int stop = kNone;  // kNone: the loading
    int location = 0;
    Distance approach = 0;
    Time arrival = 0;
    Time begin = 0;
    Time departure = 0;
  };

  std::vector<Call> calls;
  Distance last_leg = 0;
  std::vector<TimeWindow> driving;  // in order of time
  Cost access_cost = 0;
};

[[nodiscard]] RouteTrace trace_route(const Problem& problem, const Plan::Route& route);

// Works out anew the fields that `check` ignores: arrivals, lateness, cleaning, distances and cost.
void restate_route(const Problem& problem, Plan::Route& route);

// With its stowage, but without windows on its stops.
[[nodiscard]] Itinerary::Route itinerary_of(const Problem& problem, const Plan::Route& route);

// The plan of these routes, with their own times.
[[nodiscard]] Plan plan_of(const Problem& problem, std::vector<Plan::Route> routes);

}  // namespace hpso
