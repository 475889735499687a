#pragma once

#include <vector>

#include "plan/plan.h"

namespace hpso {

struct RouteTimes {
  struct CallTimes {
    Time arrival = 0;
    Time start = 0;
  };

  Time start = 0;
  std::vector<CallTimes> calls;
  std::vector<Plan::Break> breaks;
};

// Writes down the times of a run. A later slide or stretch moves what is already written.
class TimeRecorder {
 public:
  void add_arrival(Time time) { moments_.push_back({Kind::kArrival, time, slid_}); }
  void add_start(Time time) { moments_.push_back({Kind::kStart, time, slid_}); }
  void add_break(Time start, Time end);
  void slide(Time time) { slid_ += time; }
  void stretch(Time time);
  void write(Time start, RouteTimes& times) const;
  void clear() {
    moments_.clear();
    slid_ = 0;
  }

 private:
  enum class Kind { kArrival, kStart, kBreakStart, kBreakEnd };
  struct Moment {
    Kind kind;
    Time time;
    Time slid;  // when it was written
  };

  std::vector<Moment> moments_;
  Time slid_ = 0;
};

}  // namespace hpso
