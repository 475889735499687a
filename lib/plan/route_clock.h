// Runs one vehicle's clock through its calls, with the breaks that its rules demand. Where there is
// more than one sensible way on, it asks for a choice; RouteScheduler tries them out.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/limits.h"
#include "plan/call.h"
#include "plan/choices.h"
#include "plan/time_recorder.h"

namespace hpso {

// A route up to some point, with everything as early as it can be.
struct ClockState {
  Time start = 0;
  Time now = 0;
  Time slide = 0;      // forward time slack: how much later all of it could be
  Time stretch = 0;    // how much longer its last break could be
  Time waited = 0;     // waiting that neither a later start nor a longer break absorbs
  Time warp = 0;       // time warp: the sum by which it has missed the ends of windows
  Time violation = 0;  // the warp, plus the time by which it has broken break rules
  Cost cost = 0;       // of lateness and delays
  Cost slope = 0;      // what sliding adds to that cost, per time
  std::array<Time, limits::kRecurringBreakRules> used{};
  std::uint64_t pending = 0;  // a bit for each window rule that still wants its break
  unsigned rested = 0;        // a bit for each recurring rule that the last break counted for
  int breaks = 0;

  [[nodiscard]] Time duration() const { return now - start + warp; }
};

// How the clock treats one run through a route.
struct ClockRules {
  // The type's, or less, so that the breaks that only longer routes need are not due.
  Time max_duration = kInfinity;
  bool is_rigid = false;   // the route starts exactly when it is told to
  bool runs_late = false;  // a missed window does not turn the clock back
};

class RouteClock {
 public:
  // A route that needs more breaks counts as impossible.
  static constexpr int kMostBreaks = 10'000;

  void set_vehicle(const VehicleType& type, const ClockRules& rules);

  // The start times to try: that of the shift, and for each break's window the first from which a
  // route needs no such break.
  [[nodiscard]] const std::vector<Time>& starts() const { return starts_; }
  [[nodiscard]] ClockState initial_state(Time start) const;
  [[nodiscard]] bool has_work_rule() const { return has_work_rule_; }
  [[nodiscard]] bool duration_matters() const { return duration_matters_; }
  [[nodiscard]] int recurring_rules() const { return static_cast<int>(recurring_.size()); }
  [[nodiscard]] bool counts_work(int rule) const { return recurring_[rule].counts_work; }

  // Drives to the call and makes it. `choices` and `recorder` may be null.
  void pass(const Call& call, ClockState& state, Choices* choices, TimeRecorder* recorder);
  // Moves all that has happened later, as far as it can up to `most`. Returns how far.
  Time slide(Time most, ClockState& state, TimeRecorder* recorder) const;

 private:
  struct RecurringRule {
    Time duration;
    Time limit;
    Time used;
    bool counts_work;
  };
  struct WindowRule {
    Time duration;
    TimeWindow window;
    bool binds_on_overlap;  // else only a route that spans the window

    [[nodiscard]] Time first_exempt_start() const {
      return binds_on_overlap ? window.end + 2 * time_tolerance(window.end) : window.start;
    }
  };
  struct Break {
    Time duration = 0;  // 0: none
    Time earliest = -kInfinity;
  };

  int choose(int count) { return choices_ == nullptr || count < 2 ? 0 : choices_->choose(count); }
  [[nodiscard]] const WindowRule* next_window_rule(const ClockState& state) const;
  [[nodiscard]] Time time_to_next_deadline(const ClockState& state) const;
  Time choose_duration(Time least);

  void drive(const Call& call, ClockState& state);
  void spend(Time time, bool drives, ClockState& state) const;
  void take_break(Time duration, ClockState& state);
  void wait_until(Time time, ClockState& state);
  std::size_t choose_window(const Call& call, const ClockState& state);
  Break needed_break(const Call& call, Time open, const ClockState& state);
  Break optional_break(Time open, const ClockState& state);
  void take_last_breaks(ClockState& state);
  void start_service(const Call& call, TimeWindow window, ClockState& state);
  void charge_lateness(const Call& call, ClockState& state);
  void note_broken_rules(ClockState& state) const;

  const VehicleType* type_ = nullptr;
  ClockRules rules_;
  std::vector<RecurringRule> recurring_;
  std::vector<WindowRule> window_rules_;  // by rising end
  std::vector<Time> durations_;           // of all rules, rising, each once
  std::vector<Time> starts_;
  bool has_work_rule_ = false;
  bool duration_matters_ = false;
  Choices* choices_ = nullptr;
  TimeRecorder* recorder_ = nullptr;
};

}  // namespace hpso
