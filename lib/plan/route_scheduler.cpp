#include "plan/route_scheduler.h"

#include <algorithm>
#include <cassert>
#include <tuple>

namespace hpso {
namespace {

constexpr std::size_t kSearchWidth = 8;
constexpr std::size_t kFinalWidth = 48;
constexpr std::size_t kMostCompared = 48;

std::size_t extra_windows(const Call& call) {
  return call.site == nullptr || call.site->windows.empty() ? 0 : call.site->windows.size() - 1;
}

// Keeps the options that no other beats on both end and cost.
void keep_efficient(std::vector<TimingOption>& options) {
  std::ranges::stable_sort(options, {}, [](const Timing& timing) {
    return std::tuple(timing.end, timing.cost, timing.breaks, -timing.start);
  });
  std::vector<TimingOption> kept;
  for (TimingOption& option : options) {
    if (!kept.empty()) {
      const Timing& last = kept.back();
      const bool ends_alike = keeps_limit(option.end, last.end);
      const Cost rounding = 1e-12 * std::abs(last.cost);
      const bool is_tidier =
          std::pair(option.breaks, -option.start) < std::pair(last.breaks, -last.start);
      if (option.cost >= last.cost - rounding &&
          !(ends_alike && option.cost <= last.cost + rounding && is_tidier)) {
        continue;
      }
      if (ends_alike) kept.pop_back();
    }
    kept.push_back(std::move(option));
  }
  options = std::move(kept);
}

}  // namespace

void RouteScheduler::prepare(const VehicleType& type, std::span<const Call> calls,
                             Cost makespan_cost) {
  assert(!calls.empty());
  clock_.set_vehicle(type);
  type_ = &type;
  calls_ = calls;
  makespan_cost_ = makespan_cost;
}

Time RouteScheduler::violation_of(const ClockState& state) const {
  // A duration is only as precise as the clock readings that it lies between.
  const Time duration = state.duration() - 1e-14 * std::abs(state.now);
  if (keeps_limit(duration, type_->max_duration)) return state.violation;
  return state.violation + (duration - type_->max_duration);
}

Timing RouteScheduler::timing_of(ClockState state, bool slides_last) const {
  if (slides_last) clock_.slide(kInfinity, state, nullptr);
  const Time duration = state.duration();
  return {state.start,         state.now,   duration, state.cost + type_->cost_per_time * duration,
          violation_of(state), state.breaks};
}

bool RouteScheduler::is_better(const Timing& a, const Timing& b) const {
  return std::pair(a.violation, a.cost + makespan_cost_ * a.end) <
         std::pair(b.violation, b.cost + makespan_cost_ * b.end);
}

// Whether a run with only first choices has left nothing to gain.
bool RouteScheduler::is_surely_best(const ClockState& state) const {
  if (state.violation == kInfinity) return true;
  if (state.slope < 0) return false;
  const bool has_choice_of_breaks = state.breaks > 1 && type_->break_rules.size() > 1;
  if (violation_of(state) > 0 || state.cost != 0) {
    // Without breaks, nothing arrives sooner, and without waiting nothing is shorter.
    return type_->break_rules.empty() && (state.waited == 0 || !clock_.duration_matters());
  }
  const bool time_costs = type_->cost_per_time > 0 || (makespan_cost_ > 0 && state.breaks > 0);
  return !time_costs || (state.waited == 0 && !has_choice_of_breaks);
}

void RouteScheduler::guess() {
  bool is_first = true;
  for (const Time start : clock_.starts()) {
    ClockState state = clock_.initial_state(start);
    for (const Call& call : calls_) {
      clock_.pass(call, state, nullptr, nullptr);
      if (!is_first && state.violation > violation_of(guess_.state)) break;
    }
    if (is_first || is_better(timing_of(state, false), timing_of(guess_.state, false))) {
      guess_ = {state, kNone, 0, start};
    } else if (state.warp > 0) {
      return;
    }
    is_first = false;
  }
}

bool RouteScheduler::dominates(const ClockState& a, const ClockState& b) const {
  if (a.now > b.now || a.violation > b.violation || (a.pending & ~b.pending) != 0) return false;
  const Time lead = b.now - a.now;
  const Time slid = std::min(lead, a.slide);
  if (clock_.duration_matters() || is_final_ || b.slope < 0) {
    if (a.start + slid < b.start || a.start + a.slide < b.start + b.slide) return false;
    if (a.cost + a.slope * slid > b.cost || (b.slide > 0 && a.slope > b.slope)) return false;
  } else if (a.cost > b.cost) {
    return false;
  }
  for (int rule = 0; rule < clock_.recurring_rules(); ++rule) {
    if (a.used[rule] + (clock_.counts_work(rule) ? lead - slid : 0) > b.used[rule]) return false;
  }
  if (clock_.has_work_rule() && a.now + a.stretch < b.now + b.stretch) return false;
  return !is_final_ || a.breaks <= b.breaks;
}

// Labels come by rising start, so those that can beat a new one are among the last.
void RouteScheduler::add_label(const Label& label) {
  std::vector<Label>& kept = next_labels_;
  const auto recent =
      kept.end() - static_cast<std::ptrdiff_t>(std::min(kept.size(), kMostCompared));
  const auto beats = [&](const Label& other) { return dominates(other.state, label.state); };
  const auto loses = [&](const Label& other) { return dominates(label.state, other.state); };
  if (std::any_of(recent, kept.end(), beats)) return;
  kept.erase(std::remove_if(recent, kept.end(), loses), kept.end());
  kept.push_back(label);
}

void RouteScheduler::keep_promising(std::size_t width) {
  std::vector<Label>& labels = next_labels_;
  Time least = kInfinity;
  for (const Label& label : labels) least = std::min(least, violation_of(label.state));
  std::erase_if(labels, [&](const Label& label) { return violation_of(label.state) > least; });
  if (labels.size() <= width) return;
  std::ranges::stable_sort(labels, {}, [this](const Label& label) {
    const ClockState& state = label.state;
    return std::tuple(state.cost + type_->cost_per_time * state.duration(), state.now,
                      state.used[0]);
  });
  labels.resize(width);
}

void RouteScheduler::label(bool is_final) {
  is_final_ = is_final;
  trail_.clear();
  labels_.clear();
  for (const Time start : clock_.starts()) {
    labels_.push_back({clock_.initial_state(start), kNone, 0, start});
  }
  const std::size_t tries_per_label = is_final ? kFinalWidth : 2 * kSearchWidth;
  std::size_t width = (is_final ? kFinalWidth : kSearchWidth) + labels_.size();
  for (const Call& call : calls_) {
    width += extra_windows(call);
    next_labels_.clear();
    for (const Label& from : labels_) {
      Choices choices;
      std::size_t tries = tries_per_label + 4 * extra_windows(call);
      do {
        Label next = from;
        clock_.pass(call, next.state, &choices, nullptr);
        next.choices = choices.code();
        add_label(next);
      } while (--tries > 0 && choices.advance());
    }
    keep_promising(width);
    labels_.swap(next_labels_);
    for (Label& kept : labels_) {
      trail_.push_back({kept.parent, kept.choices});
      kept.parent = static_cast<int>(trail_.size()) - 1;
    }
  }
}

// Leaves the candidates for the best timing in `labels_`.
void RouteScheduler::find_candidates() {
  guess();
  labels_.clear();
  if (!is_surely_best(guess_.state)) label(false);
  labels_.push_back(guess_);
}

Timing RouteScheduler::best(const VehicleType& type, std::span<const Call> calls,
                            Cost makespan_cost) {
  prepare(type, calls, makespan_cost);
  find_candidates();
  Timing best = timing_of(guess_.state, false);
  for (const Label& label : labels_) {
    const bool slides = label.state.slope + makespan_cost < 0 && label.state.slide < kInfinity;
    const Timing timing = timing_of(label.state, slides);
    if (is_better(timing, best)) best = timing;
  }
  return best;
}

TimingOption RouteScheduler::option_of(const Label& label, bool slides_last) const {
  TimingOption option{timing_of(label.state, slides_last), label.first_start,
                      std::vector<std::uint64_t>(calls_.size()), slides_last};
  auto choices = option.choices.rbegin();
  for (int step = label.parent; step != kNone; step = trail_[step].parent) {
    *choices++ = trail_[step].choices;
  }
  return option;
}

std::vector<TimingOption> RouteScheduler::options(const VehicleType& type,
                                                  std::span<const Call> calls, Cost makespan_cost) {
  std::vector<TimingOption> options;
  const auto collect = [&] {
    for (const Label& label : labels_) {
      if (violation_of(label.state) > 0) continue;
      options.push_back(option_of(label, false));
      if (label.state.slope < 0 && label.state.slide < kInfinity) {
        options.push_back(option_of(label, true));
      }
    }
  };
  prepare(type, calls, makespan_cost);
  find_candidates();
  collect();
  const bool has_choices =
      !type.break_rules.empty() || std::ranges::any_of(calls, [](const Call& call) {
        return extra_windows(call) > 0 || call.lateness_cost > 0 || call.cost_per_delay != 0;
      });
  if (has_choices) {
    label(true);
    collect();
  }
  keep_efficient(options);
  return options;
}

RouteTimes RouteScheduler::times(const VehicleType& type, std::span<const Call> calls,
                                 const TimingOption& option) {
  clock_.set_vehicle(type);
  TimeRecorder recorder;
  ClockState state = clock_.initial_state(option.first_start);
  for (std::size_t call = 0; call < calls.size(); ++call) {
    Choices choices(option.choices[call]);
    clock_.pass(calls[call], state, &choices, &recorder);
  }
  if (option.slides_last) clock_.slide(kInfinity, state, &recorder);
  assert(state.start == option.start && state.now == option.end);
  return recorder.times(state.start);
}

RouteTimes RouteScheduler::best_times(const VehicleType& type, std::span<const Call> calls,
                                      Cost makespan_cost) {
  prepare(type, calls, makespan_cost);
  find_candidates();
  const Label& best = *std::ranges::min_element(labels_, [this](const Label& a, const Label& b) {
    return is_better(timing_of(a.state, false), timing_of(b.state, false));
  });
  return best.state.violation == kInfinity ? RouteTimes{}
                                           : times(type, calls, option_of(best, false));
}

}  // namespace hpso
