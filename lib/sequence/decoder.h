#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "sequence/leg_costs.h"
#include "sequence/loader.h"
#include "sequence/settings.h"

namespace hpso::sequence {

// Costs that differ by no more than the order of their sums are a tie.
[[nodiscard]] inline bool cheaper(Cost a, Cost b) { return a < b * (1 - 1e-11); }

// S1 may leave every compartment but the first empty. Where that one is tiny, it could pass
// limits::kImpliedTrips by far, and is left out of the best of three.
[[nodiscard]] bool can_use_s1(const Problem& problem);

// Turns sequences into trips. A sequence holds customers with demand, each at most once; one that
// leaves some out is priced on its own demand. Each thread needs its own decoder.
class Decoder {
 public:
  Decoder(const Problem& problem, const LegCosts& leg_costs, Strategy strategy);

  // Under the cheapest strategy in use. Allocates nothing.
  [[nodiscard]] Cost cost(std::span<const int> sequence);

  // The first of the strategies that give that cost.
  [[nodiscard]] Strategy best_strategy(std::span<const int> sequence);

  [[nodiscard]] Itinerary itinerary(std::span<const int> sequence, Strategy strategy);

  // Roughly the steps that `cost` takes for each customer of a sequence; at least 1.
  [[nodiscard]] std::int64_t steps_per_customer() const { return steps_per_customer_; }

 private:
  struct Choice {
    Strategy strategy = Strategy::kBest;
    Cost cost = kInfinity;
  };

  [[nodiscard]] Choice choose(std::span<const int> sequence);
  [[nodiscard]] Cost cost_of_mixed_cargo(std::span<const int> sequence, Strategy strategy,
                                         Cost give_up_at);
  [[nodiscard]] Cost cost_of_one_product(std::span<const int> sequence, Strategy strategy) const;

  const Problem& problem_;
  const LegCosts& leg_costs_;
  Loader loader_;
  std::vector<Strategy> strategies_;  // those in use that can differ on this problem
  Cost start_cost_;
  Quantity capacity_ = 0;
  std::vector<Quantity> sole_demands_;  // per customer; empty unless there is just one product
  std::int64_t steps_per_customer_ = 1;
};

}  // namespace hpso::sequence
