#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "plan/route_clock.h"
#include "plan/start_profile.h"

namespace hpso {

// One way to time a route.
struct Timing {
  Time start = 0;
  Time end = 0;
  Time duration = 0;
  Cost cost = 0;       // of paid time, overtime, lateness and delays; without the makespan
  Time violation = 0;  // by which it misses windows, break rules and `max_duration`
  int breaks = 0;
};

// A timing, and how to get it again.
struct TimingOption : Timing {
  ClockRules rules;
  Time first_start = 0;                // before any slide
  std::vector<std::uint64_t> choices;  // per call
  bool slides_last = false;
};

// Finds when a route should start, which windows it should use and where its breaks should go.
// Without break rules, a StartProfile gives the best start exactly. With them, a labelling
// algorithm keeps, call by call, the states that no other dominates (after Goel 2010). It keeps a
// limited number, so that its work is linear in the calls, and may miss a timing.
//
// The calls end with Call::end_of. Keeps its memory from one route to the next.
class RouteScheduler {
 public:
  // The timing with the least violation, and of those the cheapest with its end at `makespan_cost`.
  Timing best(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost);

  // The valid timings that no other beats on both end and cost, by rising end. One of them is at
  // least as good as the `best`.
  std::vector<TimingOption> options(const VehicleType& type, std::span<const Call> calls,
                                    Cost makespan_cost);

  RouteTimes times(const VehicleType& type, std::span<const Call> calls,
                   const TimingOption& option);

  // The `best` timing, valid or not, and its times, which are empty if its violation is infinite.
  // With `runs_late`, a call that misses its window starts late, as it would in real life; else the
  // clock is turned back to the window's end.
  Timing best_times(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost,
                    bool runs_late, RouteTimes& times);
  RouteTimes best_times(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost) {
    RouteTimes times;
    best_times(type, calls, makespan_cost, false, times);
    return times;
  }

  // Makes `best` try as hard as `options`.
  void set_thorough(bool is_thorough) { is_thorough_ = is_thorough; }

  // How many calls it has timed so far, as a measure of its work.
  [[nodiscard]] std::int64_t passes() const { return passes_; }

 private:
  struct Label {
    ClockState state;
    int parent = kNone;  // in `trail_`
    std::uint64_t choices = 0;
    Time first_start = 0;
    bool is_rigid = false;
  };
  struct Step {
    int parent = kNone;
    std::uint64_t choices = 0;
  };

  void prepare(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost);
  void apply(const ClockRules& rules);
  template <class Visit>
  void for_each_variant(bool runs_late, Visit visit);
  template <class Visit>
  void for_each_candidate(bool runs_late, Visit visit);
  [[nodiscard]] Time violation_of(const ClockState& state) const;
  [[nodiscard]] Cost cost_of(Time start, Time duration) const;
  [[nodiscard]] Timing timing_of(ClockState state, bool slides_last) const;
  [[nodiscard]] bool is_better(const Timing& a, const Timing& b) const;
  [[nodiscard]] bool is_surely_best(const ClockState& state) const;
  [[nodiscard]] bool dominates(const ClockState& a, const ClockState& b) const;
  Label run_from(Time start, Time most_violation = kInfinity);
  void guess();
  void find_best_starts(std::size_t count);
  void run_from_efficient_starts();
  void label();
  void add_label(const Label& label);
  void keep_promising(std::size_t width);
  void find_candidates();
  void describe_option(const Label& label, bool slides_last, TimingOption& option) const;
  void record_times(const TimingOption& option, RouteTimes& times);

  RouteClock clock_;
  StartProfile profile_;
  const VehicleType* type_ = nullptr;
  std::span<const Call> calls_;
  Call way_home_;  // stands in for the only call of a vehicle with no trip
  ClockRules rules_;
  Time max_duration_ = kInfinity;
  Cost makespan_cost_ = 0;
  bool has_traffic_ = false;
  bool is_thorough_ = false;
  bool is_final_ = false;
  std::int64_t passes_ = 0;
  TimingOption chosen_;
  TimeRecorder recorder_;
  // Where times are asked for, a run without breaks is recorded, since it is mostly the best.
  bool records_runs_ = false;
  std::optional<std::tuple<Time, bool, Time>>
      recorded_run_;          // its start, rigidity and longest duration
  std::vector<Time> starts_;  // rising
  std::vector<Timing> ranked_starts_;
  std::vector<Label> labels_;
  std::vector<Label> next_labels_;
  std::vector<Step> trail_;
  Label guess_;
};

}  // namespace hpso
