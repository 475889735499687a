#include "search/driver/given_plan.h"

#include <algorithm>
#include <functional>
#include <numeric>

#include "search/moves/promised_times.h"
#include "search/moves/tank_rebalancer.h"
#include "search/moves/trip_restoration.h"
#include "search/solution/translate.h"

namespace hpso::search {
namespace {

void load_whole(WorkingSolution& plan, const Solution& solution) {
  plan.load(solution);
  plan.commit();
}

// Keeps the last edits if they leave no more undone, and add no penalty.
void commit_unless_worse(WorkingSolution& plan) {
  Quantity undelivered = 0;
  for (const int customer : plan.demands().opened())
    undelivered += plan.demands().unserved(customer).undelivered;
  const bool is_kept = plan.penalised_rise() <= plan.cost_rise() &&
                       undelivered <= plan.demands().opened_unserved().undelivered;
  if (is_kept) {
    plan.commit();
  } else {
    plan.rollback();
  }
}

void loosen_tank_stops(WorkingSolution& plan) {
  Random random(0);
  TankRebalancer rebalancer(plan, random);
  for (const int customer : plan.data().active) {
    if (!plan.data().customers[customer].has_tanks) continue;
    rebalancer.loosen(customer);
    commit_unless_worse(plan);
  }
  // One tank may have to make way for another.
  constexpr int kRounds = 12;
  std::vector<int> customers;
  for (int round = 0; round < kRounds && !plan.work().must_stop(); ++round) {
    customers = plan.demands().waiting().members();
    for (const int customer : customers) {
      if (!plan.data().customers[customer].has_tanks) continue;
      if (rebalancer.retime(customer)) {
        commit_unless_worse(plan);
      } else {
        plan.rollback();
      }
    }
  }
}

void note_affected(const WorkingSolution& plan, std::vector<int>& affected) {
  for (const int customer : plan.data().active) {
    if (!plan.demands().waiting().has(customer) && plan.promises().due_to(customer) == 0) continue;
    const std::span<const int> near = plan.data().neighbours.of(customer);
    affected.insert(
        affected.end(), near.begin(),
        near.begin() + std::min<std::ptrdiff_t>(std::ssize(near), tuning::kRecalledNeighbours));
  }
}

// Disjoint sets of customers and vehicles.
class Groups {
 public:
  explicit Groups(const SearchData& data)
      : data_(data), parents_(data.customers.size() + data.vehicles.size()) {
    std::iota(parents_.begin(), parents_.end(), 0);
  }

  [[nodiscard]] std::size_t size() const { return parents_.size(); }
  int of(int member) {
    while (parents_[member] != member) member = parents_[member] = parents_[parents_[member]];
    return member;
  }
  int of(const WorkingSolution& plan, const Route& route) {
    return of(route.trips.empty() ? member_for(route)
                                  : plan.trip(route.trips.front()).stops[1].customer);
  }
  void join(const WorkingSolution& plan, const Route& route) {
    const int group = of(plan, route);
    if (data_.vehicles[route.vehicle].route_limit == 1) parents_[of(member_for(route))] = group;
    for (const int index : route.trips) {
      const Trip& trip = plan.trip(index);
      for (int position = 1; position <= trip.size(); ++position)
        parents_[of(trip.stops[position].customer)] = group;
    }
  }

 private:
  [[nodiscard]] int member_for(const Route& route) const {
    return static_cast<int>(data_.customers.size()) + route.vehicle;
  }

  const SearchData& data_;
  std::vector<int> parents_;
};

auto routes_of(const WorkingSolution& plan) {
  std::vector<std::reference_wrapper<const Route>> routes;
  for (const Route& route : plan.solution().routes) {
    if (route.vehicle != kNone) routes.emplace_back(route);
  }
  return routes;
}

std::vector<Score> scores_by_group(const WorkingSolution& plan, Groups& groups) {
  std::vector<Score> scores(groups.size());
  for (const Route& route : routes_of(plan)) {
    const VehicleData& vehicle = plan.data().vehicles[route.vehicle];
    scores[groups.of(plan, route)].cost +=
        route.cost + vehicle.type->fixed_cost / vehicle.routes_per_vehicle;
  }
  for (const int customer : plan.data().active) {
    Score& score = scores[groups.of(customer)];
    score += plan.demands().unserved(customer);
    score.cost += plan.promises().due_to(customer);
  }
  return scores;
}

}  // namespace

GivenPlan adopt_given_plan(const SearchData& data, const Itinerary& start, const Control& control) {
  WorkingSolution plan(data);
  plan.work().watch([&control] { return control.should_stop(); });
  load_whole(plan, to_solution(data, start));
  PromisedTimes promised_times(plan);
  for (int route = 0; data.has.promised_times && route < std::ssize(plan.solution().routes);
       ++route) {
    promised_times.tie(route);
  }
  plan.commit();
  GivenPlan given;
  note_affected(plan, given.affected);
  loosen_tank_stops(plan);
  given.solution = plan.copy();
  return given;
}

Solution keep_only_gains(const SearchData& data, const Solution& given, const Solution& found,
                         const Control& control) {
  // This comes after the search has used its time.
  constexpr double kOvertime = 1.02;
  WorkingSolution before(data);
  WorkingSolution after(data);
  load_whole(before, given);
  load_whole(after, found);
  restore_trips(after, given, [&] {
    return control.cancelled() || control.elapsed() > kOvertime * control.time_limit();
  });
  Groups groups(data);
  for (const WorkingSolution* plan : {&before, &after}) {
    for (const Route& route : routes_of(*plan)) groups.join(*plan, route);
  }
  const std::vector<Score> old_scores = scores_by_group(before, groups);
  const std::vector<Score> new_scores = scores_by_group(after, groups);
  const Cost rounding = 1e-9 * data.dear_trip_travel_cost;
  Solution mixed;
  for (const WorkingSolution* plan : {&before, &after}) {
    for (const Route& route : routes_of(*plan)) {
      const int group = groups.of(*plan, route);
      const bool gains = (Score{0, rounding} += new_scores[group]) < old_scores[group];
      if (gains == (plan == &after)) mixed.adopt(plan->solution(), route);
    }
  }
  // The groups still share vehicles, stock and the makespan.
  load_whole(before, mixed);
  const bool is_whole = before.route_count() == std::ssize(mixed.routes) &&
                        std::ranges::none_of(data.active, [&](int customer) {
                          return before.demands().is_partly_served(customer);
                        });
  return is_whole && before.score_if_feasible() <= (Score{0, rounding} += after.score())
             ? before.copy()
             : after.copy();
}

}  // namespace hpso::search
