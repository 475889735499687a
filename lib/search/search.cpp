#include "search/search.h"

#include <cmath>

#include "search/annealer.h"
#include "search/pace.h"
#include "search/translate.h"
#include "search/tuning.h"

namespace hpso::search {

Itinerary optimise(const Problem& problem, const Itinerary& start, const Effort& effort,
                   Control& control) {
  const Setting setting(problem, control);
  if (!setting.neighbours.finished() || setting.customers.empty() || setting.fleet.empty()) {
    return start;
  }
  Annealer annealer(setting, Random(effort.seed), control);
  annealer.start(to_draft(setting, start), Allowance::whole(setting));
  std::optional<std::int64_t> limit = effort.iteration_limit;
  if (!limit && !control.has_user_time_limit()) limit = 5000 * std::ssize(setting.customers);
  const Pace pace(control, limit);
  const Workplan& plan = annealer.plan();
  std::int64_t steps = 0;
  for (double spent = 0; (spent = pace.spent(steps)) < 1;) {
    const Cost leg = plan.trip_count() == 0 ? setting.trip_cost
                                            : plan.cost() / (plan.stop_count() + plan.trip_count());
    const Cost temperature = leg * tuning::kHot * std::pow(tuning::kCold / tuning::kHot, spent);
    for (int count = 0; count < 64 && steps != limit; ++count, ++steps) annealer.step(temperature);
    control.report(annealer.best().score, steps);
  }
  control.report(annealer.best().score, steps);
  return to_itinerary(setting, annealer.best());
}

}  // namespace hpso::search
