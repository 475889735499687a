#include "property/route_times.h"

#include <algorithm>
#include <utility>

namespace hpso::test {
namespace {

// A loading, a stop, or without a site the route's end.
struct Step {
  const Site* site = nullptr;
  Time travel = 0;  // to get there
  Time work = 0;
  Time release = 0;
  const Customer* customer = nullptr;
  Time last_tied_start = -1;  // negative unless the stop is tied
};

// Infinite if the site does not open again.
Time next_start(const Step& step, Time now) {
  Time begin = step.site->windows.empty() ? now : kInfinity;
  for (const TimeWindow& window : step.site->windows) {
    const Time start = std::max(now, window.start);
    if (start + (step.site->finish_in_window ? step.work : 0) <= window.end)
      begin = std::min(begin, start);
  }
  return begin;
}

Cost lateness_at(const Step& step, Time begin) {
  if (step.customer == nullptr || begin <= step.customer->due_time) return 0;
  return step.customer->lateness_cost * (begin - step.customer->due_time);
}

class RouteTimer {
 public:
  RouteTimer(const Problem& problem, const Itinerary::Route& route,
             const std::vector<Time>& cleaning)
      : problem_(problem),
        type_(problem.vehicle_types[route.vehicle_type]),
        here_(type_.start_location),
        untimed_(type_.fixed_cost) {
    for (std::size_t trip = 0; trip < route.trips.size(); ++trip)
      add_trip(route.trips[trip], cleaning[trip]);
    steps_.push_back({nullptr, type_.end_location == kNone ? 0 : travel_to(type_.end_location)});
  }

  [[nodiscard]] bool is_in_range() const {
    return distance_ < kInfinity && distance_ <= type_.max_distance;
  }

  [[nodiscard]] std::vector<Timetable> without_breaks() const {
    std::vector<Timetable> result;
    for (int start = static_cast<int>(type_.shift.start); start <= last_start(false); ++start) {
      Time now = start;
      Cost late = 0;
      for (const Step& step : steps_) {
        now += step.travel;
        if (step.site == nullptr) break;
        now = next_start(step, now);
        late += lateness_at(step, now);
        now = std::max(now + step.work, step.release);
      }
      if (now == kInfinity || now > type_.shift.end) break;
      if (now - start <= type_.max_duration)
        result.push_back({now, cost_of(start, now) + late, {}});
    }
    return result;
  }

  [[nodiscard]] std::vector<Timetable> with_all_rules() const {
    States states = first_states();
    for (const Step& step : steps_) {
      for (int left = static_cast<int>(step.travel); left > 0; --left)
        states = driven(rested(states));
      states = rested(states);
      if (step.site != nullptr) states = served(states, step);
      if (step.release == 0) continue;
      states = rested(states);
      for (State& state : states) state.now = std::max(state.now, step.release);
    }
    std::vector<Timetable> result;
    for (const State& state : states) {
      if (!may_end(state)) continue;
      result.push_back(
          {state.now, cost_of(state.start, state.now) + state.late, state.tied_starts});
    }
    return result;
  }

 private:
  struct State {
    Time start = 0;
    Time now = 0;
    Cost late = 0;
    // Per break rule, where more is better: the driving left, the time by which a break must start,
    // or 1 once a rule by window is met.
    std::vector<Time> slack;
    std::vector<int> tied_starts;

    [[nodiscard]] bool beats(const State& other) const {
      return now <= other.now && start >= other.start && late <= other.late &&
             tied_starts == other.tied_starts &&
             std::ranges::equal(slack, other.slack, std::greater_equal());
    }
  };
  using States = std::vector<State>;

  Time travel_to(int location) {
    const Network& network = problem_.networks[type_.network];
    const Access access =
        problem_.access.empty() || location == here_ ? Access{} : problem_.access[location];
    distance_ += network.distance(here_, location);
    untimed_ += access.cost;
    return network.duration(std::exchange(here_, location), location, type_.speed) + access.time;
  }

  void add_trip(const Itinerary::Trip& trip, Time cleaning) {
    const std::size_t loading = steps_.size();
    if (trip.depot != kNone) {
      const Depot& depot = problem_.depots[trip.depot];
      steps_.push_back({&depot, travel_to(depot.location), depot.service_time + cleaning});
      untimed_ += type_.cost_per_trip;
    }
    for (const Itinerary::Stop& stop : trip.stops) {
      const Customer& customer = problem_.customers[stop.customer];
      Step step{&customer, travel_to(customer.location), customer.service_time, 0, &customer};
      if (is_tied(problem_, stop)) step.last_tied_start = kLastTiedStart;
      for (const auto& [order, quantity] : stop.drops) {
        step.work += customer.time_per_unit * to_units(quantity);
        if (problem_.orders[order].tank != kNone) step.last_tied_start = problem_.horizon;
        if (trip.depot == kNone) continue;
        steps_[loading].work += steps_[loading].site->time_per_unit * to_units(quantity);
        steps_[loading].release = std::max(steps_[loading].release, customer.release_time);
      }
      untimed_ += customer.visit_cost;
      steps_.push_back(step);
    }
  }

  [[nodiscard]] Cost cost_of(Time start, Time end) const {
    return untimed_ + type_.cost_per_distance * distance_ + type_.cost_per_time * (end - start);
  }

