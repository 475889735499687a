// Properties of the one way to finish given stops, as evaluating, locks and suggesting use it.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "control/control.h"
#include "plan/assignment.h"
#include "plan/locks.h"
#include "plan/order_index.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/suggest.h"
#include "plan/totals.h"
#include "property/properties.h"
#include "property/search_seeds.h"
#include "search/search.h"

namespace hpso::test {
namespace {

using PlanRoutes = std::vector<Plan::Route>;

RuleGroups sketch_rules(std::uint64_t seed) {
  return std::array{RuleGroups{}, kAllRules, with_operation_rules({}),
                    with_operation_rules(kAllRules)}[seed % 4];
}

Plan quick_plan(const Problem& problem, std::uint64_t seed) {
  Control control;
  return finish(
      problem, search::optimise(problem, locked_routes(problem).itinerary, {10, seed, 1}, control));
}

Plan evaluated(const Problem& problem, PlanRoutes routes) {
  Holds holds(problem);
  Plan plan;
  plan.routes = finished_routes(problem, holds, std::move(routes));
  describe(problem, plan);
  return plan;
}

// Each vehicle and its customers in order.
std::vector<int> calls_in(const PlanRoutes& routes) {
  std::vector<int> calls;
  for (const Plan::Route& route : routes) {
    calls.insert(calls.end(), {kNone, route.vehicle_type, route.vehicle});
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Stop& stop : trip.stops) calls.push_back(stop.customer);
    }
  }
  return calls;
}

std::vector<double> times_and_drops(const PlanRoutes& routes) {
  std::vector<double> figures;
  for (const Plan::Route& route : routes) {
    figures.insert(figures.end(), {route.start_time, route.end_time});
    for (const Plan::Trip& trip : route.trips) {
      for (const Plan::Stop& stop : trip.stops) {
        figures.push_back(stop.service_start);
        for (const Plan::Load& delivery : stop.deliveries)
          figures.insert(figures.end(), {1.0 * delivery.compartment, delivery.quantity});
      }
    }
  }
  return figures;
}

Plan::Route customers_alone(const Plan::Route& route) {
  Plan::Route bare{route.vehicle_type, route.vehicle, {}};
  for (const Plan::Trip& trip : route.trips) {
    if (bare.trips.empty()) bare.trips.push_back({kNone, {}, {}});
    for (const Plan::Stop& stop : trip.stops) bare.trips[0].stops.push_back({stop.customer, {}});
  }
  bare.lacks_reloads = !bare.trips.empty();
  return bare;
}

TEST(SketchProperty, AValidPlanStaysAsItIsAndAnySequenceKeepsItsStops) {
  int plain = 0;
  int plain_and_valid = 0;
  for (const std::uint64_t seed : search_seeds(200)) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, kSmallProblem, sketch_rules(seed));
    const Plan plan = quick_plan(problem, seed);
    const Plan same = evaluated(problem, plan.routes);
    EXPECT_EQ(times_and_drops(same.routes), times_and_drops(plan.routes));
    EXPECT_EQ(same.cost, plan.cost);

    PlanRoutes sketch;
    std::ranges::transform(plan.routes, std::back_inserter(sketch), customers_alone);
    if (seed % 4 == 0) {
      ++plain;
      plain_and_valid += check(problem, evaluated(problem, sketch)).valid() ? 1 : 0;
    }
    Random random(seed);
    for (Plan::Route& route : sketch) {
      if (route.trips.empty() || random.chance(0.5)) continue;
      std::ranges::reverse(route.trips[0].stops);
      route.trips[0].stops.push_back({random.pick(problem.orders).customer, {}});
    }
    const Plan finished = evaluated(problem, sketch);
    EXPECT_EQ(calls_in(finished.routes), calls_in(sketch));
    for (const Violation& violation : check(problem, finished).violations) {
      EXPECT_NE(violation.code, ViolationCode::kWrongTotal) << violation.message;
      EXPECT_FALSE(violation.is_about_form()) << violation.message;
    }
  }
  // The others need the very amounts and reloads that the search gave them.
  EXPECT_GT(plain_and_valid, plain / 3);
}

LockedTrip lock_of(const Problem& problem, const Plan::Trip& trip) {
  LockedTrip locked{trip.depot, {}, trip.load_start};
  for (const Plan::Stop& stop : trip.stops) {
    locked.stops.push_back({stop.customer, {}, stop.service_start});
    std::vector<LockedTrip::Delivery>& deliveries = locked.stops.back().deliveries;
    for (const auto& [compartment, product, quantity] : stop.deliveries)
      deliveries.push_back(
          {compartment, find_order(problem, stop.customer, product), units(quantity)});
    std::ranges::sort(deliveries, {}, &LockedTrip::Delivery::compartment);
  }
  return locked;
}

TEST(SketchProperty, AnyBeginningOfAValidPlanIsAcceptedAsALock) {
  ProblemSize size = kSmallProblem;
  size.vehicles = 1;
  std::size_t locks = 0;
  std::vector<std::uint64_t> all = search_seeds(300);
  all.insert(all.end(), {677, 1209});  // only the given times keep their visits far enough apart
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, size, sketch_rules(seed));
    const Plan plan = quick_plan(problem, seed);
    ASSERT_TRUE(check(problem, plan).valid());
    Random random(seed);
    for (int round = 0; round < 3; ++round) {
      Problem locked = problem;
      for (const Plan::Route& route : plan.routes) {
        std::vector<LockedTrip>& trips = locked.vehicle_types[route.vehicle_type].locked_trips;
        const std::size_t count = random.below(static_cast<int>(route.trips.size()) + 1);
        while (trips.size() < count) trips.push_back(lock_of(problem, route.trips[trips.size()]));
        locks += count;
      }
      const LockedRoutes found = locked_routes(locked);
      for (const Violation& fault : found.faults) ADD_FAILURE() << fault.message;
      if (found.faults.empty()) checked_score(locked, found.itinerary);
    }
  }
  EXPECT_GT(locks, 200U);
}

