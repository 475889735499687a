#include "plan/route_clock.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <span>
#include <utility>

namespace hpso {

void RouteClock::set_vehicle(const VehicleType& type, const ClockRules& rules) {
  type_ = &type;
  rules_ = rules;
  recurring_.clear();
  window_rules_.clear();
  durations_.clear();
  starts_.assign(1, type.shift.start);
  has_work_rule_ = false;
  for (const BreakRule& rule : type.break_rules) {
    durations_.push_back(rule.duration);
    if (!rule.window) {
      const bool counts_work = rule.max_work < kInfinity;
      has_work_rule_ |= counts_work;
      recurring_.push_back(
          {rule.duration, std::min(rule.max_driving, rule.max_work), rule.used, counts_work});
      continue;
    }
    const WindowRule due{rule.duration, *rule.window, rule.if_longer_than.has_value()};
    const Time exempt = due.first_exempt_start();
    const bool is_short = rule.if_longer_than && rules.max_duration <= *rule.if_longer_than;
    if (is_short || !is_past(exempt, type.shift.start)) continue;
    window_rules_.push_back(due);
    if (!type.under_way && exempt <= type.shift.end) starts_.push_back(exempt);
  }
  assert(std::ssize(recurring_) <= limits::kRecurringBreakRules && window_rules_.size() <= 64);
  duration_matters_ = type.cost_per_time > 0 || !type.overtime.empty() ||
                      rules.max_duration < kInfinity || has_work_rule_;
  if (type.break_rules.size() < 2) return;
  std::ranges::sort(window_rules_, {}, [](const WindowRule& rule) {
    return std::array{rule.window.end, rule.window.start, rule.duration};
  });
  for (std::vector<Time>* times : {&durations_, &starts_}) {
    std::ranges::sort(*times);
    times->erase(std::unique(times->begin(), times->end()), times->end());
  }
}

ClockState RouteClock::initial_state(Time start) const {
  ClockState state;
  state.start = state.now = start;
  state.slide = type_->under_way || rules_.is_rigid ? 0 : std::max(0.0, type_->shift.end - start);
  for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
    state.used[rule] = recurring_[rule].used;
  }
  for (std::size_t rule = 0; rule < window_rules_.size(); ++rule) {
    if (!is_past(window_rules_[rule].first_exempt_start(), start)) continue;
    state.pending |= std::uint64_t{1} << rule;
  }
  return state;
}

const RouteClock::WindowRule* RouteClock::next_window_rule(const ClockState& state) const {
  return state.pending == 0 ? nullptr : &window_rules_[std::countr_zero(state.pending)];
}

Time RouteClock::time_to_next_deadline(const ClockState& state) const {
  const WindowRule* rule = next_window_rule(state);
  return rule == nullptr ? kInfinity : std::max(0.0, rule->window.end - state.now);
}

// A longer break counts for more rules.
Time RouteClock::choose_duration(Time least) {
  const auto first = std::ranges::lower_bound(durations_, least);
  assert(first != durations_.end());
  return first[choose(static_cast<int>(durations_.end() - first))];
}

void RouteClock::spend(Time time, bool drives, ClockState& state) const {
  state.now += time;
  for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
    if (drives || recurring_[rule].counts_work) state.used[rule] += time;
  }
}

void RouteClock::take_break(Time duration, ClockState& state) {
  for (std::uint64_t rules = state.pending; rules != 0; rules &= rules - 1) {
    const int index = std::countr_zero(rules);
    const auto& [needed, window, binds_on_overlap] = window_rules_[index];
    if (duration < needed || is_past(window.start, state.now) || is_past(state.now, window.end)) {
      continue;
    }
    state.pending &= ~(std::uint64_t{1} << static_cast<unsigned>(index));
    state.slide = std::clamp(window.end - state.now, 0.0, state.slide);
  }
  if (recorder_ != nullptr) recorder_->add_break(state.now, state.now + duration);
  spend(duration, false, state);
  state.rested = 0;
  for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
    if (duration < recurring_[rule].duration) continue;
    state.used[rule] = 0;
    state.rested |= 1U << rule;
  }
  state.stretch = has_work_rule_ ? kInfinity : 0;
  if (++state.breaks > kMostBreaks) state.violation = kInfinity;
}

