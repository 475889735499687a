// Sums over rates that change in steps: a tank's usage, or a plant's production.
#pragma once

#include <algorithm>
#include <span>

#include "model/problem.h"

namespace hpso {

// Calls `visit(start, end, rate)` for each period of constant rate from `from` to `to`, until it
// returns false.
template <class Visit>
void for_each_period(std::span<const Usage> rates, Time from, Time to, Visit visit) {
  auto next = std::ranges::upper_bound(rates, from, {}, &Usage::start);
  double rate = next == rates.begin() ? 0 : (next - 1)->rate;
  for (; next != rates.end() && next->start < to; ++next) {
    if (!visit(from, next->start, rate)) return;
    from = next->start;
    rate = next->rate;
  }
  if (from < to) visit(from, to, rate);
}

[[nodiscard]] inline double quantity_between(std::span<const Usage> rates, Time from, Time to) {
  double sum = 0;
  for_each_period(rates, from, to, [&](Time start, Time end, double rate) {
    if (rate > 0) sum += rate * (end - start);
    return true;
  });
  return sum;
}

// The last time by which they come to no more than `quantity` since `from`. May be infinite.
[[nodiscard]] inline Time time_to_reach(std::span<const Usage> rates, Time from, double quantity) {
  Time time = kInfinity;
  for_each_period(rates, from, kInfinity, [&](Time start, Time end, double rate) {
    const double sum = rate > 0 ? rate * (end - start) : 0;
    if (rate > 0 && sum > quantity) {
      time = start + std::max(0.0, quantity) / rate;
      return false;
    }
    quantity -= sum;
    return true;
  });
  return time;
}

}  // namespace hpso
