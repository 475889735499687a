// What the schedule, the exports and the report show of a plan beyond its own fields. It is worked
// out from the instance, so a plan from elsewhere need not state it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "export/catalog.h"
#include "export/tank_history.h"

namespace hpso::output {

// A loading or a stop.
struct CallFacts {
  std::vector<int> breaks_before;  // indices into Route.breaks, since the call before
  double weight = 0;               // on board when leaving a depot, or arriving at a stop
  std::optional<double> weight_limit;
};

struct StopFacts : CallFacts {
  std::optional<double> arrival;  // unset if the plan states none
  double lateness = 0;
  std::map<std::string, TankHistory::Drop> tank_drops;  // by product
};

struct Cleaning {
  int compartment;
  const v1::Changeover* changeover;
};

struct TripFacts : CallFacts {
  bool locked = false;
  // In each compartment in use. For a trip without a depot, this is all that is on board.
  std::vector<v1::Load> cargo;
  std::vector<Cleaning> cleanings;
  double cleaning_time = 0;
  double cleaning_cost = 0;
  std::vector<StopFacts> stops;
};

struct RouteFacts {
  std::vector<TripFacts> trips;
  std::vector<int> last_breaks;  // after the last stop
  double access_cost = 0;
};

// It points into the instance and the plan. Throws std::invalid_argument if the plan names
// something that the instance lacks.
struct PlanFacts {
  PlanFacts(const v1::Instance& instance, const v1::Solution& plan);

  Catalog catalog;
  std::vector<TankHistory> tanks;
  std::vector<RouteFacts> routes;
  // Whether weights mean more than quantities, or a rule limits them.
  bool uses_weight;
  // Whether its routes and trips have their distances and costs, which a valid plan may leave out.
  bool states_subtotals;
};

}  // namespace hpso::output
