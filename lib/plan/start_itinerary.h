#pragma once

#include <vector>

#include "plan/loading.h"

namespace hpso {

// Routes that are valid together, as the start of a search. Each is there as given too.
[[nodiscard]] Itinerary start_itinerary(const Problem& problem, Holds& holds,
                                        std::vector<Plan::Route> routes);

}  // namespace hpso
