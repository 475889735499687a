#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/score.h"
#include "plan/tank_levels.h"

namespace hpso::search {

// A continuous, piecewise linear function of time that never falls. Values are in Quantity.
class RisingCurve {
 public:
  // Points come by rising time.
  void add(Time time, double value) { points_.push_back({time, value}); }

  [[nodiscard]] double at(Time time) const;
  // Infinite if it never exceeds the value, and its first time if it always does.
  [[nodiscard]] Time last_time_within(double value) const;
  // Infinite if it never reaches the value.
  [[nodiscard]] Time first_time_reaching(double value) const;

 private:
  struct Point {
    Time time;
    double value;
  };

  // Rounds up if `direction` is 1, and down if it is -1.
  [[nodiscard]] static Time time_between(const Point& a, const Point& b, double value,
                                         double direction);

  std::vector<Point> points_;
};

// The bounds on the total that the search has brought to one tank, over time. They assume that no
// usage is lost; what is lost leaves that much less room.
struct TankCurves {
  static constexpr auto kNegligibleDip =
      static_cast<Quantity>(kNegligibleQuantity * kQuantityScale / 4);

  TankCurves(const Tank& source, std::vector<TankDrop> locked, Time horizon);

  // The usage that is lost if the level, carried on below 0, dips this far under the safety stock.
  [[nodiscard]] double lost_at(double dip) const {
    return std::max(0.0, dip - static_cast<double>(tank->safety_stock));
  }
  // How far later drops may fall behind `need` at no cost, after such a dip.
  [[nodiscard]] Quantity tolerated(Quantity dip) const {
    return cost_while_low == 0 ? dip : static_cast<Quantity>(lost_at(static_cast<double>(dip)));
  }
  // Of the time under the safety stock between two moments, where `brought` has come after `dip`.
  [[nodiscard]] Cost low_cost(Quantity brought, Quantity dip, Time from, Time to) const {
    if (cost_while_low == 0) return 0;
    const Time runs_low =
        need.last_time_within(static_cast<double>(brought + tolerated(dip) + kNegligibleDip));
    return cost_while_low * std::max(0.0, to - std::max({from, first_chance, runs_low}));
  }
  [[nodiscard]] Quantity need_at(Time time) const { return std::llround(need.at(time)); }
  [[nodiscard]] Quantity room_at(Time time) const { return std::llround(room.at(time)); }
  [[nodiscard]] Quantity rounded_up(Quantity amount) const {
    return (amount + step - 1) / step * step;
  }
  [[nodiscard]] Quantity rounded_down(Quantity amount) const { return amount / step * step; }
  // Of a Quantity that comes at this time, for holding it and for the refill that it spares.
  [[nodiscard]] Cost unit_cost(Time time, Time horizon) const {
    return (tank->holding_cost * (horizon - time) - tank->refill_cost) / kQuantityScale;
  }

  const Tank* tank;
  std::vector<TankDrop> locked_drops;
  RisingCurve need;   // must have come before a time, to keep the safety stock; may be negative
  RisingCurve room;   // may have come by a time, without an overflow then or later
  Quantity step = 1;  // a round amount, small beside the capacity
  // Only of a tank that runs low before any vehicle can come. That cost is the search's own.
  Time first_chance = 0;
  Cost cost_while_low = 0;  // per time
};

// What a tank's history adds to a plan's score. `order` is the tank's.
[[nodiscard]] Score tank_score(const Order& order, const TankHistory& history);

}  // namespace hpso::search
