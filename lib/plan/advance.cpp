#include "plan/advance.h"

#include <algorithm>
#include <utility>

#include "plan/route_trace.h"

namespace hpso {
namespace {

// Cuts one route in two.
class RouteCut {
 public:
  RouteCut(const Problem& problem, const Plan::Route& route, Time time)
      : problem_(problem),
        type_(problem.vehicle_types[route.vehicle_type]),
        route_(route),
        trace_(trace_route(problem, route)),
        time_(time) {
    while (begun_ < trace_.calls.size() && trace_.calls[begun_].begin < time) ++begun_;
  }

  [[nodiscard]] Plan::Route done() const {
    Plan::Route done{route_.vehicle_type, route_.vehicle, {}};
    if (begun_ == 0) return done;
    const RouteTrace::Stay& last = trace_.calls[begun_ - 1];
    done.trips.assign(route_.trips.begin(), route_.trips.begin() + last.trip + 1);
    done.trips.back().stops.resize(last.stop + 1);
    return done;
  }

  [[nodiscard]] VehicleState state() const {
    VehicleState state;
    state.vehicle_type = route_.vehicle_type;
    state.vehicle = route_.vehicle;
    locate(state);
    const auto first_break_left = finish_breaks(state);
    state.duration = state.free_at - route_.start_time;
    follow_cargo(state);
    for (const BreakRule& rule : type_.break_rules) {
      state.break_rules.push_back(rule_from_now(rule, first_break_left, state));
    }
    if (!state.is_back) {
      state.rest = {route_.vehicle_type, 0, trips_left(), state.free_at, route_.end_time};
      state.rest.breaks.assign(first_break_left, route_.breaks.end());
      keep_first_break_in_its_window(state);
      const auto trips_done = std::ssize(route_.trips) - std::ssize(state.rest.trips);
      state.locked_trips = static_cast<int>(
          std::max<std::ptrdiff_t>(0, std::ssize(type_.locked_trips) - trips_done));
    }
    return state;
  }

 private:
  using BreakIterator = std::vector<Plan::Break>::const_iterator;

  // The new route begins with a leg from its start to the site there, which must take nothing.
  [[nodiscard]] bool staying_is_free(int location) const {
    const Network& network = problem_.networks[type_.network];
    return network.distance(location, location) == 0 &&
           network.duration(location, location, type_.speed) == 0;
  }

  void locate(VehicleState& state) const {
    for (std::size_t call = 0; call < begun_; ++call)
      state.distance += trace_.calls[call].approach.distance;
    state.location = begun_ == 0 ? type_.start_location : trace_.calls[begun_ - 1].location;
    state.free_at = begun_ == 0 ? route_.start_time : trace_.calls[begun_ - 1].departure;
    if (time_ <= state.free_at) return;
    if (begun_ == trace_.calls.size()) {
      state.is_back = true;
      if (type_.end_location != kNone) state.location = type_.end_location;
      state.free_at = std::max(time_, route_.end_time);
      state.distance += trace_.last_leg.distance;
    } else if (const RouteTrace::Stay& next = trace_.calls[begun_];
               staying_is_free(next.location)) {
      state.location = next.location;
      state.free_at = std::max(time_, next.arrival);
      state.distance += next.approach.distance;
    }
  }

  // Returns the first break that has not begun. One that starts as the vehicle becomes free counts
  // as begun, since a rule by window does not see a break at the very start of a route.
  BreakIterator finish_breaks(VehicleState& state) const {
    const bool stops_first = begun_ < trace_.calls.size();
    const Time next_work = stops_first ? trace_.calls[begun_].begin : kInfinity;
    auto rest = route_.breaks.begin();
    for (; rest != route_.breaks.end(); ++rest) {
      const Time tolerance = time_tolerance(state.free_at);
      // Far from time 0, the tolerance can be longer than a break.
      const bool follows_work =
          rest->end > next_work + std::min(tolerance, (rest->end - rest->start) / 2);
      if (rest->start > state.free_at + 0.6 * tolerance || follows_work) break;
      state.free_at = std::max(state.free_at, std::min(rest->end, next_work));
    }
    return rest;
  }

