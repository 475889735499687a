#include "plan/tank_levels.h"

#include <algorithm>

#include "plan/order_index.h"

namespace hpso {
namespace {

// Calls `visit(start, end, rate)` for each period of constant usage from `from` to `to`, until it
// returns false.
template <class Visit>
void for_each_period(const Tank& tank, Time from, Time to, Visit visit) {
  auto next = std::ranges::upper_bound(tank.usage, from, {}, &Usage::start);
  double rate = next == tank.usage.begin() ? 0 : (next - 1)->rate;
  for (; next != tank.usage.end() && next->start < to; ++next) {
    if (!visit(from, next->start, rate)) return;
    from = next->start;
    rate = next->rate;
  }
  if (from < to) visit(from, to, rate);
}

// Lets `history.final_level` fall from `from` to `to`.
void use_up(const Tank& tank, Time from, Time to, TankHistory& history) {
  const double safety_stock = to_units(tank.safety_stock);
  // A level that only touches the safety stock must not count as low through rounding.
  const double rounding = 1e-6 + 1e-13 * to_units(tank.capacity);
  double& level = history.final_level;
  for_each_period(tank, from, to, [&](Time start, Time end, double rate) {
    const double wanted = rate * (end - start);
    if (!history.runs_low_at && rate > 0 && level - wanted < safety_stock - rounding) {
      history.runs_low_at = start + std::max(0.0, level - safety_stock) / rate;
    }
    const double used = std::min(level, wanted);
    const Time supplied = used < wanted ? used / rate : end - start;
    history.held += supplied * (level - used / 2);
    history.lost += wanted - used;
    level -= used;
    if (level < history.lowest - rounding) history.lowest_time = start + supplied;
    history.lowest = std::min(history.lowest, level);
    return true;
  });
}

}  // namespace

std::vector<std::vector<TankDrop>> drops_per_tank(const Problem& problem,
                                                  const std::vector<Plan::Route>& routes) {
  std::vector<std::vector<TankDrop>> drops(problem.tanks.size());
  if (drops.empty()) return drops;
  for (const Plan::Route& route : routes) {
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Stop& stop : trip.stops) {
        for (const Plan::Load& delivery : stop.deliveries) {
          const int order = find_order(problem, stop.customer, delivery.product);
          const int tank = order == kNone ? kNone : problem.orders[order].tank;
          if (tank != kNone) drops[tank].push_back({stop.service_start, delivery.quantity});
        }
      }
    }
  }
  return drops;
}

TankHistory follow_tank(const Tank& tank, std::vector<TankDrop> drops, Time horizon) {
  std::ranges::sort(drops, {}, &TankDrop::time);
  TankHistory history;
  history.lowest = history.final_level = to_units(tank.level);
  if (tank.level < tank.safety_stock) history.runs_low_at = 0;
  Time now = 0;
  for (const TankDrop& drop : drops) {
    const Time time = std::clamp(drop.time, now, horizon);
    use_up(tank, now, time, history);
    now = time;
    history.final_level += drop.quantity;
    history.overflow = std::max(history.overflow, history.final_level - to_units(tank.capacity));
  }
  use_up(tank, now, horizon, history);
  history.shortfall = std::max(0.0, to_units(tank.safety_stock) - history.lowest) + history.lost;
  history.cost = tank.holding_cost * history.held +
                 tank.refill_cost * (to_units(tank.capacity) - history.final_level);
  return history;
}

double usage_between(const Tank& tank, Time from, Time to) {
  double used = 0;
  for_each_period(tank, from, to, [&](Time start, Time end, double rate) {
    if (rate > 0) used += rate * (end - start);
    return true;
  });
  return used;
}

Time time_to_use(const Tank& tank, Time from, double quantity) {
  Time time = kInfinity;
  for_each_period(tank, from, kInfinity, [&](Time start, Time end, double rate) {
    const double used = rate > 0 ? rate * (end - start) : 0;
    if (rate > 0 && used > quantity) {
      time = start + std::max(0.0, quantity) / rate;
      return false;
    }
    quantity -= used;
    return true;
  });
  return time;
}

}  // namespace hpso
