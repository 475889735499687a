#include "plan/sketch/times.h"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/order_index.h"
#include "plan/route_trace.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/route_timer.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

// Whether other times on its own route could mend it.
bool is_about_own_times(const Violation& violation) {
  return violation.code == ViolationCode::kTiming || violation.code == ViolationCode::kTimeWindow ||
         violation.code == ViolationCode::kBreak ||
         (violation.code == ViolationCode::kRouteLimit && violation.path.ends_with("end_time"));
}

// Likewise, given the times of the other routes.
bool is_about_shared_times(const Problem& problem, const Plan::Route& route,
                           const Violation& violation) {
  return violation.code == ViolationCode::kBerth || violation.code == ViolationCode::kTank ||
         (violation.code == ViolationCode::kVisits && violation.path.ends_with("service_start")) ||
         (violation.code == ViolationCode::kStock &&
          problem.find_silo(route.trips[violation.trip].depot, violation.product) != kNone);
}

// A route that is blamed for a conflict with one that will move anyway may stay.
std::vector<bool> routes_to_time(const Problem& problem, std::span<const Violation> violations,
                                 const std::vector<Plan::Route>& routes) {
  std::vector<bool> moves;
  for (const Plan::Route& route : routes) moves.push_back(route.end_time <= 0);
  for (const Violation& violation : violations) {
    if (is_about_own_times(violation)) moves[violation.route] = true;
  }
  if (std::ranges::none_of(violations, [&](const Violation& it) {
        return !moves[it.route] && is_about_shared_times(problem, routes[it.route], it);
      })) {
    return moves;
  }
  std::vector<Plan::Route> staying;
  std::vector<std::size_t> origins;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (moves[index]) continue;
    staying.push_back(routes[index]);
    origins.push_back(index);
  }
  for (const Violation& violation : route_violations(problem, staying)) {
    if (is_about_shared_times(problem, staying[violation.route], violation))
      moves[origins[violation.route]] = true;
  }
  return moves;
}

// Times the routes that move, and then delays the first stop that comes too early at each customer,
// until none does.
class JointTimer {
 public:
  JointTimer(const Problem& problem, std::vector<Plan::Route>& routes,
             const std::vector<bool>& moves)
      : problem_(problem), routes_(routes), timer_(problem), states_(routes.size()) {
    for (std::size_t index = 0; index < routes.size(); ++index) {
      states_[index].moves = moves[index];
      list_calls(index);
      if (!moves[index]) timer_.book(routes[index]);
    }
  }

  void run() {
    // Routes that wish for their times get the berths and the stock first.
    for (const bool first : {true, false}) {
      for (std::size_t index = 0; index < routes_.size(); ++index) {
        const State& state = states_[index];
        if (state.moves && state.has_given_starts() == first) time_first(index);
      }
    }
    for (std::size_t round = 0; round <= 8 * tied_count_; ++round) {
      for (auto& [customer, stops] : tied_) adjust_stops(customer, stops);
      if (std::ranges::all_of(states_, [](const State& it) { return it.requests.empty(); })) return;
      for (std::size_t index = 0; index < routes_.size(); ++index) {
        if (!states_[index].requests.empty()) grant_requests(index);
      }
    }
  }

 private:
  struct TiedStop {
    std::size_t route = 0;
    std::size_t call = 0;
    const Plan::Stop* stop = nullptr;
    Time given_start = 0;  // 0: none that can be trusted
  };
  struct State {
    bool moves = false;
    bool has_tied_stop = false;
    std::vector<Time> given_starts;  // per loading and stop
    std::vector<CallWish> wishes;    // likewise
    std::vector<bool> cannot_wait;   // likewise
    std::map<std::size_t, CallWish> requests;
    Time violation = 0;

    [[nodiscard]] bool has_given_starts() const {
      return std::ranges::any_of(given_starts, [](Time start) { return start > 0; });
    }
  };

