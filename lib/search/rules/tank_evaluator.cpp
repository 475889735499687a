#include "search/rules/tank_evaluator.h"

#include <algorithm>
#include <tuple>

namespace hpso::search {

std::span<const TankEvaluator::Visit> TankEvaluator::visits_of(int customer,
                                                               std::span<const Trip> trips) {
  visits_.clear();
  const std::vector<int>& visitors = demands_.trips_of(customer);
  for (auto index = visitors.begin(); index != visitors.end(); ++index) {
    if (std::find(visitors.begin(), index, *index) != index) continue;
    const Trip& trip = trips[*index];
    for (int position = 1; position <= trip.size(); ++position) {
      if (trip.stops[position].customer != customer) continue;
      visits_.push_back({*index, position, trip.window_at(position), trip.amounts_at(position)});
    }
  }
  std::ranges::sort(visits_, {}, [](const Visit& visit) {
    return std::tuple(visit.window.end, visit.window.start, visit.trip, visit.position);
  });
  return visits_;
}

std::vector<TankDrop> TankEvaluator::latest_drops(const TankCurves& curves, int order,
                                                  Time until) const {
  std::vector<TankDrop> drops;
  drops.reserve(curves.locked_drops.size() + visits_.size());
  for (const TankDrop& drop : curves.locked_drops) {
    if (drop.time <= until) drops.push_back(drop);
  }
  for (const Visit& visit : visits_) {
    if (visit.amounts[order] > 0 && visit.window.end <= until) {
      drops.push_back({visit.window.end, to_units(visit.amounts[order])});
    }
  }
  return drops;
}

Cost TankEvaluator::low_cost(const TankCurves& curves, int order) const {
  Cost cost = 0;
  Quantity brought = 0;
  Quantity dip = 0;
  Time since = 0;
  for (const Visit& visit : visits_) {
    if (visit.amounts[order] == 0) continue;
    cost += curves.low_cost(brought, dip, since, visit.window.end);
    since = visit.window.end;
    dip = std::max(dip, curves.need_at(since) - brought);
    brought += visit.amounts[order];
  }
  return cost + curves.low_cost(brought, dip, since, data_.problem.horizon);
}

DemandState::TankState TankEvaluator::state_of(int customer, std::span<const Trip> trips) {
  const CustomerData& target = data_.customers[customer];
  const Time horizon = data_.problem.horizon;
  visits_of(customer, trips);
  DemandState::TankState state;
  for (int index = 0; index < target.order_count; ++index) {
    const OrderData& order = data_.orders[target.first_order + index];
    if (order.tank == kNone) continue;
    const TankCurves& curves = data_.tanks[order.tank];
    const TankHistory history =
        follow_tank(*curves.tank, latest_drops(curves, index, kInfinity), horizon);
    state.score += tank_score(data_.problem.orders[target.first_order + index], history);
    state.is_short |= history.shortfall > kNegligibleQuantity / 2;
    if (curves.cost_while_low > 0) state.score.cost += low_cost(curves, index);
    // Routes carry the cost of holding each drop, from the time at which it really comes.
    for (const Visit& visit : visits_) {
      if (visit.amounts[index] == 0) continue;
      state.score.cost -= order.holding_cost * static_cast<double>(visit.amounts[index]) *
                          (horizon - visit.window.end);
    }
  }
  return state;
}

bool TankEvaluator::keeps_distance(int customer) const {
  const Time distance = data_.problem.customers[customer].min_time_between_visits;
  for (std::size_t index = 0; index < visits_.size(); ++index) {
    const TimeWindow& window = visits_[index].window;
    if (index > 0 && !keeps_limit(visits_[index - 1].window.end + distance, window.start))
      return false;
    for (const Time time : data_.customers[customer].locked_visits) {
      if (!keeps_limit(window.end + distance, time) && !keeps_limit(time + distance, window.start))
        return false;
    }
  }
  return true;
}

// A level is highest when drops come as early as they may, after the most usage has been lost.
bool TankEvaluator::are_windows_safe(int customer, std::span<const Trip> trips) {
  const CustomerData& target = data_.customers[customer];
  visits_of(customer, trips);
  if (target.is_spaced && !keeps_distance(customer)) return false;
  for (int index = 0; index < target.order_count; ++index) {
    const OrderData& order = data_.orders[target.first_order + index];
    if (order.tank == kNone) continue;
    const TankCurves& curves = data_.tanks[order.tank];
    const double tolerance = 5 + 1e-10 * static_cast<double>(curves.tank->capacity);
    for (const Visit& visit : visits_) {
      if (visit.amounts[index] == 0) continue;
      if (!keeps_limit(visit.window.end, data_.problem.horizon)) return false;
      const Time time = std::max(0.0, visit.window.start);
      Quantity brought = 0;
      for (const Visit& other : visits_)
        brought += std::max(0.0, other.window.start) <= time ? other.amounts[index] : 0;
      const double lost = follow_tank(*curves.tank, latest_drops(curves, index, time), time).lost;
      if (static_cast<double>(brought) + lost * kQuantityScale > curves.room.at(time) + tolerance)
        return false;
    }
  }
  return true;
}

}  // namespace hpso::search
