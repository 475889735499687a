#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/problem.h"
#include "model/unit_text.h"
#include "plan/infeasibility_prover.h"
#include "plan/itinerary.h"
#include "plan/resource_usage.h"

namespace hpso {

// Says why a demand is short: by what rules out the demand itself if anything does, else by what
// the rest of the itinerary has left. It advises only changes that bear on that demand.
class ShortfallExplainer {
 public:
  ShortfallExplainer(const Problem& problem, const Itinerary& itinerary);

  // `is_priced`: all that it lacks is priced by its shortfall cost.
  Reason explain(const Order& order, bool is_priced);

 private:
  std::optional<Reason> blocked_by_other_order(const Order& order);
  // The vehicle types that are available, may call and may carry the product.
  [[nodiscard]] std::vector<int> suitable_types(const Order& order) const;
  [[nodiscard]] bool stock_is_spent(const Order& order, const std::vector<int>& types) const;
  [[nodiscard]] std::optional<Reason> rest_is_too_small(const Order& order, Quantity rest,
                                                        const std::vector<int>& types) const;
  [[nodiscard]] std::string remedies(const Order& order, const std::vector<int>& types) const;

  const Problem& problem_;
  UnitText text_;
  InfeasibilityProver prover_;
  ResourceUsage usage_;
  std::vector<int> vehicles_used_;  // per vehicle type
  double required_ = 0;             // over all orders
  double fleet_capacity_ = 0;       // of all the trips that the fleet may make
};

}  // namespace hpso