// The cheapest valid plan with all of the customer's orders at one more stop on that route.
Cost cheapest_of_every_place(const Problem& problem, PlanRoutes routes, std::size_t index,
                             int customer) {
  Plan::Stop stop{customer, {}};
  for (const Order& order : problem.orders) {
    if (order.customer == customer)
      stop.deliveries.push_back({kNone, order.product, to_units(order.quantity)});
  }
  std::swap(routes[0], routes[index]);
  const Plan::Route given = routes[0];
  Cost cheapest = kInfinity;
  Holds holds(problem);
  const auto judge = [&](Plan::Route route) {
    Plan plan;
    plan.routes = routes;
    (plan.routes[0] = std::move(route)).end_time = kStaleTimes;
    finish_sketch(problem, holds, plan.routes, 1);
    describe(problem, plan);
    if (check(problem, plan).valid()) cheapest = std::min(cheapest, plan.cost);
  };
  for (int trip = 0; trip <= std::ssize(given.trips); ++trip) {
    for (const int depot : problem.vehicle_types[given.vehicle_type].load_depots) {
      Plan::Route route = given;
      route.trips.insert(route.trips.begin() + trip, {depot, {}, {stop}});
      if (trip == std::ssize(given.trips) || given.trips[trip].depot != kNone) judge(route);
    }
    for (int place = 0;
         trip < std::ssize(given.trips) && place <= std::ssize(given.trips[trip].stops); ++place) {
      Plan::Route route = given;
      route.trips[trip].stops.insert(route.trips[trip].stops.begin() + place, stop);
      judge(route);
    }
  }
  return cheapest;
}

Plan with_suggestion(const Problem& problem, Plan plan, const Suggestion& suggestion) {
  for (const Plan::Route& route : suggestion.routes) {
    std::erase_if(plan.routes, [&](const Plan::Route& old) {
      return old.vehicle_type == route.vehicle_type && old.vehicle == route.vehicle;
    });
    if (!route.trips.empty()) plan.routes.push_back(route);
  }
  describe(problem, plan);
  return plan;
}

TEST(SketchProperty, ASuggestionIsAsGoodAsTheBestOfEveryPlace) {
  ProblemSize size = kSmallProblem;
  size.customers = 6;
  size.products = 2;
  int places = 0;
  for (const std::uint64_t seed : search_seeds(200)) {
    SCOPED_TRACE(seed);
    RuleGroups groups = sketch_rules(seed);
    groups.tanks = groups.locks = false;
    const Problem problem = random_problem(seed, size, groups);
    const int customer = problem.orders.front().customer;
    Problem without = problem;
    without.customers[customer].max_visits = 0;
    if (!locked_routes(without).faults.empty()) continue;
    Plan plan = quick_plan(without, seed);
    plan.shortfalls.clear();
    describe(problem, plan);
    for (const Suggestion& found :
         suggest(problem, plan, customer, {}).value_or(std::vector<Suggestion>())) {
      const Plan::Route& route = found.routes.front();
      const Plan revised = with_suggestion(problem, plan, found);
      EXPECT_EQ(check(problem, revised).valid(), found.violations.empty());
      EXPECT_NEAR(revised.cost, plan.cost + found.extra_cost, 1e-6);

      PlanRoutes routes = plan.routes;
      const std::size_t index =
          std::ranges::find_if(routes,
                               [&](const Plan::Route& it) {
                                 return it.vehicle_type == route.vehicle_type &&
                                        it.vehicle == route.vehicle;
                               }) -
          routes.begin();
      if (index == routes.size()) routes.push_back({route.vehicle_type, route.vehicle, {}});
      const Cost cheapest = cheapest_of_every_place(problem, routes, index, customer);
      if (cheapest == kInfinity) continue;
      ++places;
      EXPECT_TRUE(found.violations.empty()) << found.violations.front().message;
      EXPECT_LE(revised.cost, cheapest + 1e-6);
    }
  }
  EXPECT_GT(places, 20);
}

TEST(SketchProperty, AnAssignmentIsTheCheapestOfEveryPermutation) {
  for (const std::uint64_t seed : seeds(200)) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int rows = 1 + random.below(4);
    const int columns = rows + random.below(3);
    std::vector<double> costs(static_cast<std::size_t>(rows) * columns);
    for (double& cost : costs) cost = random.below(9) - 4;
    const auto cost_of = [&](const std::vector<int>& chosen) {
      double sum = 0;
      for (int row = 0; row < rows; ++row) sum += costs[row * columns + chosen[row]];
      return sum;
    };
    std::vector<int> order(columns);
    std::iota(order.begin(), order.end(), 0);
    double least = cost_of(order);
    while (std::ranges::next_permutation(order).found) least = std::min(least, cost_of(order));
    std::vector<int> found = cheapest_assignment(costs, rows, columns);
    EXPECT_EQ(cost_of(found), least);
    std::ranges::sort(found);
    EXPECT_EQ(std::ranges::adjacent_find(found), found.end());
  }
}

}  // namespace
}  // namespace hpso::test
