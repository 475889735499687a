#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "plan/route_clock.h"

namespace hpso {

// One way to time a route.
struct Timing {
  Time start = 0;
  Time end = 0;
  Time duration = 0;
  Cost cost = 0;       // of paid time, lateness and delays; without the makespan
  Time violation = 0;  // by which it misses windows, break rules and `max_duration`
  int breaks = 0;
};

// A timing that keeps every rule, and how to get it again.
struct TimingOption : Timing {
  Time first_start = 0;                // before any slide
  std::vector<std::uint64_t> choices;  // per call
  bool slides_last = false;
};

// A labelling algorithm that finds when a route should start, which windows it should use and where
// its breaks should go. It keeps, call by call, the states that no other dominates (after Goel
// 2010). That is exact for windows and durations. With breaks it keeps a limited number, so it may
// miss a timing.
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
  // The times of the `best` timing, valid or not. Empty if its violation is infinite.
  RouteTimes best_times(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost);

 private:
  struct Label {
    ClockState state;
    int parent = kNone;  // in `trail_`
    std::uint64_t choices = 0;
    Time first_start = 0;
  };
  struct Step {
    int parent = kNone;
    std::uint64_t choices = 0;
  };

  void prepare(const VehicleType& type, std::span<const Call> calls, Cost makespan_cost);
  [[nodiscard]] Time violation_of(const ClockState& state) const;
  [[nodiscard]] Timing timing_of(ClockState state, bool slides_last) const;
  [[nodiscard]] bool is_better(const Timing& a, const Timing& b) const;
  [[nodiscard]] bool is_surely_best(const ClockState& state) const;
  [[nodiscard]] bool dominates(const ClockState& a, const ClockState& b) const;
  void guess();
  void label(bool is_final);
  void add_label(const Label& label);
  void keep_promising(std::size_t width);
  void find_candidates();
  [[nodiscard]] TimingOption option_of(const Label& label, bool slides_last) const;

  RouteClock clock_;
  const VehicleType* type_ = nullptr;
  std::span<const Call> calls_;
  Cost makespan_cost_ = 0;
  bool is_final_ = false;
  std::vector<Label> labels_;
  std::vector<Label> next_labels_;
  std::vector<Step> trail_;
  Label guess_;
};

}  // namespace hpso
