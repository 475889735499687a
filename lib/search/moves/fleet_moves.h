#pragma once

#include <vector>

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Random changes of who makes a trip, and from where. They may break limits, and leave the plan to
// be updated. Each returns whether it changed the plan.
class FleetMoves {
 public:
  FleetMoves(WorkingSolution& plan, Random& random)
      : plan_(plan), data_(plan.data()), random_(random) {}

  // Gives the trip's route to another vehicle type, or swaps vehicles with a route of that type.
  bool change_vehicle(int trip, int near_customer);
  bool change_depot(int trip);
  // Moves the trip, alone or with those after it, to another route, and maybe takes some back.
  bool exchange_trips(int trip);
  // Reloads after a random stop.
  bool split_trip(int trip);
  // Takes all stops out of the seed's route, and out of as many near routes as one vehicle of this
  // type could replace. With kNone, out of the seed's alone.
  bool empty_routes(int seed, int vehicle);

 private:
  int route_of_type(int vehicle, int near_customer);
  int other_route(int route, int near_customer);
  int matching_index(int trip, const Route& route);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  std::vector<int> outgoing_;
  std::vector<int> incoming_;
  StopList tail_;
};

}  // namespace hpso::search
