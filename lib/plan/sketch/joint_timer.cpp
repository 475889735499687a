#include "plan/sketch/joint_timer.h"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/order_index.h"
#include "plan/route_trace.h"
#include "plan/sketch/route_timer.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

// Times the routes that move, and then delays the first stop that comes too early at each customer,
// until none does.
class JointTimer {
 public:
  JointTimer(const Problem& problem, std::vector<Plan::Route>& routes,
             const std::vector<bool>& moves, SiteSharing sharing)
      : problem_(problem),
        routes_(routes),
        sharing_(sharing),
        timer_(problem),
        states_(routes.size()) {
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
        if (!state.moves || state.has_given_starts() != first) continue;
        if (sharing_ == SiteSharing::kByRoute) {
          time_first(index);
        } else {
          time_by_wish(index);
        }
      }
    }
    for (std::size_t round = 0; round <= 8 * tied_count_; ++round) {
      for (auto& [customer, stops] : tied_) adjust_stops(customer, stops);
      if (sharing_ != SiteSharing::kByRoute) adjust_bookings();
      if (std::ranges::all_of(states_, [](const State& it) { return it.requests.empty(); })) return;
      for (std::size_t index = 0; index < routes_.size(); ++index) {
        if (!states_[index].requests.empty()) grant_requests(index);
      }
    }
  }

  [[nodiscard]] bool has_wishes_met(std::size_t index) const {
    const State& state = states_[index];
    return state.moves && state.has_given_starts() && !state.is_left_out && state.violation == 0 &&
           state.requests.empty() && std::ranges::count(state.cannot_wait, true) == 0 &&
           is_at_given_starts(index);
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
    bool is_left_out = false;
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

  [[nodiscard]] bool is_at_given_starts(std::size_t index) const {
    bool is_there = true;
    auto wished = states_[index].given_starts.begin();
    for_each_call(
        problem_, routes_[index], [&](int /*location*/, const auto& /*call*/, Time start) {
          is_there &=
              *wished <= 0 || std::abs(start - *wished) <= one_second() + time_tolerance(start);
          ++wished;
        });
    return is_there;
  }

  bool try_given_starts(std::size_t index, Time early, Time late) {
    std::vector<CallWish> wishes = states_[index].wishes;
    for (std::size_t call = 0; call < wishes.size(); ++call) {
      const Time wished = states_[index].given_starts[call];
      if (wished <= 0) continue;
      wishes[call].start = {wished - early, std::min(wished + late, wishes[call].start.end)};
      if (sharing_ == SiteSharing::kByWishAtFirstChance) wishes[call].runs_low_at = wished - early;
    }
    return try_wishes(index, std::move(wishes));
  }

  void time_by_wish(std::size_t index) {
    State& state = states_[index];
    const Time half = one_second() / 2;
    state.is_left_out =
        routes_[index].end_time != 0 || !state.has_given_starts() ||
        !try_given_starts(index, half,
                          sharing_ == SiteSharing::kByWishAtLeastCost ? half : 2 * half);
    tied_count_ += state.wishes.size();
    if (!state.is_left_out) return;
    for (auto& [customer, stops] : tied_)
      std::erase_if(stops, [&](const TiedStop& it) { return it.route == index; });
  }

  // Wished starts may have been rounded to the second.
  void time_first(std::size_t index) {
    State& state = states_[index];
    Plan::Route& route = routes_[index];
    const bool has_wishes = route.end_time == 0;
    state.violation = timer_.time(route, state.wishes);
    const Time second = one_second();
    bool are_met = is_at_given_starts(index);
    for (const auto& [early, late] :
         {std::pair(0.0, 0.0), {0.0, second}, {second / 2, second / 2}, {second, second}}) {
      if (!has_wishes || are_met) break;
      // A drop may just fit, or come just in time, anywhere in the second that was rounded.
      if (state.has_tied_stop && early == 0 && second > 0) continue;
      are_met = try_given_starts(index, early, late);
    }
    timer_.book(route);
  }

  // If they do not all work, each is tried alone, and one that fails is not asked for again.
  void grant_requests(std::size_t index) {
    State& state = states_[index];
    if (sharing_ == SiteSharing::kByRoute) timer_.cancel(routes_[index]);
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
    if (sharing_ == SiteSharing::kByRoute) timer_.book(routes_[index]);
  }

  // Books the calls in the order of their wishes, and delays those that find no berth or no goods.
  void adjust_bookings() {
    struct Turn {
      std::pair<Time, Time> wished_and_start;
      std::size_t route = 0;
      std::size_t call = 0;
      Booking booking;
    };
    SiteCalendar calendar(problem_);
    std::vector<Turn> turns;
    for (std::size_t index = 0; index < routes_.size(); ++index) {
      const State& state = states_[index];
      if (!state.moves) calendar.book(booking_of(problem_, routes_[index]));
      if (!state.moves || state.is_left_out) continue;
      std::size_t call = 0;
      for_each_call(problem_, routes_[index], [&](int /*location*/, const auto& made, Time start) {
        turns.push_back({{state.given_starts[call] > 0 ? state.given_starts[call] : start, start},
                         index,
                         call,
                         booking_of(problem_, made)});
        ++call;
      });
    }
    std::ranges::stable_sort(turns, {}, &Turn::wished_and_start);
    for (const auto& [times, route, call, booking] : turns) {
      State& state = states_[route];
      const Time chance = calendar.first_chance(booking, times.second);
      if (chance == times.second) {
        calendar.book(booking);
      } else if (!state.cannot_wait[call]) {
        Time& earliest =
            state.requests.try_emplace(call, state.wishes[call]).first->second.start.start;
        earliest = std::max(earliest, std::min(chance, times.first + 2 * one_second()));
      }
    }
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
        if (chance > start) {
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
  SiteSharing sharing_;
  RouteTimer timer_;
  std::vector<State> states_;
  std::map<int, std::vector<TiedStop>> tied_;  // per customer
  std::size_t tied_count_ = 0;                 // on the routes that move
};

}  // namespace

bool ties_its_stops(const Problem& problem, int customer) {
  const Customer& site = problem.customers[customer];
  return site.min_time_between_visits > 0 ||
         std::any_of(problem.orders.begin() + site.first_order,
                     problem.orders.begin() + site.end_order,
                     [](const Order& order) { return order.tank != kNone; });
}

std::vector<bool> time_jointly(const Problem& problem, std::vector<Plan::Route>& routes,
                               const std::vector<bool>& moves, SiteSharing sharing) {
  JointTimer timer(problem, routes, moves, sharing);
  timer.run();
  std::vector<bool> has_wishes_met;
  for (std::size_t index = 0; index < routes.size(); ++index)
    has_wishes_met.push_back(timer.has_wishes_met(index));
  return has_wishes_met;
}

}  // namespace hpso
