#pragma once

#include "property/properties.h"
#include "search/annealer.h"
#include "search/heat.h"
#include "search/translate.h"

namespace hpso::search {

// An annealer that has built its first plan.
struct Rig {
  explicit Rig(const Problem& problem, std::uint64_t seed = 0)
      : setting(problem, control), annealer(setting, Random(seed), control) {
    if (!setting.fleet.empty()) annealer.start({}, Allowance::whole(setting));
  }

  void step(int count, double share = 0.3) {
    const Cost temperature = Heat::suiting(annealer.plan()).at(share);
    for (; count > 0; --count) annealer.step(temperature);
  }

  // By the library's checker, which must find no fault.
  [[nodiscard]] Score checked(const Draft& draft) const {
    return test::checked_score(setting.problem, to_itinerary(setting, draft));
  }

  Control control;
  Setting setting;
  Annealer annealer;
};

}  // namespace hpso::search
