// The one way to finish a given sequence of stops. Evaluating is this and the checker. A warm start
// is this with the breaches cut, and a lock is this with the breaches refused.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/loading.h"
#include "plan/plan.h"

namespace hpso {

// A sketch is a plan with parts left open:
//   a trip's depot        kNone, unless the trip is from on board
//   a stop's deliveries   none; or one with a quantity of 0, or with a compartment of kNone
//   a route's times       an `end_time` of 0. Starts above 0 are then wishes
//   a route's reloads     see Plan::Route::lacks_reloads
// An `end_time` of kStaleTimes tells that the route was changed after it was timed.
inline constexpr Time kStaleTimes = -1;

// Keeps every stop, and what the routes give as far as that works; works out the rest, and
// describes them. Where nothing keeps every rule, it gives what breaks them least. A route is
// changed only for its own sake, or for a tank, berth or silo that it shares. Ids must exist and
// numbers be finite. The routes after the first `open` are finished, and stay as they are.
void finish_sketch(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes,
                   std::size_t open = kUnlimitedCount);

// The sketch of a vehicle's locked trips alone, with their given times as wishes.
[[nodiscard]] Plan::Route locked_sketch(const Problem& problem, int vehicle_type);

// How many of the route's first trips are its vehicle's locked ones, judged by their customers.
[[nodiscard]] int count_locked_trips(const Problem& problem, const Plan::Route& route);

// Finishes a whole sketch. It adds the routes that vehicles must run, drops those with no stop, and
// times anew those whose own figures show that they were edited.
[[nodiscard]] std::vector<Plan::Route> finished_routes(const Problem& problem, Holds& holds,
                                                       std::vector<Plan::Route> routes);

}  // namespace hpso