  void follow_cargo(VehicleState& state) const {
    std::vector<double> on_board;
    for (const Compartment& compartment : type_.compartments) {
      state.last_products.push_back(compartment.last_product);
      on_board.push_back(to_units(compartment.on_board));
    }
    for (std::size_t index = 0; index < begun_; ++index) {
      const RouteTrace::Stay& call = trace_.calls[index];
      const Plan::Trip& trip = route_.trips[call.trip];
      if (call.stop != kNone) {
        for (const Plan::Load& delivery : trip.stops[call.stop].deliveries) {
          on_board[delivery.compartment] -= delivery.quantity;
        }
        continue;
      }
      ++state.loadings;
      std::ranges::fill(on_board, 0);
      for (const Plan::Load& load : trip.loads)
        state.last_products[load.compartment] = load.product;
      // The deliveries count, since the loads need to match them only within a tolerance.
      for (const Plan::Stop& stop : trip.stops) {
        for (const Plan::Load& delivery : stop.deliveries) {
          on_board[delivery.compartment] += delivery.quantity;
          if (state.last_products[delivery.compartment] == kNone)
            state.last_products[delivery.compartment] = delivery.product;
        }
      }
    }
    for (std::size_t index = 0; index < on_board.size(); ++index) {
      const Quantity capacity = type_.compartments[index].capacity;
      state.on_board.push_back(
          state.is_back ? 0 : to_quantity(std::clamp(on_board[index], 0.0, to_units(capacity))));
    }
  }

  [[nodiscard]] std::optional<BreakRule> rule_from_now(BreakRule rule, BreakIterator breaks_end,
                                                       VehicleState& state) const {
    std::vector<Plan::Break> taken(route_.breaks.begin(), breaks_end);
    if (state.is_back) taken.push_back({route_.end_time, state.free_at});
    std::erase_if(taken, [&](const Plan::Break& rest) {
      return rest.end - rest.start <
             rule.duration - time_tolerance(rule.duration) - 1e-13 * rest.end;
    });
    if (rule.if_longer_than) return conditional_rule_from_now(rule, taken, state);
    if (rule.window) {
      if (!move_window(*rule.window, taken, state)) return std::nullopt;
      return rule;
    }
    const Time since = taken.empty() ? route_.start_time : taken.back().end;
    if (!taken.empty()) rule.used = 0;
    if (rule.max_work < kInfinity) {
      rule.used += std::max(0.0, state.free_at - since);
    } else {
      for (const TimeWindow& driven : trace_.driving) {
        rule.used +=
            std::max(0.0, std::min(driven.end, state.free_at) - std::max(driven.start, since));
      }
    }
    rule.used = std::min({rule.used, rule.max_driving, rule.max_work});
    return rule;
  }

  static bool any_starts_in(const TimeWindow& window, const std::vector<Plan::Break>& breaks) {
    return std::ranges::any_of(breaks, [&](const Plan::Break& rest) {
      return rest.start >= window.start - time_tolerance(window.start) &&
             rest.start <= window.end + time_tolerance(window.end);
    });
  }

  // Once the window has passed without its break, the route has to stay short.
  [[nodiscard]] std::optional<BreakRule> conditional_rule_from_now(
      BreakRule rule, const std::vector<Plan::Break>& taken, VehicleState& state) const {
    const Time closes = rule.window->end + time_tolerance(rule.window->end);
    if (route_.start_time > closes || any_starts_in(*rule.window, taken)) return std::nullopt;
    const Time left = *rule.if_longer_than - state.duration;
    rule.if_longer_than = std::max(0.0, left);
    if (state.free_at <= closes) return rule;
    if (left >= -time_tolerance(state.free_at)) {
      state.longest_without_break = std::min(state.longest_without_break, *rule.if_longer_than);
    }
    return std::nullopt;
  }

  // False if no break is due in it any more. A rule binds only a route that starts before its
  // window, so a window that has opened now opens a moment after the new start.
  bool move_window(TimeWindow& window, const std::vector<Plan::Break>& taken,
                   const VehicleState& state) const {
    const Time opens = window.start - time_tolerance(window.start);
    if (route_.start_time >= opens || any_starts_in(window, taken)) return false;
    window.start = std::max(window.start, state.free_at + 1.5 * time_tolerance(state.free_at));
    return window.start <= window.end;
  }

