#pragma once

#include <optional>
#include <vector>

#include "model/problem.h"
#include "plan/plan.h"
#include "plan/time_recorder.h"

namespace hpso {

// What an algorithm decides: who brings how much, in which order. Times, costs and shortfalls
// follow from it. No trip or stop is empty, and every drop is above 0. Only the route of a vehicle
// under way may have no trips.
struct Itinerary {
  struct Drop {
    int order = 0;
    Quantity quantity = 0;
  };
  struct Stop {
    int customer = 0;
    std::vector<Drop> drops;
    // A further bound on the service start. It fixes when a tank is filled, and keeps visits apart.
    TimeWindow window = {-kInfinity, kInfinity};
  };
  struct Trip {
    int depot = 0;  // kNone: a first trip from on board
    std::vector<Stop> stops;
    // Per compartment its product, or kNone. Left empty, a stowage is worked out.
    std::vector<int> stowage;
  };
  struct Route {
    int vehicle_type = 0;
    std::vector<Trip> trips;  // its type's locked trips come first
    // The same route from a plan that is valid as a whole. Its times, breaks and compartments are
    // kept, so that a valid start is never made worse.
    std::optional<Plan::Route> as_given = {};
    int vehicle = kNone;  // its number in its type; kNone: any that no rule names
    // Of its scheduled calls, where the algorithm has fitted them round other routes' calls.
    std::optional<RouteTimes> times = {};
  };

  std::vector<Route> routes;
};

}  // namespace hpso
