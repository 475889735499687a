// Where one customer's orders fit into a plan whose other stops keep their vehicles and order.
#pragma once

#include <optional>
#include <vector>

#include "model/names.h"
#include "plan/check.h"
#include "plan/loading.h"

namespace hpso {

// The schema's Suggestion.
struct Suggestion {
  std::vector<Plan::Route> routes;  // the first is that of the suggested vehicle
  Time service_start = 0;
  Cost extra_cost = 0;
  std::vector<Violation> violations;
};

// One for each of `vehicles`, or for every vehicle if there are none. `plan` is a sketch. Unset if
// locked trips leave nothing to place.
[[nodiscard]] std::optional<std::vector<Suggestion>> suggest(const Problem& problem, Plan plan,
                                                             int customer,
                                                             std::vector<Vehicle> vehicles);

// Adds what the customer still must get to finished routes, within the rules. False, and they stay
// as they are, if that is not found.
bool place_rest_of_orders(const Problem& problem, Holds& holds, int customer,
                          std::vector<Plan::Route>& routes);

}  // namespace hpso
