// The clock along one route: whether it keeps its windows, and how short it can be made.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "model/problem.h"

namespace hpso::search {

// Forgives rounding in sums of times, weights and distances.
inline constexpr double kSlack = 1e-9;

// When service may start.
struct Hours {
  Time open = 0;
  Time close = kInfinity;                            // of the last window, with slack
  const std::vector<TimeWindow>* several = nullptr;  // set if it closes in between

  static Hours of(const std::vector<TimeWindow>& windows);

  // The first window that has not closed at `arrival`, which must not be after `close`.
  [[nodiscard]] TimeWindow window_at(Time arrival) const {
    return several == nullptr ? TimeWindow{open, close} : search_forward(arrival);
  }

  // Infinite if it is too late.
  [[nodiscard]] Time first_start(Time arrival) const {
    return arrival > close ? kInfinity : std::max(arrival, window_at(arrival).start);
  }

  [[nodiscard]] Time last_start(Time limit) const {
    return several == nullptr ? std::min(limit, close) : search_backward(limit);
  }

 private:
  [[nodiscard]] TimeWindow search_forward(Time arrival) const;
  [[nodiscard]] Time search_backward(Time limit) const;
};

// A route's start, a loading, a stop or its end.
struct Event {
  Time travel = 0;  // from the event before
  Hours hours;
  Time work = 0;
  Time release = 0;  // no departure before

  // Summaries, which let a change be judged without a walk along the route (after Vidal et al.
  // 2013). The last three treat several windows as one long one.
  Time leave = 0;       // the earliest departure; infinite from the first missed window on
  Time latest = 0;      // the last arrival that keeps this window and all later ones
  Time busy = 0;        // travel and work from the route's start to this departure
  Time last_start = 0;  // the last start of the route that keeps this window and all earlier ones
  Time first_end = 0;   // the earliest end of the route that this event and later ones allow

  [[nodiscard]] Time leave_after(Time arrival) const {
    return std::max(hours.first_start(arrival) + work, release);
  }
};

// Fills in the summaries. Returns whether all windows are kept.
bool propagate(std::span<Event> events);

struct Schedule {
  Time duration = kInfinity;  // infinite: no start keeps all windows and `max_duration`
  Time end = kInfinity;
};

// A lower bound from the summaries, and exact where no site has several windows.
inline Schedule summary_schedule(Time busy, Time last_start, Time first_end) {
  return {std::max(busy, first_end - last_start), first_end};
}

// The start that costs least in paid time and makespan, and the earliest of those.
Schedule best_schedule(std::span<const Event> events, const VehicleType& type, Cost makespan_cost);

}  // namespace hpso::search
