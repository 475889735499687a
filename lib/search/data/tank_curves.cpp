#include "search/data/tank_curves.h"

#include <algorithm>
#include <utility>

#include "plan/plan.h"

namespace hpso::search {
namespace {

// Between two moments, what the tank's level has lost since time 0 rises in a straight line.
struct Period {
  Time start;
  Time end;
  double first_loss;
  double last_loss;

  [[nodiscard]] Time time_of(double loss) const {
    return start + (end - start) * (loss - first_loss) / (last_loss - first_loss);
  }
};

std::vector<Period> periods_of(const Tank& tank, std::span<const TankDrop> drops, Time horizon) {
  std::vector<Time> moments = {0, horizon};
  for (const Usage& usage : tank.usage) moments.push_back(std::clamp(usage.start, 0.0, horizon));
  for (const TankDrop& drop : drops) moments.push_back(std::clamp(drop.time, 0.0, horizon));
  std::ranges::sort(moments);
  moments.erase(std::unique(moments.begin(), moments.end()), moments.end());
  moments.push_back(horizon);
  std::vector<Period> periods;
  double loss = 0;
  auto drop = drops.begin();
  for (std::size_t index = 0; index + 1 < moments.size(); ++index) {
    const Time start = moments[index];
    for (; drop != drops.end() && std::min(drop->time, horizon) <= start; ++drop) {
      loss -= drop->quantity * kQuantityScale;
    }
    const double used = usage_between(tank, start, moments[index + 1]) * kQuantityScale;
    periods.push_back({start, moments[index + 1], loss, loss + used});
    loss += used;
  }
  return periods;
}

}  // namespace

double RisingCurve::at(Time time) const {
  const auto next = std::ranges::upper_bound(points_, time, {}, &Point::time);
  if (next == points_.begin()) return next->value;
  const Point& last = next[-1];
  if (next == points_.end()) return last.value;
  return last.value + (next->value - last.value) * ((time - last.time) / (next->time - last.time));
}

Time RisingCurve::time_between(const Point& a, const Point& b, double value, double direction) {
  if (value == b.value) return b.time;
  const Time time = a.time + (b.time - a.time) * ((value - a.value) / (b.value - a.value));
  // Far from time 0, the last bit of a time can stand for much usage.
  const double error =
      (time - a.time) * (b.value - a.value) - (value - a.value) * (b.time - a.time);
  return direction * error < a.time - b.time ? std::nextafter(time, direction * kInfinity) : time;
}

Time RisingCurve::last_time_within(double value) const {
  const auto next = std::ranges::upper_bound(points_, value, {}, &Point::value);
  if (next == points_.end()) return kInfinity;
  return next == points_.begin() ? next->time : time_between(next[-1], *next, value, -1);
}

Time RisingCurve::first_time_reaching(double value) const {
  const auto next = std::ranges::lower_bound(points_, value, {}, &Point::value);
  if (next == points_.end()) return kInfinity;
  return next == points_.begin() ? next->time : time_between(next[-1], *next, value, 1);
}

TankCurves::TankCurves(const Tank& source, std::vector<TankDrop> locked, Time horizon)
    : tank(&source), locked_drops(std::move(locked)) {
  constexpr Quantity kLeastStepsInTank = 200;
  while (10 * step <= source.capacity / kLeastStepsInTank) step *= 10;
  std::ranges::sort(locked_drops, {}, &TankDrop::time);
  const std::vector<Period> periods = periods_of(source, locked_drops, horizon);

  const auto reserve = static_cast<double>(source.level - source.safety_stock);
  double greatest = 0;
  need.add(0, -reserve);
  for (const Period& period : periods) {
    if (period.last_loss <= greatest) continue;
    need.add(period.time_of(greatest), greatest - reserve);
    greatest = period.last_loss;
    need.add(period.end, greatest - reserve);
  }

  const auto free = static_cast<double>(source.capacity - source.level);
  double least = periods.back().last_loss;
  std::vector<std::pair<Time, double>> backwards = {{horizon, least}};
  for (auto period = periods.rbegin(); period != periods.rend(); ++period) {
    if (period->first_loss >= least) continue;
    backwards.emplace_back(period->last_loss > least ? period->time_of(least) : period->end, least);
    least = period->first_loss;
    backwards.emplace_back(period->start, least);
  }
  room.add(0, free + least);
  for (auto point = backwards.rbegin(); point != backwards.rend(); ++point) {
    room.add(point->first, free + point->second);
  }
}

Score tank_score(const Order& order, const TankHistory& history) {
  if (order.shortfall_cost) return {0, history.cost + *order.shortfall_cost * history.shortfall};
  const bool is_short = history.shortfall > kNegligibleQuantity / 2;
  return {is_short ? to_quantity(history.shortfall) : 0, history.cost};
}

}  // namespace hpso::search
