#include "property/timed_brute_force.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "plan/check.h"
#include "plan/totals.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

// Drives a route as early as its windows allow, but for one pause.
class TimedRun {
 public:
  TimedRun(const Problem& problem, Plan::Route& route, Time start, int paused_call, Time pause)
      : problem_(problem),
        type_(problem.vehicle_types[route.vehicle_type]),
        route_(route),
        now_(start),
        here_(type_.start_location),
        calls_to_pause_(paused_call),
        pause_(pause) {}

  void run() {
    route_.start_time = now_;
    for (Plan::Trip& trip : route_.trips) {
      if (trip.depot != kNone) {
        trip.load_start = call_at(problem_.depots[trip.depot], trip.loads[0].quantity, false);
        for (const Plan::Stop& stop : trip.stops)
          now_ = std::max(now_, problem_.customers[stop.customer].release_time);
        departure_ = &trip.departure;
      }
      for (Plan::Stop& stop : trip.stops) {
        stop.service_start =
            call_at(problem_.customers[stop.customer], stop.deliveries[0].quantity, true);
        departure_ = &stop.departure;
      }
    }
    travel_to(type_.end_location, false);
    route_.end_time = now_;
  }

 private:
  void wait_for(const std::vector<TimeWindow>& windows) {
    const auto next = std::ranges::find_if(windows, [&](const auto& it) { return it.end >= now_; });
    if (next != windows.end()) now_ = std::max(now_, next->start);
  }

  void travel_to(int to, bool is_laden) {
    if (departure_ != nullptr) {
      if (to != here_ && to != kNone && !problem_.location_rules.empty())
        wait_for(problem_.location_rules[here_].departure_windows);
      *departure_ = now_;
    }
    if (to == kNone) return;
    const Network& network = problem_.networks[type_.network];
    const double speed = is_laden ? type_.speed : type_.empty_speed.value_or(type_.speed);
    Time left = std::min(1e3, network.duration(std::exchange(here_, to), to, speed));
    double factor = 1;
    for (const TravelPeriod& period : network.periods) {
      const Time driven = std::clamp(period.start - now_, 0.0, left * factor);
      now_ += driven;
      left -= driven / factor;
      factor = period.factor;
    }
    now_ += left * factor;
  }

  Time call_at(const Site& site, double quantity, bool is_stop) {
    travel_to(site.location, is_stop);
    if (calls_to_pause_-- == 0) {
      if (!type_.break_rules.empty()) route_.breaks.push_back({now_, now_ + pause_});
      now_ += pause_;
    }
    wait_for(site.windows);
    return std::exchange(now_, now_ + site.handling_time(units(quantity)));
  }

  const Problem& problem_;
  const VehicleType& type_;
  Plan::Route& route_;
  Time now_;
  int here_;
  int calls_to_pause_;
  Time pause_;
  Time* departure_ = nullptr;
};

// The valid routes of one vehicle by the units that they bring each customer, cheapest first.
using RoutesByUnits = std::map<std::vector<int>, std::vector<Plan::Route>>;

class RouteLister {
 public:
  RouteLister(const Problem& problem, int type, int number)
      : problem_(problem),
        type_(problem.vehicle_types[type]),
        route_{type, number, {}},
        units_(problem.customers.size()) {}

  RoutesByUnits run() {
    if (type_.under_way) {
      record();
      begin_trip(kNone);
    }
    for (const int depot : type_.load_depots) begin_trip(depot);
    for (auto& [brought, routes] : found_) std::ranges::stable_sort(routes, {}, &Plan::Route::cost);
    return std::move(found_);
  }

 private:
  void begin_trip(int depot) {
    route_.trips.push_back({depot, {{0, 0, 0}}, {}});
    add_stop();
    route_.trips.pop_back();
  }

  void add_stop() {
    for (const Order& order : problem_.orders) {
      const std::vector<Plan::Stop>& stops = route_.trips.back().stops;
      if (!stops.empty() && stops.back().customer == order.customer) continue;
      for (int drop = 1; units(units_[order.customer] + drop) <= order.quantity; ++drop) {
        if (units(route_.trips.back().loads[0].quantity + drop) > type_.compartments[0].capacity)
          break;
        route_.trips.back().stops.push_back({order.customer, {{0, 0, static_cast<double>(drop)}}});
        change_load(order.customer, drop);
        record();
        add_stop();
        for (const int depot : type_.load_depots) begin_trip(depot);
        change_load(order.customer, -drop);
        route_.trips.back().stops.pop_back();
      }
    }
  }