  // A given start counts at a tied stop if it is in order with its neighbours'.
  void list_calls(std::size_t index) {
    State& state = states_[index];
    std::vector<Time>& starts = state.given_starts;
    for_each_call(
        problem_, routes_[index],
        [&](int /*location*/, const auto& /*call*/, Time start) { starts.push_back(start); });
    state.wishes.resize(starts.size());
    state.cannot_wait.resize(starts.size());
    std::size_t call = 0;
    Time latest = 0;
    for (const Plan::Trip& trip : routes_[index].trips) {
      if (trip.depot != kNone) ++call;
      for (const Plan::Stop& stop : trip.stops) {
        const Time next =
            call + 1 < starts.size() && starts[call + 1] > 0 ? starts[call + 1] : kInfinity;
        const bool is_in_order = starts[call] >= latest && starts[call] <= next;
        if (is_in_order) latest = starts[call];
        if (ties_its_stops(problem_, stop.customer)) {
          tied_[stop.customer].push_back({index, call, &stop, is_in_order ? starts[call] : 0});
          if (!tank_drops_of(stop).empty()) state.wishes[call].start.end = problem_.horizon;
          if (state.moves) ++tied_count_;
          state.has_tied_stop = true;
        }
        ++call;
      }
    }
  }

  [[nodiscard]] std::map<int, double> tank_drops_of(const Plan::Stop& stop) const {
    std::map<int, double> drops;
    for (const Plan::Load& delivery : stop.deliveries) {
      const int order = find_order(problem_, stop.customer, delivery.product);
      if (order != kNone && problem_.orders[order].tank != kNone)
        drops[problem_.orders[order].tank] += delivery.quantity;
    }
    return drops;
  }

  // Times the route with these wishes if that breaks no more than before.
  bool try_wishes(std::size_t index, std::vector<CallWish> wishes) {
    State& state = states_[index];
    Plan::Route timed = routes_[index];
    const Time violation = timer_.time(timed, wishes);
    if (violation > state.violation + (state.violation > 0 ? time_tolerance(state.violation) : 0))
      return false;
    state.wishes = std::move(wishes);
    state.violation = violation;
    copy_times(timed, routes_[index]);
    return true;
  }

  // The stops stay where they are in memory.
  static void copy_times(const Plan::Route& from, Plan::Route& to) {
    to.start_time = from.start_time;
    to.end_time = from.end_time;
    to.breaks = from.breaks;
    for (std::size_t index = 0; index < to.trips.size(); ++index) {
      to.trips[index].load_start = from.trips[index].load_start;
      to.trips[index].departure = from.trips[index].departure;
      std::ranges::copy(from.trips[index].stops, to.trips[index].stops.begin());
    }
  }

  [[nodiscard]] Time one_second() const {
    const double seconds = problem_.labels.clock.seconds_per_unit();
    return seconds > 0 ? 1 / seconds : 0;
  }

  // Wished starts may have been rounded to the second.
  void time_first(std::size_t index) {
    State& state = states_[index];
    Plan::Route& route = routes_[index];
    const bool has_wishes = route.end_time == 0;
    state.violation = timer_.time(route, state.wishes);
    const Time second = one_second();
    bool are_met = true;
    std::size_t call = 0;
    for_each_call(problem_, route, [&](int /*location*/, const auto& /*call*/, Time start) {
      const Time wished = state.given_starts[call++];
      are_met &= wished <= 0 || std::abs(start - wished) <= second + time_tolerance(start);
    });
    for (const auto& [early, late] :
         {std::pair(0.0, 0.0), {0.0, second}, {second / 2, second / 2}, {second, second}}) {
      if (!has_wishes || are_met) break;
      // A drop may just fit, or come just in time, anywhere in the second that was rounded.
      if (state.has_tied_stop && early == 0) continue;
      std::vector<CallWish> wishes = state.wishes;
      for (call = 0; call < wishes.size(); ++call) {
        const Time wished = state.given_starts[call];
        if (wished > 0)
          wishes[call].start = {wished - early, std::min(wished + late, wishes[call].start.end)};
      }
      are_met = try_wishes(index, std::move(wishes));
    }
    timer_.book(route);
  }

