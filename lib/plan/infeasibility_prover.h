#pragma once

#include <optional>

#include "model/problem.h"
#include "plan/prover/changeover_reach.h"
#include "plan/prover/reason.h"
#include "plan/prover/travel_bounds.h"

namespace hpso {

// Finds what keeps an order from being delivered in full, or a tank from being kept up, even if its
// customer had the fleet to itself.
class InfeasibilityProver {
 public:
  explicit InfeasibilityProver(const Problem& problem);

  // The reason is not proven if it holds for direct legs but a way through other stops might do.
  std::optional<Reason> find(const Order& order);

 private:
  std::optional<Reason> find_in_supply(const Order& order);

  const Problem& problem_;
  TravelBounds travel_bounds_;
  ChangeoverReach changeover_reach_;
  std::vector<Quantity> demand_;  // per product, over all orders
  // Keeps a huge fleet from holding up the plan. Once these are tried, nothing more is found.
  int trips_left_ = 1'000'000;
};

}  // namespace hpso
