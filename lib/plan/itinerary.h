#pragma once

#include <vector>

#include "model/units.h"

namespace hpso {

// What an algorithm decides: who brings how much, in which order. Times, costs and shortfalls
// follow from it. No route, trip or stop is empty, and every drop is above 0.
struct Itinerary {
  struct Drop {
    int order = 0;
    Quantity quantity = 0;
  };
  struct Stop {
    int customer = 0;
    std::vector<Drop> drops;
  };
  struct Trip {
    int depot = 0;
    std::vector<Stop> stops;
    // Per compartment its product, or kNone. Left empty, a stowage is worked out.
    std::vector<int> stowage;
  };
  struct Route {
    int vehicle_type = 0;
    std::vector<Trip> trips;
  };

  std::vector<Route> routes;
};

}  // namespace hpso