// A break on the road comes as late as its rule allows: an earlier one pays only where it fills a
// wait, or where it leaves the route free to slide.
void RouteClock::drive(const Call& call, ClockState& state) {
  LegProgress leg(call.travel, call.traffic);
  while (state.violation < kInfinity) {
    const Time travel = leg.time_left(state.now);
    Time until = travel;
    Time duration = 0;
    for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
      const RecurringRule& due = recurring_[rule];
      const Time left = std::max(0.0, due.limit - state.used[rule]);
      if (!is_past(state.used[rule] + travel, due.limit) || left > until) continue;
      duration = left < until ? due.duration : std::max(duration, due.duration);
      until = left;
    }
    if (const WindowRule* rule = next_window_rule(state)) {
      const Time earliest = std::max(0.0, rule->window.start - state.now);
      const Time latest = time_to_next_deadline(state);
      if (is_past(state.now + travel, rule->window.end) && latest <= until) {
        until = recurring_.empty() || choose(2) == 1 ? std::min(earliest, latest) : latest;
        duration = rule->duration;
      } else if (earliest <= until && travel > 0 && state.slide > 0 && choose(2) == 1) {
        until = earliest;
        duration = rule->duration;
      }
    }
    leg.drive(state.now, until);
    spend(until, true, state);
    if (call.traffic) state.stretch = 0;  // later driving would meet other traffic
    if (duration == 0) return;
    take_break(choose_duration(duration), state);
    note_broken_rules(state);
  }
}

Time RouteClock::slide(Time most, ClockState& state, TimeRecorder* recorder) const {
  const Time time = std::min({most, state.slide, time_to_next_deadline(state)});
  state.start += time;
  state.now += time;
  state.slide -= time;
  state.stretch = std::max(0.0, state.stretch - time);
  state.cost += state.slope * time;
  if (recorder != nullptr) recorder->slide(time);
  return time;
}

// A later start absorbs waiting best, and a longer break keeps it from counting as work.
void RouteClock::wait_until(Time time, ClockState& state) {
  Time wait = time - state.now;
  if (wait <= 0) return;
  const bool pays = state.slope <= type_->cost_per_time;
  const bool may_differ = state.slide > 0 && state.slope > 0 && duration_matters_;
  if (pays != (may_differ && choose(2) == 1)) wait -= slide(wait, state, recorder_);
  if (wait > 0) {
    state.slide = 0;
    state.waited += wait;
    const Time stretched = std::min({wait, state.stretch, time_to_next_deadline(state)});
    if (stretched > 0 && recorder_ != nullptr) recorder_->stretch(stretched);
    state.stretch = stretched < wait ? 0 : state.stretch - stretched;
    spend(wait, false, state);
    for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
      if (recurring_[rule].counts_work && (state.rested >> rule & 1U) != 0) {
        state.used[rule] -= stretched;
      }
    }
  }
  state.now = time;
}

// A later window pays only if a later start can use it.
std::size_t RouteClock::choose_window(const Call& call, const ClockState& state) {
  const std::size_t first = call.next_window(0, state.now);
  const std::span<const TimeWindow> windows = call.windows();
  if (choices_ == nullptr || first + 1 >= windows.size()) return first;
  if (!duration_matters_ && state.slope >= 0 && call.cost_per_delay >= 0) return first;
  const Time latest = std::min(state.now + state.slide, call.bounds.end);
  const auto last =
      std::partition_point(windows.begin() + static_cast<std::ptrdiff_t>(first), windows.end() - 1,
                           [&](const TimeWindow& window) {
                             return call.start_range(&window - windows.data()).end < latest;
                           });
  return first + choose(static_cast<int>(last - windows.begin() - first) + 1);
}

RouteClock::Break RouteClock::needed_break(const Call& call, Time open, const ClockState& state) {
  const Time wait = std::max(0.0, open - state.now);
  const WindowRule* window_rule = next_window_rule(state);
  const bool window_closes =
      window_rule != nullptr && is_past(state.now + wait + call.handling, window_rule->window.end);
  Time duration = 0;
  for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
    if (!recurring_[rule].counts_work) continue;
    const bool just_rested = (state.rested >> rule & 1U) != 0;
    const Time absorbed = std::max(state.slide, just_rested ? state.stretch : 0);
    const Time work = state.used[rule] + std::max(0.0, wait - absorbed);
    if (work > 0 && is_past(work + call.handling, recurring_[rule].limit)) {
      duration = std::max(duration, recurring_[rule].duration);
    }
  }
  if (window_closes &&
      (duration == 0 || window_rule->window.start <= state.now || choose(2) == 0)) {
    return {choose_duration(std::max(duration, window_rule->duration)), window_rule->window.start};
  }
  return {duration == 0 ? 0 : choose_duration(duration)};
}

// The first choice is the longest break that the wait has room for.
RouteClock::Break RouteClock::optional_break(Time open, const ClockState& state) {
  const Time wait = std::max(0.0, open - state.now);
  const Time idle = duration_matters_ ? wait - std::min(wait, state.slide) : wait;
  std::array<Break, limits::kRecurringBreakRules + 2> options;
  int count = 1;
  const auto offer = [&](const Break& option) {
    options[count++] = option;
    const Time delay = std::max(0.0, option.earliest - state.now);
    if (delay + option.duration <= idle && option.duration > options[0].duration) {
      std::swap(options[0], options[count - 1]);
    }
  };
  for (std::size_t rule = 0; wait > 0 && rule < recurring_.size(); ++rule) {
    if (state.used[rule] > 0 || recurring_[rule].counts_work) offer({recurring_[rule].duration});
  }
  if (const WindowRule* rule = next_window_rule(state)) {
    const Time delay = rule->window.start - state.now;
    if ((wait > 0 || delay > 0) && delay <= wait + state.slide) {
      offer({rule->duration, rule->window.start});
    }
  }
  return options[choose(count)];
}

