// Proofs that need no travel: from what a stop can bring, and from what a tank can hold.
#pragma once

#include <optional>

#include "model/problem.h"
#include "plan/prover/reason.h"

namespace hpso {

// If `max_visits` stops cannot bring what must be delivered of all the customer's orders together.
[[nodiscard]] std::optional<Reason> too_few_visits_for_all_orders(const Problem& problem,
                                                                  const Customer& customer);

// If the order's tank runs low even though every stop that the windows and shifts allow fills it.
[[nodiscard]] std::optional<Reason> tank_cannot_last(const Problem& problem, const Order& order);

// When a tank that gets nothing has a shortfall that counts. May be after the horizon.
[[nodiscard]] Time lasts_until(const Tank& tank);

}  // namespace hpso
