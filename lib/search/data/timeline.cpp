#include "search/data/timeline.h"

#include <cmath>
#include <cstddef>
#include <iterator>

namespace hpso::search {
namespace {

// A run through a route that serves everything as early as it can.
struct Passage {
  Time end = kInfinity;
  Time waited = 0;
  Time leeway = kInfinity;  // how much later it could start and still use the same windows
  bool has_later_windows = false;
};

Passage pass_through(std::span<const Event> events, Time start) {
  Passage passage;
  Time now = start;
  for (const Event& event : events.subspan(1)) {
    const Time arrival = now + event.travel;
    if (arrival > event.hours.close) return {};
    const TimeWindow window = event.hours.window_at(arrival);
    passage.leeway = std::min(passage.leeway, passage.waited + window.end - arrival);
    passage.has_later_windows |= window.end < event.hours.close;
    const Time begin = std::max(arrival, window.start);
    now = std::max(begin + event.work, event.release);
    passage.waited += (begin - arrival) + (now - (begin + event.work));
  }
  passage.end = now;
  return passage;
}

}  // namespace

Hours Hours::of(const std::vector<TimeWindow>& windows) {
  if (windows.empty()) return {-kInfinity, kInfinity};
  return {windows.front().start, windows.back().end + kSlack,
          windows.size() > 1 ? &windows : nullptr};
}

TimeWindow Hours::search_forward(Time arrival) const {
  const auto window = std::partition_point(
      several->begin(), several->end(),
      [arrival](const TimeWindow& earlier) { return earlier.end + kSlack < arrival; });
  return {window->start, window->end + kSlack};
}

Time Hours::search_backward(Time limit) const {
  const auto later = std::partition_point(
      several->begin(), several->end(),
      [limit](const TimeWindow& window) { return window.start <= limit + kSlack; });
  return later == several->begin() ? limit : std::min(limit, std::prev(later)->end + kSlack);
}

bool propagate(std::span<Event> events) {
  Time now = events.front().leave = events.front().hours.open;
  Time busy = events.front().busy = 0;
  Time last_start = events.front().last_start = kInfinity;
  for (Event& event : events.subspan(1)) {
    now = event.leave = event.leave_after(now + event.travel);
    last_start = event.last_start = std::min(last_start, event.hours.close - (busy + event.travel));
    busy = event.busy = busy + (event.travel + event.work);
  }
  Time limit = kInfinity;
  Time first_end = -kInfinity;
  for (std::size_t index = events.size(); index-- > 0;) {
    Event& event = events[index];
    event.latest = event.hours.last_start(limit - event.work);
    limit = event.latest - event.travel;
    const Time first_leave = std::max(event.hours.open + event.work, event.release);
    first_end = event.first_end = std::max(first_end, first_leave + (busy - event.busy));
  }
  return now < kInfinity;
}

// Waiting shrinks as the start moves later, until some stop misses its window. Each round jumps
// just past that point, which moves the stop to its next window.
Schedule best_schedule(std::span<const Event> events, const VehicleType& type, Cost makespan_cost) {
  constexpr int kMostRounds = 256;
  Schedule best;
  Cost best_cost = kInfinity;
  Time start = events.front().hours.open;
  for (int round = 0; round < kMostRounds; ++round) {
    const Passage passage = pass_through(events, start);
    if (passage.end == kInfinity) break;
    const Time duration = passage.end - start - std::min(passage.waited, passage.leeway);
    const Cost cost = type.cost_per_time * duration + makespan_cost * passage.end;
    if (duration <= type.max_duration + kSlack && cost < best_cost) {
      best = {duration, passage.end};
      best_cost = cost;
      if (type.cost_per_time == 0) break;
    }
    if (passage.waited <= passage.leeway || !passage.has_later_windows) break;
    start += passage.leeway + kSlack + 1e-14 * std::abs(passage.end);
  }
  return best;
}

}  // namespace hpso::search
