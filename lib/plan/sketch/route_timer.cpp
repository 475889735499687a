#include "plan/sketch/route_timer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "plan/promises.h"

namespace hpso {

void RouteTimer::list_calls(const Plan::Route& route, const std::vector<CallWish>& wishes) {
  route_calls_ = calls_of(problem_, route);
  const VehicleType& type = *route_calls_.type;
  const auto bridge = [](Leg& leg) {
    if (leg.distance == kInfinity) leg = {};
  };
  bridge(route_calls_.last_leg);
  for (std::size_t index = 0; index < route_calls_.calls.size(); ++index) {
    bridge(route_calls_.calls[index].approach);
    if (!wishes.empty()) route_calls_.calls[index].bounds = wishes[index].start;
  }
  calls_ = route_calls_.scheduled_calls();
  needs_ = route_calls_.silo_needs(problem_, route.trips);
  stops_.clear();
  // A tank that runs low outweighs whatever a later start could save.
  Cost urgency = 1 + type.cost_per_time;
  for (const Overtime& tier : type.overtime) urgency += tier.cost;
  for (const Call& call : calls_) urgency += std::abs(call.cost_per_delay);
  std::size_t scheduled = 0;
  for (std::size_t index = 0; index < route_calls_.calls.size(); ++index) {
    const RouteCalls::SiteCall& given = route_calls_.calls[index];
    if (given.customer != nullptr) {
      stops_.emplace_back(scheduled, static_cast<int>(given.customer - problem_.customers.data()));
    }
    if (!wishes.empty() && wishes[index].runs_low_at < kInfinity) {
      calls_[scheduled].due = std::min(calls_[scheduled].due, wishes[index].runs_low_at);
      calls_[scheduled].lateness_cost += 2 * urgency;
    }
    scheduled += route_calls_.may_wait_after(given) ? 2 : 1;
  }
}

// For each stop, the promise that it most likely stands for.
std::vector<RouteTimer::PromisedCall> RouteTimer::promised_calls(const Plan::Route& route,
                                                                 const RouteTimes& times) const {
  const int name = route_calls_.type->name_index(route.vehicle);
  std::vector<PromisedCall> promised;
  for (const auto& [call, customer] : stops_) {
    const std::span<const Promise> promises = promises_to(problem_, customer);
    if (promises.empty()) continue;
    const Time start = times.calls[call].start;
    const Promise& nearest = *std::ranges::min_element(promises, {}, [&](const Promise& promise) {
      return std::pair(promise.vehicle != kNone && promise.vehicle != name,
                       promise.time ? std::abs(*promise.time - start) : kInfinity);
    });
    if (nearest.time && nearest.weight > 0) promised.push_back({call, &nearest});
  }
  return promised;
}

// Ties one stop after another to its promised time, and keeps each tie that pays.
BookedTiming RouteTimer::keep_promises(const Plan::Route& route, BookedTiming best) {
  constexpr int kMostTries = 64;
  const Baseline& baseline = problem_.baseline;
  const std::vector<PromisedCall> promised = promised_calls(route, best.times);
  const auto is_kept = [&](const PromisedCall& it, const BookedTiming& timed) {
    return keeps_promised_time(baseline, *it.promise, timed.times.calls[it.call].start);
  };
  const auto rank = [&](const BookedTiming& timed) {
    Cost cost = timed.timing.cost + problem_.makespan_cost * timed.timing.end;
    for (const PromisedCall& it : promised) {
      if (timed.times.calls.empty() || !is_kept(it, timed))
        cost += it.promise->weight * baseline.time_change_cost;
    }
    return std::pair(timed.timing.violation, cost);
  };
  int tries = 0;
  for (const PromisedCall& wanted : promised) {
    if (is_kept(wanted, best) || ++tries > kMostTries) continue;
    const std::vector<Call> before = calls_;
    TimeWindow& bounds = calls_[wanted.call].bounds;
    const TimeWindow window = promised_window(baseline, *wanted.promise);
    bounds = {std::max(bounds.start, window.start), std::min(bounds.end, window.end)};
    if (bounds.start <= bounds.end) {
      if (const BookedTiming& tied = schedule(); rank(tied) < rank(best)) {
        best = tied;
        continue;
      }
    }
    calls_ = before;
  }
  return best;
}

const BookedTiming& RouteTimer::schedule_without_breaks() {
  VehicleType type = *route_calls_.type;
  type.break_rules.clear();
  return scheduler_.schedule(type, calls_, needs_, calendar_, true);
}

Time RouteTimer::time(Plan::Route& route, const std::vector<CallWish>& wishes) {
  list_calls(route, wishes);
  BookedTiming best = schedule();
  if (best.times.calls.empty()) {
    // It needs more breaks than a route may have. Without any, the checker tells of the first.
    route_calls_.write_times(schedule_without_breaks().times, route);
    return kInfinity;
  }
  if (problem_.baseline.time_change_cost > 0) best = keep_promises(route, std::move(best));
  if (best.timing.violation > 0 && !route_calls_.type->break_rules.empty() &&
      schedule_without_breaks().timing.violation == 0) {
    // The wider labelling may find what the quick one has missed.
    scheduler_.set_thorough(true);
    if (const BookedTiming& wider = schedule(); wider.timing.violation < best.timing.violation)
      best = wider;
    scheduler_.set_thorough(false);
  }
  route_calls_.write_times(std::move(best.times), route);
  return best.timing.violation;
}

}  // namespace hpso