void RouteClock::charge_lateness(const Call& call, ClockState& state) {
  const Time early = call.due - state.now;
  if (early > 0) {
    const bool may_pay = state.slope + call.lateness_cost < type_->cost_per_time ||
                         rules_.max_duration < kInfinity || !type_->overtime.empty() ||
                         has_work_rule_;
    if (!may_pay || state.slide <= early || time_to_next_deadline(state) < early ||
        choose(2) == 0) {
      state.slide = std::min(state.slide, early);
      state.stretch = std::min(state.stretch, early);
      return;
    }
    slide(early, state, recorder_);
  }
  state.cost += call.lateness_cost * std::max(0.0, -early);
  state.slope += call.lateness_cost;
  state.stretch = 0;
}

// The breaks that are due although the route ends before their windows close.
void RouteClock::take_last_breaks(ClockState& state) {
  for (std::size_t index = 0; index < window_rules_.size(); ++index) {
    const auto& [duration, window, binds_on_overlap] = window_rules_[index];
    if (!binds_on_overlap || (state.pending >> index & 1U) == 0) continue;
    const Time early = window.start - 2 * time_tolerance(window.start) - state.now;
    if (early >= 0) {
      state.slide = std::min(state.slide, early);
    } else {
      wait_until(window.start, state);
      note_broken_rules(state);
      take_break(duration, state);
    }
  }
}

void RouteClock::start_service(const Call& call, TimeWindow window, ClockState& state) {
  wait_until(window.start, state);
  if (is_past(state.now, window.end)) {
    state.violation += state.now - window.end;
    if (!rules_.runs_late) {
      state.warp += state.now - window.end;
      state.now = window.end;
    }
  }
  const Time leeway = std::max(0.0, window.end - state.now);
  state.slide = std::min(state.slide, leeway);
  state.stretch = std::min(state.stretch, leeway);
  if (call.lateness_cost > 0) charge_lateness(call, state);
  if (call.cost_per_delay != 0) {
    state.cost += call.cost_per_delay * (state.now - type_->shift.start);
    state.slope += call.cost_per_delay;
    state.stretch = 0;
  }
  if (recorder_ != nullptr) recorder_->add_start(state.now);
}

void RouteClock::note_broken_rules(ClockState& state) const {
  for (std::size_t rule = 0; rule < recurring_.size(); ++rule) {
    if (!is_past(state.used[rule], recurring_[rule].limit)) continue;
    state.violation += state.used[rule] - recurring_[rule].limit;
    state.used[rule] = recurring_[rule].limit;
  }
  for (const WindowRule* rule = next_window_rule(state);
       rule != nullptr && is_past(state.now, rule->window.end); rule = next_window_rule(state)) {
    state.violation += std::min(rule->duration, state.now - rule->window.end);
    state.pending &= state.pending - 1;
  }
}

void RouteClock::pass(const Call& call, ClockState& state, Choices* choices,
                      TimeRecorder* recorder) {
  choices_ = choices;
  recorder_ = recorder;
  const bool has_rules = !durations_.empty();
  if (call.travel == kInfinity) {
    state.violation = kInfinity;
  } else if (has_rules) {
    drive(call, state);
  } else {
    state.now = call.traffic ? call.traffic.arrival(state.now).time : state.now + call.travel;
  }
  if (state.violation == kInfinity) return;
  if (recorder != nullptr) recorder->add_arrival(state.now);
  std::size_t window = choose_window(call, state);
  // Each rule asks for at most one break here, but one by working time may ask after each other.
  bool may_choose = true;
  for (std::size_t turn = 0; has_rules && turn <= 2 * type_->break_rules.size(); ++turn) {
    const Time open = call.start_range(window).start;
    Break next = needed_break(call, open, state);
    if (next.duration == 0 && (turn == 0 || state.pending != 0) && std::exchange(may_choose, false))
      next = optional_break(open, state);
    if (next.duration == 0) break;
    wait_until(next.earliest, state);
    note_broken_rules(state);
    take_break(next.duration, state);
    window = call.next_window(window, state.now);
  }
  if (call.is_end) take_last_breaks(state);
  start_service(call, call.start_range(window), state);
  spend(call.handling, false, state);
  if (has_rules) note_broken_rules(state);
}

}  // namespace hpso
