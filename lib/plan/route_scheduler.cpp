#include "plan/route_scheduler.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>

namespace hpso {
namespace {

constexpr std::size_t kMostCompared = 48;
constexpr std::size_t kSearchProfilePoints = 128;
constexpr std::size_t kFinalProfilePoints = 4096;
constexpr std::size_t kStartsWithBreaks = 3;

// How hard the labelling tries at each call.
struct Beam {
  std::size_t width = 0;
  std::size_t tries_per_label = 0;
};

// Short routes get the full width, and long ones share a fixed number of passes among their calls.
// Each further rule makes a pass dearer.
Beam beam_for(const VehicleType& type, std::size_t calls, bool is_final) {
  const auto rules = static_cast<double>(std::clamp<std::size_t>(type.break_rules.size(), 2, 4));
  const double passes = (is_final ? 160'000 : 4'000) / (rules * rules);
  const double side = std::sqrt(passes / static_cast<double>(2 * calls));
  const auto width = static_cast<std::size_t>(std::clamp(side, 2.0, is_final ? 48.0 : 10.0));
  return {width, 2 * width + 2};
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
  type_ = &type;
  calls_ = calls;
  makespan_cost_ = makespan_cost;
  max_duration_ = type.max_duration;
  has_traffic_ =
      std::ranges::any_of(calls, [](const Call& call) { return static_cast<bool>(call.traffic); });
  is_final_ = is_thorough_;
  records_runs_ = false;
  recorded_run_.reset();
  if (calls.size() > 1 || !type.under_way) return;
  // With no trip, it can do no better than go to its end.
  way_home_ = calls.front();
  way_home_.bounds.end = max_duration_ = kInfinity;
  calls_ = {&way_home_, 1};
}

void RouteScheduler::apply(const ClockRules& rules) {
  rules_ = rules;
  clock_.set_vehicle(*type_, rules);
}

// A route keeps a rule with `if_longer_than` by taking the break, or else by being short.
template <class Visit>
void RouteScheduler::for_each_variant(bool runs_late, Visit visit) {
  for (Time limit = max_duration_; limit >= 0;) {
    apply({limit, has_traffic_, runs_late});
    visit();
    const Time tried = std::exchange(limit, -1);
    for (const BreakRule& rule : type_->break_rules) {
      if (rule.if_longer_than.value_or(tried) < tried)
        limit = std::max(limit, *rule.if_longer_than);
    }
  }
}

Time RouteScheduler::violation_of(const ClockState& state) const {
  // A duration is only as precise as the clock readings that it lies between. Far from time 0 the
  // search keeps that much in hand, so that the rounding stays within the stated tolerance.
  const Time rounding = 1e-14 * std::abs(state.now);
  const Time in_hand = std::max(0.0, rounding - time_tolerance(state.duration()) / 2);
  const Time duration = state.duration() + (is_final_ ? -rounding : in_hand);
  if (keeps_limit(duration, rules_.max_duration)) return state.violation;
  return state.violation + (duration - rules_.max_duration);
}

Cost RouteScheduler::cost_of(Time start, Time duration) const {
  return type_->cost_per_time * duration + type_->overtime_cost(start, start + duration);
}

Timing RouteScheduler::timing_of(ClockState state, bool slides_last) const {
  if (slides_last) clock_.slide(kInfinity, state, nullptr);
  const Time duration = state.duration();
  return {state.start,         state.now,   duration, state.cost + cost_of(state.start, duration),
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
  const bool time_costs = type_->cost_per_time > 0 || !type_->overtime.empty() ||
                          (makespan_cost_ > 0 && state.breaks > 0);
  return !time_costs || (state.waited == 0 && !has_choice_of_breaks);
}

// With only first choices. It gives up once it is past `most_violation`.
RouteScheduler::Label RouteScheduler::run_from(Time start, Time most_violation) {
  Label label{clock_.initial_state(start), kNone, 0, start, rules_.is_rigid};
  TimeRecorder* const recorder =
      records_runs_ && most_violation == kInfinity ? &recorder_ : nullptr;
  if (recorder != nullptr) {
    recorder->clear();
    recorded_run_.emplace(start, rules_.is_rigid, rules_.max_duration);
  }
  for (const Call& call : calls_) {
    clock_.pass(call, label.state, nullptr, recorder);
    ++passes_;
    if (label.state.violation > most_violation) break;
  }
  return label;
}

void RouteScheduler::guess() {
  guess_ = run_from(starts_.front());
  for (const Time start : std::span(starts_).subspan(1)) {
    const Label other = run_from(start, violation_of(guess_.state));
    if (is_better(timing_of(other.state, false), timing_of(guess_.state, false))) {
      guess_ = other;
    } else if (other.state.warp > 0) {
      return;
    }
  }
}

// Adds to `starts_` those that would be best without breaks.
void RouteScheduler::find_best_starts(std::size_t count) {
  ranked_starts_.clear();
  for (const StartProfile::Point& point :
       profile_.trace(*type_, calls_, rules_.max_duration, kSearchProfilePoints)) {
    ClockState state;
    std::tie(state.start, state.now, state.cost) = std::tie(point.start, point.now, point.cost);
    const Timing timing = timing_of(state, false);
    const auto worse = std::ranges::find_if(ranked_starts_, [&](const Timing& other) {
      // Where only rounding differs, the route ends early, and starts as late as that allows.
      Timing favoured = other;
      favoured.cost += (timing.end == other.end ? 1e-12 : -1e-12) * (1 + std::abs(other.cost));
      return is_better(timing, favoured);
    });
    ranked_starts_.insert(worse, timing);
    if (ranked_starts_.size() > count) ranked_starts_.pop_back();
  }
  for (const Timing& timing : ranked_starts_) starts_.push_back(timing.start);
}

// Leaves in `labels_` the timings without breaks that no earlier one beats.
void RouteScheduler::run_from_efficient_starts() {
  apply({rules_.max_duration, true, rules_.runs_late});
  labels_.clear();
  Cost least = kInfinity;
  Time end = -kInfinity;
  for (const StartProfile::Point& point :
       profile_.trace(*type_, calls_, rules_.max_duration, kFinalProfilePoints)) {
    const Time duration = point.now - point.start;
    const Cost cost = point.cost + cost_of(point.start, duration);
    const bool gains = cost + (point.now == end ? -1e-12 : 1e-12) * (1 + std::abs(cost)) < least;
    if (!gains || is_past(duration - 1e-14 * point.now, rules_.max_duration)) continue;
    std::tie(least, end) = std::pair(cost, point.now);
    labels_.push_back(run_from(point.start));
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
    return std::tuple(state.cost + cost_of(state.start, state.duration()), state.now,
                      state.used[0]);
  });
  labels.resize(width);
}

void RouteScheduler::label() {
  trail_.clear();
  labels_.clear();
  for (const Time start : starts_)
    labels_.push_back({clock_.initial_state(start), kNone, 0, start, rules_.is_rigid});
  const Beam beam = beam_for(*type_, calls_.size(), is_final_);
  const std::size_t width = beam.width + std::min(labels_.size(), beam.width);
  for (const Call& call : calls_) {
    next_labels_.clear();
    for (const Label& from : labels_) {
      Choices choices;
      std::size_t tries = beam.tries_per_label;
      do {
        Label next = from;
        clock_.pass(call, next.state, &choices, nullptr);
        next.choices = choices.code();
        ++passes_;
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
  labels_.clear();
  starts_ = clock_.starts();
  const bool has_breaks = !type_->break_rules.empty();
  if (!has_traffic_) {
    guess();
    labels_.push_back(guess_);
    if (is_surely_best(guess_.state)) return;
  }
  if (!has_breaks) {
    find_best_starts(1);
    apply({rules_.max_duration, true, rules_.runs_late});
    labels_.push_back(run_from(starts_.back()));
    return;
  }
  // A slide reaches the near windows, but the labelling is too narrow to try the far ones.
  const bool has_many_windows =
      std::ranges::any_of(calls_, [](const Call& call) { return call.windows().size() > 2; });
  if (has_traffic_ || has_many_windows) {
    const std::size_t usual = starts_.size();
    find_best_starts(has_traffic_ ? kStartsWithBreaks : 1);
    // Its breaks may push a route from there past a window that it would just have kept.
    const Time best = starts_[usual];
    const ClockState state = run_from(best).state;
    if (state.warp > 0) starts_.push_back(std::max(type_->shift.start, best - state.warp));
    std::ranges::sort(starts_);
    starts_.erase(std::unique(starts_.begin(), starts_.end()), starts_.end());
    if (has_traffic_) guess();
  }
  label();
  labels_.push_back(guess_);
}

// Calls `visit(label, slides_last, timing)`.
template <class Visit>
void RouteScheduler::for_each_candidate(bool runs_late, Visit visit) {
  for_each_variant(runs_late, [&] {
    find_candidates();
    for (const Label& label : labels_) {
      visit(label, false, timing_of(label.state, false));
      if (label.state.slope + makespan_cost_ < 0 && label.state.slide < kInfinity) {
        visit(label, true, timing_of(label.state, true));
      }
    }
  });
}

Timing RouteScheduler::best(const VehicleType& type, std::span<const Call> calls,
                            Cost makespan_cost) {
  prepare(type, calls, makespan_cost);
  std::optional<Timing> best;
  for_each_candidate(false, [&](const Label& /*label*/, bool /*slides*/, const Timing& timing) {
    if (!best || is_better(timing, *best)) best = timing;
  });
  return best.value_or(Timing{});
}

Timing RouteScheduler::best_times(const VehicleType& type, std::span<const Call> calls,
                                  Cost makespan_cost, bool runs_late, RouteTimes& times) {
  prepare(type, calls, makespan_cost);
  chosen_.choices.clear();
  records_runs_ = type.break_rules.empty();
  for_each_candidate(runs_late, [&](const Label& label, bool slides_last, const Timing& timing) {
    if (chosen_.choices.empty() || is_better(timing, chosen_))
      describe_option(label, slides_last, chosen_);
  });
  times.calls.clear();
  if (chosen_.violation < kInfinity) record_times(chosen_, times);
  return static_cast<const Timing&>(chosen_);
}

void RouteScheduler::describe_option(const Label& label, bool slides_last,
                                     TimingOption& option) const {
  static_cast<Timing&>(option) = timing_of(label.state, slides_last);
  option.rules = {rules_.max_duration, label.is_rigid, rules_.runs_late};
  option.first_start = label.first_start;
  option.slides_last = slides_last;
  option.choices.assign(calls_.size(), 0);
  auto choices = option.choices.rbegin();
  for (int step = label.parent; step != kNone; step = trail_[step].parent) {
    *choices++ = trail_[step].choices;
  }
}

std::vector<TimingOption> RouteScheduler::options(const VehicleType& type,
                                                  std::span<const Call> calls, Cost makespan_cost) {
  std::vector<TimingOption> options;
  const auto collect = [&] {
    for (const Label& label : labels_) {
      if (violation_of(label.state) > 0) continue;
      describe_option(label, false, options.emplace_back());
      if (label.state.slope >= 0 || label.state.slide == kInfinity) continue;
      describe_option(label, true, options.emplace_back());
    }
  };
  prepare(type, calls, makespan_cost);
  for_each_variant(false, [&] {
    is_final_ = false;
    find_candidates();
    is_final_ = true;
    collect();
    if (type.break_rules.empty()) {
      run_from_efficient_starts();
    } else {
      label();
    }
    collect();
  });
  keep_efficient(options);
  return options;
}

void RouteScheduler::record_times(const TimingOption& option, RouteTimes& times) {
  if (recorded_run_ ==
          std::tuple(option.first_start, option.rules.is_rigid, option.rules.max_duration) &&
      !option.slides_last) {
    recorder_.write(option.start, times);
    return;
  }
  apply(option.rules);
  recorder_.clear();
  ClockState state = clock_.initial_state(option.first_start);
  for (std::size_t call = 0; call < calls_.size(); ++call) {
    Choices choices(option.choices[call]);
    clock_.pass(calls_[call], state, &choices, &recorder_);
  }
  if (option.slides_last) clock_.slide(kInfinity, state, &recorder_);
  assert(state.start == option.start && state.now == option.end);
  recorder_.write(state.start, times);
}

RouteTimes RouteScheduler::times(const VehicleType& type, std::span<const Call> calls,
                                 const TimingOption& option) {
  prepare(type, calls, 0);
  RouteTimes times;
  record_times(option, times);
  return times;
}

}  // namespace hpso
