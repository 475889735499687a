#include "plan/tank_levels.h"

#include <algorithm>
#include <utility>

#include "plan/order_index.h"
#include "plan/rates.h"

namespace hpso {
namespace {

// Lets `history.final_level` fall from `from` to `to`.
void use_up(const Tank& tank, Time from, Time to, TankHistory& history) {
  const double safety_stock = to_units(tank.safety_stock);
  // A level that only touches the safety stock must not count as low through rounding.
  const double rounding = 1e-6 + 1e-13 * to_units(tank.capacity);
  double& level = history.final_level;
  for_each_period(tank.usage, from, to, [&](Time start, Time end, double rate) {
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
  return quantity_between(tank.usage, from, to);
}

Time time_to_use(const Tank& tank, Time from, double quantity) {
  return time_to_reach(tank.usage, from, quantity);
}

double level_at(const Tank& tank, std::vector<TankDrop> drops, Time time) {
  std::erase_if(drops, [&](const TankDrop& drop) { return drop.time > time; });
  return follow_tank(tank, std::move(drops), std::max(0.0, time)).final_level;
}

Time runs_low_after(const Tank& tank, const std::vector<TankDrop>& drops, Time from) {
  from = std::max(from, 0.0);
  for (const TankDrop& drop : drops) from = std::max(from, drop.time);
  return time_to_use(tank, from, level_at(tank, drops, from) - to_units(tank.safety_stock));
}

// What the tank would have lacked in between does not reach a later drop.
double room_in_tank(const Tank& tank, std::vector<TankDrop> drops, Time time) {
  double level = level_at(tank, drops, time);
  double room = to_units(tank.capacity) - level;
  double lost = 0;
  std::ranges::sort(drops, {}, &TankDrop::time);
  Time now = time;
  for (const TankDrop& drop : drops) {
    if (drop.time <= time) continue;
    const double used = usage_between(tank, std::exchange(now, drop.time), drop.time);
    lost += std::max(0.0, used - level);
    level = std::max(0.0, level - used) + drop.quantity;
    room = std::min(room, to_units(tank.capacity) - level + lost);
  }
  return std::max(0.0, room);
}

Time first_fit(const Tank& tank, std::vector<TankDrop> drops, double quantity, Time from) {
  const double rounding = 2e-6 + 1e-12 * to_units(tank.capacity);
  if (quantity > to_units(tank.capacity) + rounding) return kInfinity;
  std::ranges::sort(drops, {}, &TankDrop::time);
  for (auto next = std::ranges::upper_bound(drops, from, {}, &TankDrop::time); from < kInfinity;) {
    const Time until = next == drops.end() ? kInfinity : (next++)->time;
    const double excess = level_at(tank, drops, from) + quantity - to_units(tank.capacity);
    Time time = from;
    if (excess > rounding) {
      // Where the usage pauses just as there is room, the pause need not be waited out.
      const Time exact = time_to_use(tank, from, excess);
      const Time rounded = time_to_use(tank, from, excess - rounding / 2);
      time = exact - rounded < 1e-3 ? exact : rounded;
    }
    if (time < until && room_in_tank(tank, drops, time) >= quantity - rounding) return time;
    from = until;
  }
  return kInfinity;
}

}  // namespace hpso
