// How a tank's level moves over time. Quantities are in the user's unit.
#pragma once

#include <optional>
#include <vector>

#include "model/problem.h"
#include "plan/plan.h"

namespace hpso {

struct TankDrop {
  Time time = 0;
  double quantity = 0;
};

struct TankHistory {
  double lowest = 0;
  Time lowest_time = 0;  // when the level first is that low
  double final_level = 0;
  double lost = 0;                  // usage that found the tank empty
  double held = 0;                  // the integral of the level over time
  double overflow = 0;              // the most by which a drop takes the level over the capacity
  double shortfall = 0;             // the deepest dip under the safety stock, plus `lost`
  Cost cost = 0;                    // of holding and refill, without the price of the shortfall
  std::optional<Time> runs_low_at;  // when the shortfall begins
};

// Indexed like Problem::tanks.
[[nodiscard]] std::vector<std::vector<TankDrop>> drops_per_tank(
    const Problem& problem, const std::vector<Plan::Route>& routes);

// From time 0 to `horizon`. The drops may come in any order; one after the horizon counts at it.
[[nodiscard]] TankHistory follow_tank(const Tank& tank, std::vector<TankDrop> drops, Time horizon);

// What is used from `from` to `to`, if the tank does not run empty.
[[nodiscard]] double usage_between(const Tank& tank, Time from, Time to);

// The last time by which no more than `quantity` has been used since `from`. May be infinite.
[[nodiscard]] Time time_to_use(const Tank& tank, Time from, double quantity);

// With the drops up to and at that time.
[[nodiscard]] double level_at(const Tank& tank, std::vector<TankDrop> drops, Time time);

// When it first is at its safety stock after `from` and after the drops. May be infinite.
[[nodiscard]] Time runs_low_after(const Tank& tank, const std::vector<TankDrop>& drops, Time from);

// The largest further drop at that time which leaves room for the later ones.
[[nodiscard]] double room_in_tank(const Tank& tank, std::vector<TankDrop> drops, Time time);

// The first time from `from` on at which it has that much room. May be infinite.
[[nodiscard]] Time first_fit(const Tank& tank, std::vector<TankDrop> drops, double quantity,
                             Time from);

}  // namespace hpso
