// All that the schedule, the exports and the report show of a plan.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "display/clock.h"
#include "export/breaches.h"
#include "export/catalog.h"
#include "export/layout.h"
#include "export/tank_courses.h"
#include "model/problem.h"

namespace hpso::output {

// A loading or a stop.
struct CallFacts {
  std::vector<int> breaks_before;  // indices into Route.breaks, since the call before
  double weight = 0;               // on board when leaving a depot, or arriving at a stop
  std::optional<double> weight_limit;
};

struct StopFacts : CallFacts {
  std::map<std::string, TankCourse::Drop> tank_drops;  // by product
};

struct Cleaning {
  int compartment;
  v1::Changeover changeover;
};

struct TripFacts : CallFacts {
  bool locked = false;
  std::vector<int> path;  // as Catalog::path gives it
  // In each compartment in use. For a trip without a depot, this is all that is on board.
  std::vector<v1::Load> cargo;
  std::vector<Cleaning> cleanings;
  std::vector<StopFacts> stops;
};

struct RouteFacts {
  std::vector<v1::Load> on_board;  // at its start
  std::vector<TripFacts> trips;
  std::vector<int> way_home;     // the path of a route without trips
  std::vector<int> last_breaks;  // after the last stop
};

// The writers show only fields that they name, and only of what these lists hold. So what
// export/restriction.h takes out of here is in no file.
struct PlanFacts {
  // The plan has its derived fields, and names only what the instance has.
  PlanFacts(const Problem& problem, v1::Instance given, v1::Solution described,
            const v1::CheckReport& check);
  PlanFacts(const PlanFacts&) = delete;  // the catalog points into the instance
  PlanFacts& operator=(const PlanFacts&) = delete;

  v1::Instance instance;
  v1::Solution plan;
  Catalog catalog;
  display::Clock clock;
  std::vector<RouteFacts> routes;
  std::vector<TankCourse> tanks;  // those nearest to running low first
  std::vector<Breach> breaches;
  std::vector<std::string> place_names;  // per location
  Layout layout;                         // only for the report
  std::string weight_unit;
  bool timed;        // times mean more than the distance covered so far
  bool uses_weight;  // weights mean more than quantities, or a rule limits them
  bool valid;        // the whole plan is
  bool is_whole = true;
  bool shows_costs = true;
};

struct CostKind {
  const char* name;
  double cost;
};

// Those that are not 0.
std::vector<CostKind> kinds_of_cost(const PlanFacts& facts);

}  // namespace hpso::output
