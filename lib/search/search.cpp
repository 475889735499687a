#include "search/search.h"

#include <algorithm>

#include "search/driver/decomposition.h"
#include "search/driver/memetic.h"
#include "search/driver/parallel_search.h"
#include "search/moves/savings.h"
#include "search/solution/translate.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

std::optional<std::int64_t> step_limit(const SearchData& setting, const Effort& effort,
                                       const Control& control) {
  if (effort.iteration_limit || control.has_user_time_limit()) return effort.iteration_limit;
  const std::int64_t customers = std::ssize(setting.customers);
  return 5'000 + customers * std::min<std::int64_t>(5'000, 200 * customers);
}

// Gives the user a decent plan at once, and tells the scale of costs and the speed of a step.
void start_quickly(ParallelSearch& crew) {
  if (crew.spent() >= 1) return;
  constexpr std::int64_t kMostSteps = 5'000;
  ParallelSearch::Round round;
  round.steps_each = std::min(kMostSteps, 20 * std::ssize(crew.setting().customers));
  std::vector<CoolingSchedule> heats(crew.size());
  round.start = [&](int member, Annealer& annealer) {
    annealer.start(crew.best(), crew.whole());
    heats[member] = CoolingSchedule::suiting(annealer.plan()).cooler(0.02);
  };
  round.climate = [&](int member, std::int64_t done) {
    const double stage = static_cast<double>(done) / static_cast<double>(round.steps_each);
    return Climate{heats[member].at(stage).temperature};
  };
  crew.run(round);
}

}  // namespace

Itinerary optimise(const Problem& problem, const Itinerary& start, const Effort& effort,
                   Control& control) {
  const SearchData setting(problem, control);
  if (!setting.neighbours.finished() || setting.customers.empty() || setting.fleet.empty()) {
    return start;
  }
  ParallelSearch crew(setting, effort, step_limit(setting, effort, control), control);
  crew.construct(to_draft(setting, start));
  if (start.routes.empty() && std::ssize(setting.customers) >= tuning::kSavingsFrom &&
      !control.should_stop()) {
    crew.construct(draft_by_savings(setting, control));
  }
  start_quickly(crew);

  const CoolingSchedule heat = CoolingSchedule::suiting(crew.annealer(0).plan());
  const double steps = crew.pace().steps_ahead(crew.steps(), crew.speed());
  if (const int founders = affordable_founders(crew, steps); founders > 0) {
    evolve(crew, heat, founders, steps);
  } else {
    // A short run cannot recover from much heat, and a given plan should survive it.
    const double per_customer = steps / static_cast<double>(setting.customers.size());
    const double factor =
        std::min(1.0, std::pow(per_customer / tuning::kFullHeatSteps, tuning::kHeatPower));
    anneal_to_the_end(crew, heat.cooler(start.routes.empty() ? factor : factor / 8));
  }
  control.report(crew.best().score, crew.steps());
  return to_itinerary(setting, crew.best());
}

}  // namespace hpso::search
