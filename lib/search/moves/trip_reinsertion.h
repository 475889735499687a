#pragma once

#include <vector>

#include "search/insert/insertion_evaluator.h"

namespace hpso::search {

// Ruins and recreates with whole trips instead of stops: it takes a few trips out of their routes,
// and gives each the vehicle, the place in its route and the depot that cost least.
class TripReinsertion {
 public:
  TripReinsertion(WorkingSolution& plan, Random& random);

  // These return false if some trip found no place within the caps. The step must be rolled back
  // then. Moves this trip and a few others.
  bool around(int trip, const Caps& caps);
  // Moves all the trips of a route to routes that are in use, which saves its vehicle.
  bool dissolve(int route, const Caps& caps);
  // Moves this trip alone.
  bool relocate(int trip, const Caps& caps);

 private:
  struct Target {
    Cost cost = kInfinity;
    int vehicle = kNone;
    int route = kNone;
    int index = 0;
    int depot = 0;
  };

  int near_trip(int trip);
  void detach(int trip);
  bool attach_all(const Caps& caps, bool may_open, int shunned_route);
  [[nodiscard]] Cost load_cost(const Trip& trip, int vehicle);
  void ask_route(const Trip& trip, const Route& route, int index, Target& best);
  void ask_place(const Trip& trip, const Route& route, Target target, Target& best);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  InsertionOptions options_;
  InsertionEvaluator evaluator_;
  std::vector<int> detached_;
  std::vector<Cost> load_costs_;  // per vehicle type, of the trip in question; negative: not known
};

}  // namespace hpso::search
