#pragma once

#include <cmath>
#include <span>

#include "model/problem.h"
#include "model/traffic.h"

namespace hpso {

// Above the slack of the searches and below that of the checker.
inline double rounding_allowance(double limit) { return 1e-6 + 1e-12 * std::abs(limit); }

inline bool keeps_limit(double value, double limit) {
  return value < kInfinity && value <= limit + rounding_allowance(limit);
}

inline bool is_past(Time time, Time limit) { return time > limit + rounding_allowance(limit); }

inline bool can_start(const TimeWindow& range, Time now) {
  return !is_past(std::max(now, range.start), range.end);
}

// One thing that a route does in turn: a loading, a stop, a wait to leave either, or its end.
struct Call {
  Time travel = 0;             // from the call before; with `traffic`, only a lower bound
  const Site* site = nullptr;  // whose windows apply
  Time handling = 0;
  TimeWindow bounds = {-kInfinity, kInfinity};  // on its start, besides those windows
  Time due = kInfinity;
  Cost lateness_cost = 0;
  Cost cost_per_delay = 0;  // per time from the shift's start to the call's; may be negative
  // When it may start, instead of the site's windows. Starts and ends both rise.
  std::span<const TimeWindow> slots = {};
  TrafficLeg traffic = {};
  bool is_end = false;

  // `holding_rate` is the sum, over the stop's tanks, of the drop times the holding cost.
  void charge_for(const Customer& customer, Cost holding_rate) {
    due = customer.due_time;
    lateness_cost = due < kInfinity ? customer.lateness_cost : 0;
    cost_per_delay = -holding_rate;
  }

  [[nodiscard]] bool is_departure() const { return site == nullptr && !is_end; }

  [[nodiscard]] std::span<const TimeWindow> windows() const {
    return site == nullptr || !slots.empty() ? slots : std::span(site->windows);
  }

  // When it may start in one of its windows, or at all if it has none. It may be empty.
  [[nodiscard]] TimeWindow start_range(std::size_t window) const {
    if (windows().empty()) return bounds;
    const auto [start, end] = windows()[window];
    const Time inside = slots.empty() && site->finish_in_window ? handling : 0;
    return {std::max(start, bounds.start), std::min(end - inside, bounds.end)};
  }

  // The first window from `first` on in which it can start, or else the one that it misses.
  [[nodiscard]] std::size_t next_window(std::size_t first, Time now) const {
    const std::span<const TimeWindow> all = windows();
    if (all.size() < 2) return 0;
    const Time earliest = std::max(now, bounds.start);
    const auto is_over = [&](const TimeWindow& window) { return is_past(earliest, window.end); };
    std::size_t index =
        std::partition_point(all.begin() + static_cast<std::ptrdiff_t>(first), all.end(), is_over) -
        all.begin();
    const std::size_t missed = index == 0 ? 0 : index - 1;
    for (; index < all.size() && !is_past(all[index].start, bounds.end); ++index) {
      if (can_start(start_range(index), now)) return index;
    }
    return missed;
  }

  // The wait after a call, for the goods to be released or for one of `windows` to open.
  static Call release_at(Time time, std::span<const TimeWindow> windows = {}) {
    return {.bounds = {time, kInfinity}, .slots = windows};
  }
  static Call end_of(const VehicleType& type, Time travel) {
    return {.travel = travel, .bounds = {-kInfinity, type.shift.end}, .is_end = true};
  }
};

}  // namespace hpso
