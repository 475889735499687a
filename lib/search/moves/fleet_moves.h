#pragma once

#include <vector>

#include "control/random.h"
#include "search/moves/feasibility_repair.h"

namespace hpso::search {

// Changes which vehicle makes a trip, when, and from which depot.
class FleetMoves {
 public:
  FleetMoves(WorkingSolution& plan, FeasibilityRepair& shedder, Random& random)
      : plan_(plan), setting_(plan.setting()), shedder_(shedder), random_(random) {}

  // These three draw a change at random, which may break rules, and leave the routes unsettled.
  // They return whether they made one.
  bool retype(int trip, int near_customer);
  bool change_depot(int trip);
  bool exchange_trips(int trip);

  // Gives each changed route of one trip the cheapest spare vehicle that can make it.
  void refit();
  // A generous guess of what that will save.
  [[nodiscard]] Cost refit_hope() const;

 private:
  void assign(int route, int carrier);
  void use_allowed_depot(int trip);
  [[nodiscard]] int nearest_depot(const Trip& trip, const VehicleData& carrier) const;
  int route_of_type(int carrier, int near_customer);
  int other_route(int route, int near_customer);
  int matching_index(int trip, const Route& route);
  void refit_route(int route);
  [[nodiscard]] Cost rough_cost(const Route& route, int carrier) const;

  WorkingSolution& plan_;
  const SearchData& setting_;
  FeasibilityRepair& shedder_;
  Random& random_;
  std::vector<int> outgoing_;
  std::vector<int> incoming_;
};

}  // namespace hpso::search
