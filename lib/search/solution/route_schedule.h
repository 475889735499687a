// The timing summaries of trips and routes. Only the schedule's evaluators know their layout.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "plan/site_calendar.h"
#include "plan/time_recorder.h"
#include "search/data/time_segment.h"

namespace hpso::search {

class ScheduleEvaluator;
class StopTimer;

struct TimeFigures {
  Time duration = 0;
  Time end = 0;
  Time violation = 0;  // of windows, the shift, break rules and the longest duration
  Cost cost = 0;       // of paid time, lateness and delays; without the makespan
};

// The times at which a route has its berths and production. They stay until the route changes,
// since the other routes are timed around them.
struct BookedTimes {
  Booking booking;
  RouteTimes times;
  TimeFigures figures;
  std::uint64_t key = 0;  // of its calls; 0 if only the booking is known
};

// Covers a trip's stops, and depends on nothing else in its route.
class TripSchedule {
 public:
  [[nodiscard]] std::size_t size() const { return stops_.size(); }
  void reserve(std::size_t stops) { stops_.reserve(stops); }

 private:
  friend class CallList;
  friend class ScheduleEvaluator;
  friend class StopTimer;

  struct StopSegments {
    TimeSegment prefix;  // from leaving the depot to leaving this stop
    TimeSegment suffix;  // from reaching this stop to leaving the last
    Time travel = 0;     // to this stop
  };

  std::vector<StopSegments> stops_;  // as Trip::stops
  Time busy_ = 0;                    // the whole prefix without waiting
  Time release_ = -kInfinity;
  bool is_irregular_ = false;
};

class RouteSchedule {
 public:
  [[nodiscard]] const TimeFigures& figures() const { return figures_; }
  [[nodiscard]] std::size_t size() const { return joints_.size(); }
  void reserve(std::size_t joints) { joints_.reserve(joints); }
  void clear() { figures_ = {}; }
  [[nodiscard]] const BookedTimes* booked() const { return booked_.get(); }
  // The caller keeps the calendar in step.
  void set_booked(std::shared_ptr<const BookedTimes> booked) { booked_ = std::move(booked); }

 private:
  friend class ScheduleEvaluator;
  friend class StopTimer;

  // The leg before a trip's loading, or before the route's end.
  struct Joint {
    TimeSegment before;  // from the route's start to this leg's
    TimeSegment after;   // from this leg's end to the route's
    Time travel = 0;
  };

  std::vector<Joint> joints_;  // one more than there are trips
  TimeFigures figures_;
  std::shared_ptr<const BookedTimes> booked_;  // null if it needs no berth or production
  // By the segments alone. They leave out breaks, cleaning, due times, the gaps between windows and
  // other routes' bookings, and take each leg at its quickest, so these differ from the true
  // figures in an irregular route.
  TimeFigures relaxed_;
  Time busy_ = 0;
  bool is_irregular_ = false;
};

}  // namespace hpso::search
