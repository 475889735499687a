#include "plan/start_profile.h"

#include <algorithm>
#include <tuple>

namespace hpso {
namespace {

using ProfilePoint = StartProfile::Point;

ProfilePoint point_between(const ProfilePoint& a, const ProfilePoint& b, double share) {
  return {a.start + share * (b.start - a.start), a.now + share * (b.now - a.now),
          a.cost + share * (b.cost - a.cost)};
}

// A later one misses a window even without any waiting.
Time last_possible_start(std::span<const Call> calls) {
  Time last = kInfinity;
  for (std::size_t index = calls.size(); index-- > 0;) {
    const Call& call = calls[index];
    if (call.travel == kInfinity) return -kInfinity;
    const Time close = call.windows().empty() ? kInfinity : call.windows().back().end;
    last = std::min({last - call.handling, close, call.bounds.end}) - call.travel;
  }
  return last + 4 * rounding_allowance(last);
}

// An earlier one only waits longer for some call's first window.
Time first_useful_start(std::span<const Call> calls) {
  Time time = -kInfinity;
  for (std::size_t index = calls.size(); index-- > 0;) {
    const Call& call = calls[index];
    time -= call.handling;
    std::size_t window = call.windows().empty() ? 0 : call.windows().size() - 1;
    while (window > 0 && call.start_range(window).start > time) --window;
    const TimeWindow range = call.start_range(window);
    time = std::max(range.start, std::min(time, range.end)) - call.travel;
    // Leaving earlier may be slower, so this allows for twice the time.
    if (call.traffic && time > 0) time -= 2 * (call.traffic.arrival(time).time - time);
  }
  return time;
}

// From then on a later start only repeats the route.
Time last_useful_start(const VehicleType& type, std::span<const Call> calls) {
  if (type.under_way) return type.shift.start;
  if (type.shift.end < kInfinity) return type.shift.end;
  Time last = type.shift.start;
  const auto note = [&](const TimeWindow& window) {
    last = std::max(last, window.end < kInfinity ? window.end : window.start);
  };
  for (const Call& call : calls) {
    note(call.bounds);
    if (!call.windows().empty()) note(call.windows().back());
    if (call.traffic) {
      last = std::max(last, call.traffic.networks[call.traffic.network].periods.back().start);
    }
  }
  return last;
}

}  // namespace

// Of starts that come to the same, the middle ones tell nothing, and the very first is needless.
inline void StartProfile::add(Time start, Time now, Cost cost, bool jumps) {
  const auto equals = [&](const Point& other) { return other.now == now && other.cost == cost; };
  const std::size_t size = next_.size();
  const bool replaces = size > 0 && equals(next_.back()) && (size == 1 || equals(next_[size - 2]));
  Point& point = replaces ? next_.back() : next_.emplace_back();
  std::tie(point.start, point.now, point.cost, point.jumps) = std::tie(start, now, cost, jumps);
}

// Stops at the first point for which the value is infinite.
template <class Function>
void StartProfile::apply(Function piece_at) {
  next_.clear();
  for (std::size_t index = 0; index < points_.size();) {
    Point& point = points_[index];
    const Piece piece = piece_at(point.now);
    is_cut_short_ |= next_.size() >= most_points_;
    if (piece.value == kInfinity || next_.size() >= most_points_) break;
    add(point.start, piece.value, point.cost, point.jumps);
    if (++index == points_.size()) break;
    const Point& following = points_[index];
    if (following.now <= piece.until || point.jumps || following.start <= point.start) continue;
    if (piece.until > point.now) {
      point =
          point_between(point, following, (piece.until - point.now) / (following.now - point.now));
      point.now = piece.until;
    }
    if (piece.jumps) {
      add(point.start, point.now, point.cost, true);
      const Time past = piece.until + 2 * rounding_allowance(piece.until);
      if (past >= following.now) continue;
      point = point_between(point, following, (past - point.now) / (following.now - point.now));
      point.now = past;
    }
    --index;
  }
  points_.swap(next_);
}

void StartProfile::wait_for(const Call& call) {
  const Point first = points_.front();
  std::size_t window = call.next_window(0, first.now);
  TimeWindow range = call.start_range(window);
  if (first.now >= range.start && points_.back().now <= range.end) return;
  apply([&](Time now) -> Piece {
    if (!can_start(range, now)) range = call.start_range(window = call.next_window(window, now));
    if (!can_start(range, now)) return {kInfinity};
    if (now < range.start) return {range.start, range.start};
    return {now, range.end, true};
  });
  if (!points_.empty()) return;
  points_.push_back({first.start, std::min(first.now, call.start_range(window).end), first.cost});
}

template <class Measure>
void StartProfile::split_where(Measure measure, double threshold) {
  if (threshold == kInfinity) return;
  next_.assign(1, points_.front());
  for (std::size_t index = 1; index < points_.size(); ++index) {
    const Point& a = points_[index - 1];
    const Point& b = points_[index];
    const double before = measure(a) - threshold;
    const double after = measure(b) - threshold;
    if (!a.jumps && b.start > a.start && before * after < 0) {
      next_.push_back(point_between(a, b, before / (before - after)));
    }
    next_.push_back(b);
  }
  points_.swap(next_);
}

std::span<const StartProfile::Point> StartProfile::trace(const VehicleType& type,
                                                         std::span<const Call> calls,
                                                         Time max_duration,
                                                         std::size_t most_points) {
  most_points_ = most_points;
  const Time first = type.shift.start;
  const Time last = std::min(last_useful_start(type, calls), last_possible_start(calls));
  trace_range(type, calls, max_duration, {first, last});
  // The points may have run out on starts that all come to the same wait.
  if (is_cut_short_) {
    const Time useful = std::min(first_useful_start(calls), last);
    if (useful > first) trace_range(type, calls, max_duration, {useful, last});
  }
  return points_;
}

void StartProfile::trace_range(const VehicleType& type, std::span<const Call> calls,
                               Time max_duration, TimeWindow starts) {
  const auto clock = [](const Point& point) { return point.now; };
  const auto duration = [](const Point& point) { return point.now - point.start; };
  is_cut_short_ = false;
  points_.assign(1, {starts.start, starts.start});
  if (starts.end > starts.start) points_.push_back({starts.end, starts.end});
  for (const Call& call : calls) {
    if (call.travel == kInfinity) return points_.resize(1);
    if (call.traffic) {
      Time departure = 0;
      TrafficLeg::Arrival arrival{0, -kInfinity};
      apply([&](Time now) -> Piece {
        if (now >= arrival.linear_until) arrival = call.traffic.arrival(departure = now);
        return {arrival.time + arrival.slope * (now - departure), arrival.linear_until};
      });
    } else {
      for (Point& point : points_) point.now += call.travel;
    }
    wait_for(call);
    if (call.lateness_cost > 0) split_where(clock, call.due);
    for (Point& point : points_) {
      point.cost += call.cost_per_delay * (point.now - type.shift.start);
      if (point.now > call.due) point.cost += call.lateness_cost * (point.now - call.due);
      point.now += call.handling;
    }
  }
  split_where(duration, max_duration);
  for (const Overtime& tier : type.overtime) {
    split_where(duration, tier.after_duration);
    split_where(clock, tier.after_time);
    split_where([](const Point& point) { return point.start; }, tier.after_time);
  }
}

}  // namespace hpso
