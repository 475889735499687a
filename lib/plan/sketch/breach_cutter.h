#pragma once

#include <string>
#include <vector>

#include "plan/loading.h"
#include "plan/warm_start.h"

namespace hpso {

// What became of a plan on its way to a start.
struct StartLog {
  std::vector<std::string> stop_paths;  // by Plan::Stop::origin
  std::vector<WarmStart::Change> changes;
};

// Finishes a sketch and cuts what the checker objects to, until it objects to nothing. Only stops
// with an origin are cut. A vehicle that must run falls back on its route in `locked`.
void cut_breaches(const Problem& problem, Holds& holds, const Itinerary& locked,
                  std::vector<Plan::Route>& routes, StartLog& log);

}  // namespace hpso
