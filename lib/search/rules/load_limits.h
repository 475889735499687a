// The limits on a vehicle's weight when it leaves a depot and when it reaches a customer.
#pragma once

#include "search/solution/solution.h"

namespace hpso::search {

// How far a trip is under its limits. Negative: over.
struct WeightMargins {
  Weight affected = kInfinity;  // at the limits that count the weight of the goods in question
  Weight others = kInfinity;
};

// For goods of `customer` at a placement. With kNone for a customer, all limits are `others`.
WeightMargins weight_margins(const SearchData& data, const Placement& placement, int customer);

// By how much a trip is over its limits once it has goods of this weight too.
inline Weight overweight(const WeightMargins& margins, const Placement& placement, Weight weight) {
  // What is on board already only gets lighter by a delivery.
  const Weight added = placement.trip->loads() ? weight : -weight;
  return std::max({0.0, added - margins.affected, -margins.others});
}

// The positions in a trip at which a new stop with goods of this weight keeps the limits.
struct PositionRange {
  int first = 1;
  int last = 0;
};
PositionRange positions_within_limits(const SearchData& data, const Trip& trip, int customer,
                                      Weight weight, Weight tolerance);

[[nodiscard]] bool has_load_limits(const SearchData& data, const Trip& trip);

}  // namespace hpso::search