  // From then on nothing makes a vehicle wait, so a later start or a longer break gains nothing.
  [[nodiscard]] Time last_opening(bool all_rules) const {
    Time last = type_.shift.start;
    for (const Step& step : steps_) {
      last = std::max({last, step.release, all_rules ? step.last_tied_start : 0});
      if (step.site != nullptr && !step.site->windows.empty()) {
        last = std::max(last, step.site->windows.back().start);
      }
    }
    for (const BreakRule& rule : type_.break_rules) {
      if (all_rules && rule.window) last = std::max(last, rule.window->start);
    }
    return last;
  }

  [[nodiscard]] Time last_start(bool all_rules) const {
    return type_.under_way ? type_.shift.start : last_opening(all_rules);
  }

  static void keep(State state, States& states) {
    if (std::ranges::any_of(states, [&](const State& other) { return other.beats(state); })) return;
    std::erase_if(states, [&](const State& other) { return state.beats(other); });
    states.push_back(std::move(state));
  }

  [[nodiscard]] States first_states() const {
    States states;
    for (int whole = static_cast<int>(type_.shift.start); whole <= last_start(true); ++whole) {
      const auto start = static_cast<Time>(whole);
      State& state = states.emplace_back(State{start, start, 0, {}, {}});
      for (const BreakRule& rule : type_.break_rules) {
        const Time limit = rule.max_work < kInfinity ? start + rule.max_work : rule.max_driving;
        state.slack.push_back(rule.window ? static_cast<Time>(start >= rule.window->start)
                                          : limit - rule.used);
      }
    }
    return states;
  }

  [[nodiscard]] States driven(States states) const {
    for (State& state : states) {
      state.now += 1;
      for (std::size_t rule = 0; rule < state.slack.size(); ++rule) {
        if (type_.break_rules[rule].max_driving < kInfinity) state.slack[rule] -= 1;
      }
    }
    std::erase_if(states, [&](const State& state) {
      return state.now > type_.shift.end ||
             std::ranges::any_of(state.slack, [](Time left) { return left < 0; });
    });
    return states;
  }

  // With no break, or with up to one for each rule in a row.
  [[nodiscard]] States rested(States states) const {
    for (std::size_t round = 0; round < type_.break_rules.size(); ++round) {
      for (const State& state : States(states)) {
        add_breaks_from(state.now, state, states);
        for (const BreakRule& rule : type_.break_rules) {
          if (rule.window && rule.window->start > state.now)
            add_breaks_from(rule.window->start, state, states);
        }
      }
    }
    return states;
  }

  void add_breaks_from(Time begin, const State& state, States& states) const {
    for (const BreakRule& rule : type_.break_rules) {
      const Time longest = rule.max_work < kInfinity ? last_opening(true) - begin : 0;
      for (auto length = static_cast<int>(rule.duration);
           length <= std::max(rule.duration, longest); ++length) {
        add_break(begin, begin + length, state, states);
      }
    }
  }

  void add_break(Time begin, Time end, State state, States& states) const {
    state.now = end;
    for (std::size_t index = 0; index < state.slack.size(); ++index) {
      const BreakRule& rule = type_.break_rules[index];
      Time& slack = state.slack[index];
      if (end - begin < rule.duration) continue;
      if (rule.window) {
        if (begin >= rule.window->start && begin <= rule.window->end) slack = 1;
      } else if (rule.max_driving < kInfinity) {
        slack = rule.max_driving;
      } else if (begin <= slack) {
        slack = end + rule.max_work;
      } else {
        return;
      }
    }
    keep(std::move(state), states);
  }

  static States served(const States& states, const Step& step) {
    const bool tied = step.last_tied_start >= 0;
    States result;
    for (const State& state : states) {
      Time begin = next_start(step, state.now);
      while (begin < kInfinity && (!tied || begin <= step.last_tied_start)) {
        State next = state;
        next.now = begin + step.work;
        next.late += lateness_at(step, begin);
        if (tied) next.tied_starts.push_back(static_cast<int>(begin));
        keep(std::move(next), result);
        begin = tied ? next_start(step, begin + 1) : kInfinity;
      }
    }
    return result;
  }

  [[nodiscard]] bool may_end(const State& state) const {
    for (std::size_t index = 0; index < state.slack.size(); ++index) {
      const BreakRule& rule = type_.break_rules[index];
      if (rule.window && state.slack[index] == 0 && state.now > rule.window->end) return false;
      if (rule.max_work < kInfinity && state.now > state.slack[index]) return false;
    }
    return state.now <= type_.shift.end && state.now - state.start <= type_.max_duration;
  }

  const Problem& problem_;
  const VehicleType& type_;
  int here_;
  Cost untimed_;  // but for the distance
  Distance distance_ = 0;
  std::vector<Step> steps_;
};

}  // namespace

bool is_tied(const Problem& problem, const Itinerary::Stop& stop) {
  bool tied = problem.customers[stop.customer].min_time_between_visits > 0;
  for (const Itinerary::Drop& drop : stop.drops) tied |= problem.orders[drop.order].tank != kNone;
  return tied;
}

std::vector<Timetable> timetables(const Problem& problem, const Itinerary::Route& route,
                                  const std::vector<Time>& cleaning, bool all_rules) {
  const RouteTimer timer(problem, route, cleaning);
  if (!timer.is_in_range()) return {};
  return all_rules ? timer.with_all_rules() : timer.without_breaks();
}

}  // namespace hpso::test