  void change_load(int customer, int by) {
    units_[customer] += by;
    route_.trips.back().loads[0].quantity += by;
  }

  void record() {
    constexpr int kLastStart = 16;
    int calls = 0;
    for (const Plan::Trip& trip : route_.trips) calls += 1 + static_cast<int>(trip.stops.size());
    for (int delay = 0; delay <= (type_.under_way ? 0 : kLastStart); ++delay) {
      record(delay, kNone, 0);
      for (int call = 0; call < calls && delay % 4 == 0; ++call) {
        for (const Time pause : {1, 2, 3, 5}) record(delay, call, pause);
      }
    }
  }

  void record(int delay, int paused_call, Time pause) {
    Plan::Route route = route_;
    TimedRun(problem_, route, type_.shift.start + delay, paused_call, pause).run();
    const auto others_may_mend = [](const Violation& it) {
      return it.code == ViolationCode::kDemand;
    };
    if (!std::ranges::all_of(route_violations(problem_, {&route, 1}), others_may_mend)) return;
    describe(problem_, route);
    found_[units_].push_back(std::move(route));
  }

  const Problem& problem_;
  const VehicleType& type_;
  Plan::Route route_;
  std::vector<int> units_;  // per customer
  RoutesByUnits found_;
};

class PlanJudge {
 public:
  explicit PlanJudge(const Problem& problem) : problem_(problem) {}

  [[nodiscard]] const Score& best() const { return best_; }

  // Returns whether plans with the same drops and routes that cost no less could be the best.
  bool judge(std::vector<Plan::Route> routes) {
    Plan plan;
    plan.routes = std::move(routes);
    add_up(problem_, plan);
    const Score score = score_of(problem_, plan);
    const Cost by_times = plan.costs.promises + plan.costs.lost_production + plan.costs.makespan;
    if (Score{score.undelivered, score.cost - by_times} >= best_) return false;
    if (score >= best_ || !route_violations(problem_, plan.routes).empty()) return true;
    describe(problem_, plan);
    if (const Verdict verdict = check(problem_, plan); verdict.valid())
      best_ = {units(verdict.undelivered), verdict.cost};
    return true;
  }

  void judge_pairs(const std::vector<Plan::Route>& ones, const std::vector<Plan::Route>& others) {
    constexpr std::size_t kMostOfEach = 40;
    for (std::size_t one = 0; one < std::min(ones.size(), kMostOfEach); ++one) {
      std::size_t other = 0;
      while (other < std::min(others.size(), kMostOfEach) && judge({ones[one], others[other]}))
        ++other;
      if (other == 0) return;
    }
  }

 private:
  const Problem& problem_;
  Score best_ = {kUnlimitedQuantity, 0};
};

}  // namespace

Problem tiny_operation(std::uint64_t seed, const RuleGroups& groups) {
  constexpr ProblemSize kSize = {2, 1, 1, 2, 2, 1, 2, 2, false, 4};
  for (std::uint64_t attempt = 0;; ++attempt) {
    Problem problem = random_problem(seed + (attempt << 32U), kSize, groups);
    Quantity total = 0;
    for (const Order& order : problem.orders) total += order.quantity;
    int vehicles = 0;
    for (const VehicleType& type : problem.vehicle_types) vehicles += type.count;
    if (total <= units(3) && vehicles == 2) return problem;
  }
}

Score best_timed_plan(const Problem& problem) {
  std::vector<RoutesByUnits> fleet;
  for (int type = 0; type < std::ssize(problem.vehicle_types); ++type) {
    for (int number = 0; number < problem.vehicle_types[type].count; ++number)
      fleet.push_back(RouteLister(problem, type, number).run());
  }
  PlanJudge judge(problem);
  judge.judge({});
  for (const RoutesByUnits& own : fleet) {
    for (const auto& [brought, routes] : own) {
      for (auto route = routes.begin(); route != routes.end() && judge.judge({*route});) ++route;
    }
  }
  for (const auto& [first_units, first_routes] : fleet[0]) {
    for (const auto& [second_units, second_routes] : fleet[1]) {
      const auto is_ordered = [&, one = &first_units, other = &second_units](const Order& order) {
        return units((*one)[order.customer] + (*other)[order.customer]) <= order.quantity;
      };
      if (std::ranges::all_of(problem.orders, is_ordered))
        judge.judge_pairs(first_routes, second_routes);
    }
  }
  return judge.best();
}

}  // namespace hpso::test
