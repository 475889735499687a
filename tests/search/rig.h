#pragma once

#include "plan/locks.h"
#include "property/properties.h"
#include "search/anneal/annealer.h"
#include "search/anneal/cooling_schedule.h"
#include "search/solution/translate.h"

namespace hpso::search {

// An annealer that has built its first plan.
struct Rig {
  explicit Rig(const Problem& problem, std::uint64_t seed = 0)
      : data(problem, locked_routes(problem).itinerary, control, Presolve::kExact),
        annealer(data, Random(seed)) {
    if (can_search()) annealer.start({});
  }

  [[nodiscard]] bool can_search() const { return !data.fleet.empty() && !data.active.empty(); }

  void step(int count, double stage = 0.3, double leniency = 0) {
    CoolingSchedule schedule = CoolingSchedule::suiting(annealer.plan());
    schedule.leniency = leniency;
    annealer.set_conditions(schedule.at(stage));
    for (; count > 0; --count) annealer.step();
  }

  // By the library's checker, which must find no fault.
  [[nodiscard]] Score checked(const Solution& solution) const {
    return test::checked_score(data.problem, to_itinerary(data, solution));
  }

  // As the search counts it.
  [[nodiscard]] Score claimed(const Solution& solution) const {
    return Score(solution.score) += data.unavoidable;
  }

  Control control;
  SearchData data;
  Annealer annealer;
};

}  // namespace hpso::search