  // If they do not all work, each is tried alone, and one that fails is not asked for again.
  void grant_requests(std::size_t index) {
    State& state = states_[index];
    timer_.cancel(routes_[index]);
    std::vector<CallWish> wishes = state.wishes;
    for (const auto& [call, wish] : state.requests) wishes[call] = wish;
    if (!try_wishes(index, std::move(wishes))) {
      for (const auto& [call, wish] : state.requests) {
        wishes = state.wishes;
        wishes[call] = wish;
        if (!try_wishes(index, std::move(wishes))) state.cannot_wait[call] = true;
      }
    }
    state.requests.clear();
    timer_.book(routes_[index]);
  }

  // The first time from `time` on at which the drops fit and the other visits are far enough away.
  [[nodiscard]] Time first_chance(const Customer& customer, const std::map<int, double>& own,
                                  std::map<int, std::vector<TankDrop>>& drops,
                                  const std::vector<Time>& visits, Time time) const {
    const Time pause = customer.min_time_between_visits;
    for (Time before = time - 1; is_past(time, before) && time < kInfinity;) {
      before = time;
      for (const auto& [tank, quantity] : own)
        time = first_fit(problem_.tanks[tank], drops[tank], quantity, time);
      for (const Time visit : visits) {
        if (is_past(time, visit - pause) && is_past(visit + pause, time)) time = visit + pause;
      }
    }
    return time;
  }

  void adjust_stops(int index, std::vector<TiedStop>& stops) {
    const Customer& customer = problem_.customers[index];
    const auto moves = [&](const TiedStop& it) { return states_[it.route].moves; };
    const bool has_order = std::ranges::all_of(stops, [&](const TiedStop& it) {
      return !moves(it) || (it.given_start > 0 && !states_[it.route].cannot_wait[it.call]);
    });
    std::ranges::stable_sort(stops, {}, [&](const TiedStop& it) {
      return std::tuple(moves(it), has_order ? it.given_start : 0, it.stop->service_start);
    });
    std::map<int, std::vector<TankDrop>> drops;  // per tank
    std::vector<Time> visits;
    for (TiedStop& tied : stops) {
      const std::map<int, double> own = tank_drops_of(*tied.stop);
      const Time start = tied.stop->service_start;
      State& state = states_[tied.route];
      if (state.moves && !state.cannot_wait[tied.call]) {
        CallWish wish = state.wishes[tied.call];
        Time runs_low = kInfinity;
        for (const auto& [tank, quantity] : own) {
          runs_low = std::min(runs_low,
                              runs_low_after(problem_.tanks[tank], drops[tank], wish.start.start));
        }
        // It keeps its given time, unless the tank would run low before.
        const Time given = own.empty() ? 0 : std::min(tied.given_start, runs_low);
        const Time chance = first_chance(customer, own, drops, visits,
                                         start >= given - one_second() ? start : given);
        if (is_past(chance, start)) {
          wish.start.start = chance;
          if (can_start(wish.start, chance)) {
            state.requests[tied.call] = wish;
            return;
          }
          state.cannot_wait[tied.call] = true;
        } else if (is_past(start, runs_low) && is_past(wish.runs_low_at, runs_low)) {
          wish.runs_low_at = runs_low;
          state.requests[tied.call] = wish;
          return;
        }
      }
      visits.push_back(start);
      for (const auto& [tank, quantity] : own) drops[tank].push_back({start, quantity});
    }
  }

  const Problem& problem_;
  std::vector<Plan::Route>& routes_;
  RouteTimer timer_;
  std::vector<State> states_;
  std::map<int, std::vector<TiedStop>> tied_;  // per customer
  std::size_t tied_count_ = 0;                 // on the routes that move
};

}  // namespace

bool ties_its_stops(const Problem& problem, int index) {
  const Customer& customer = problem.customers[index];
  return customer.min_time_between_visits > 0 ||
         std::any_of(problem.orders.begin() + customer.first_order,
                     problem.orders.begin() + customer.end_order,
                     [](const Order& order) { return order.tank != kNone; });
}

void mend_times(const Problem& problem, std::span<const Violation> violations,
                std::vector<Plan::Route>& routes, std::size_t open) {
  std::vector<bool> moves = routes_to_time(problem, violations, routes);
  std::fill(moves.begin() + static_cast<std::ptrdiff_t>(open), moves.end(), false);
  if (std::ranges::count(moves, true) > 0) JointTimer(problem, routes, moves).run();
}

}  // namespace hpso