  // After stops that take no time, a break may start with the new route, and so just before a
  // window that `move_window` has moved. It then moves too, by less than the tolerance.
  static void keep_first_break_in_its_window(VehicleState& state) {
    if (state.rest.breaks.empty()) return;
    Plan::Break& first = state.rest.breaks.front();
    const Time tolerance = time_tolerance(state.free_at);
    const Time delay = state.free_at + 0.6 * tolerance - first.start;
    const auto opens_at_once = [&](const std::optional<BreakRule>& rule) {
      return rule && rule->window && !rule->if_longer_than &&
             rule->window->start < state.free_at + 2 * tolerance;
    };
    if (delay <= 0 || std::ranges::none_of(state.break_rules, opens_at_once)) return;
    first = {first.start + delay, first.end + delay};
  }

  [[nodiscard]] std::vector<Plan::Trip> trips_left() const {
    if (begun_ == trace_.calls.size()) return {};
    const RouteTrace::Stay& next = trace_.calls[begun_];
    std::vector<Plan::Trip> trips(route_.trips.begin() + next.trip, route_.trips.end());
    if (next.stop == kNone) return trips;

    Plan::Trip& laden = trips.front();
    laden.depot = kNone;
    laden.stops.erase(laden.stops.begin(), laden.stops.begin() + next.stop);
    std::vector<double> left(type_.compartments.size());
    for (const Plan::Stop& stop : laden.stops) {
      for (const Plan::Load& delivery : stop.deliveries) {
        left[delivery.compartment] += delivery.quantity;
      }
    }
    std::erase_if(laden.loads, [&](const Plan::Load& load) { return left[load.compartment] == 0; });
    for (Plan::Load& load : laden.loads) {
      const double rounded = to_units(to_quantity(left[load.compartment]));
      load.quantity = rounded > 0 ? rounded : left[load.compartment];
    }
    return trips;
  }

  const Problem& problem_;
  const VehicleType& type_;
  const Plan::Route& route_;
  RouteTrace trace_;
  Time time_;
  std::size_t begun_ = 0;  // so many of the calls
};

bool runs_forward(const Problem& problem, const Plan::Route& route) {
  Time now = route.start_time;
  bool forward = true;
  const auto pass = [&](Time time) {
    forward &= time >= now - 2 * time_tolerance(now);
    now = time;
  };
  for_each_call(problem, route, [&](int /*location*/, const auto& call, Time start) {
    pass(start);
    pass(call.departure);
  });
  pass(route.end_time);
  return forward && (route.end_time > 0 || route.trips.empty());
}

}  // namespace

std::vector<Violation> faults_against_advancing(const Problem& problem, const Plan& plan) {
  std::vector<Violation> faults = route_violations(problem, plan.routes);
  std::erase_if(faults, [&](Violation& fault) {
    if (fault.is_about_form() || fault.code == ViolationCode::kOutOfRange ||
        fault.path.ends_with(".vehicle"))
      return false;
    const Plan::Route& route = plan.routes[fault.route];
    if (fault.code == ViolationCode::kTiming && !runs_forward(problem, route)) {
      fault.message += "; evaluate the plan to get its times";
      return false;
    }
    const auto compartments = std::ssize(problem.vehicle_types[route.vehicle_type].compartments);
    const bool is_empty_trip = fault.path.ends_with(".stops");
    return !is_empty_trip &&
           (!fault.compartment || (*fault.compartment >= 0 && *fault.compartment < compartments));
  });
  return faults;
}

PlanState advance(const Problem& problem, const Plan& plan, Time time) {
  PlanState state;
  for (const Plan::Route& route : plan.routes) {
    if (route.start_time >= time) {
      state.waiting.push_back(route);
      continue;
    }
    const RouteCut cut(problem, route, time);
    state.vehicles.push_back(cut.state());
    state.done.push_back(cut.done());
  }
  return state;
}

}  // namespace hpso
