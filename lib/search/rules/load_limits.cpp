#include "search/rules/load_limits.h"

#include <algorithm>

#include "plan/loading.h"

namespace hpso::search {
namespace {

Weight limit_at(const SearchData& data, int customer, int vehicle) {
  if (!data.customers[customer].has_load_limits) return kInfinity;
  return with_rounding(
      data.problem.customers[customer].max_weight_for(data.vehicles[vehicle].type_index));
}

Weight weight_dropped(const SearchData& data, const Trip& trip, int position) {
  return Goods::of(data, trip.stops[position].customer, trip.amounts_at(position)).weight;
}

Weight weight_left_on_board(const SearchData& data, const Trip& trip) {
  Weight weight = trip.load.first_weight();
  for (int position = 1; position <= trip.size(); ++position)
    weight -= weight_dropped(data, trip, position);
  return weight;
}

}  // namespace

WeightMargins weight_margins(const SearchData& data, const Placement& placement, int customer) {
  const Trip& trip = *placement.trip;
  const bool loads = trip.loads();
  WeightMargins margins;
  // Summed from the trip's end: taking drops off a heavy load would leave more rounding than a
  // small limit allows for.
  Weight on_board = loads ? 0 : weight_left_on_board(data, trip);
  // Goods from a depot weigh on the limits up to their stop, and goods on board relieve the later.
  const auto note = [&](Weight limit, bool is_before_drop) {
    Weight& margin =
        customer != kNone && is_before_drop == loads ? margins.affected : margins.others;
    margin = std::min(margin, limit - on_board);
  };
  for (int position = trip.size() + 1; position > 0; --position) {
    if (position <= trip.size()) {
      on_board += weight_dropped(data, trip, position);
      note(limit_at(data, trip.stops[position].customer, trip.vehicle),
           position < placement.position + (placement.tops_up ? 1 : 0));
    }
    if (position == placement.position && customer != kNone && !placement.tops_up) {
      note(limit_at(data, customer, trip.vehicle), true);
    }
  }
  if (loads)
    note(with_rounding(data.problem.depots[placement.depot].max_weight_for(
             data.vehicles[trip.vehicle].type_index)),
         true);
  return margins;
}

PositionRange positions_within_limits(const SearchData& data, const Trip& trip, int customer,
                                      Weight weight, Weight tolerance) {
  const Weight added = trip.loads() ? weight : 0;
  const Weight own_limit = limit_at(data, customer, trip.vehicle) + tolerance;
  PositionRange range{1, trip.size() + 1};
  Weight on_board = trip.load.first_weight() + added;
  for (int position = 1; position <= trip.size(); ++position) {
    if (on_board > own_limit) range.first = position + 1;
    const Weight limit = limit_at(data, trip.stops[position].customer, trip.vehicle);
    if (added > 0 && on_board > limit + tolerance) return {range.first, position};
    on_board -= weight_dropped(data, trip, position);
  }
  return range;
}

bool has_load_limits(const SearchData& data, const Trip& trip) {
  if (trip.loads() && !data.problem.depots[trip.depot].load_limits.empty()) return true;
  return std::any_of(trip.stops.begin() + 1, trip.stops.end() - 1, [&](const Stop& stop) {
    return data.customers[stop.customer].has_load_limits;
  });
}

}  // namespace hpso::search
