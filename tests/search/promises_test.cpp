// Promises, named vehicles, overtime, returned cargo and all-or-nothing customers in the search.
#include <gtest/gtest.h>

#include <string>

#include "plan/warm_start.h"
#include "property/search_seeds.h"
#include "search/rig.h"
#include "search/search.h"

namespace hpso::search {
namespace {

// Returns the index of its name.
int name_vehicle(Problem& problem, int type, int number) {
  VehicleType& named = problem.vehicle_types[type];
  if (named.name_index(number) == kNone) {
    named.named_vehicles.emplace_back(number, static_cast<int>(problem.vehicle_names.size()));
    std::ranges::sort(named.named_vehicles);
    problem.vehicle_names.push_back(named.name_of(number));
  }
  return named.name_index(number);
}

Itinerary searched(const Problem& problem, std::int64_t steps, const Itinerary& start = {}) {
  Control control;
  return optimise(problem, start, {steps, 1, 1}, control);
}

// A random problem that promises much of an earlier plan, though not quite as that had it.
Problem promised_problem(std::uint64_t seed, Plan& earlier) {
  Problem problem = test::random_problem(seed, test::kSmallProblem,
                                         seed % 2 == 0 ? test::kDayRules : test::kAllRules);
  earlier = finish(problem, searched(problem, 10, locked_routes(problem).itinerary));
  Random random(seed);
  problem.baseline = {{}, 15.0 * random.below(3), 10.0 * random.below(3), 4.0 * random.below(3)};
  std::vector<bool> is_locked(problem.customers.size());
  for (const Plan::Route& route : earlier.routes) {
    const int name = name_vehicle(problem, route.vehicle_type, route.vehicle);
    for (std::size_t trip = 0; trip < route.trips.size(); ++trip) {
      for (const Plan::Stop& stop : route.trips[trip].stops) {
        if (trip < problem.vehicle_types[route.vehicle_type].locked_trips.size())
          is_locked[stop.customer] = true;
        problem.baseline.promises.push_back({stop.customer, random.chance(0.2) ? kNone : name,
                                             stop.service_start + 5 * random.below(3),
                                             0.5 + random.below(2)});
      }
    }
  }
  std::ranges::stable_sort(problem.baseline.promises, {}, &Promise::customer);
  const auto names = static_cast<int>(problem.vehicle_names.size());
  for (std::size_t index = 0; index < is_locked.size(); ++index) {
    if (is_locked[index]) continue;
    problem.customers[index].all_or_nothing = random.chance(0.3);
    if (names > 0 && random.chance(0.15))
      problem.customers[index].vehicles.only = {random.below(names)};
  }
  for (VehicleType& type : problem.vehicle_types) {
    if (type.under_way) type.return_cost = random.below(4);
    if (random.chance(0.3)) type.overtime.push_back({20.0 + random.below(100), 0, 0.5});
    if (random.chance(0.3)) type.overtime.push_back({0, 20.0 + random.below(100), 1});
  }
  return problem;
}

TEST(Promises, TheSearchKeepsEveryRuleAndNeverClaimsTooLittle) {
  for (const std::uint64_t seed : test::search_seeds(120)) {
    SCOPED_TRACE(seed);
    Plan earlier;
    const Problem problem = promised_problem(seed, earlier);
    Rig rig(problem, seed);
    for (int round = 0; rig.can_search() && round < 6; ++round) {
      rig.step(15, 0, round % 2);
      const Score real = rig.checked(rig.annealer.best());
      const Score claimed = rig.claimed(rig.annealer.best());
      // A stop may keep its time by chance, and a tank may be filled sooner than it must.
      ASSERT_GE(to_units(claimed.undelivered), to_units(real.undelivered) - 1e-3);
      if (problem.tanks.empty()) {
        ASSERT_GE(claimed.cost, real.cost - 1e-6 * (1 + std::abs(real.cost)));
      }
    }
    test::checked_score(problem,
                        searched(problem, 40, warm_start_from(problem, earlier).itinerary));
  }
}

// Only the order 20, 10, 30 keeps all three times. On the direct round, 10 comes too late.
TEST(Promises, TimesAreKeptOnlyWhileThatIsCheaperThanTheDetour) {
  Problem problem = test::road_problem();
  for (const double x : {10, 20, 30}) test::add_customer(problem, x, {1});
  test::add_vehicle_type(problem, {3});
  problem.vehicle_types[0].max_trips = 1;
  problem.baseline.promises = {{0, kNone, 30}, {1, kNone, 20}, {2, kNone, 50}};
  for (const auto& [price, cost] : {std::pair(50, 80), std::pair(5, 65)}) {
    problem.baseline.time_change_cost = price;
    EXPECT_EQ(test::checked_score(problem, searched(problem, 300)).cost, cost);
  }
}

TEST(Promises, ALockedStopWaitsForItsTimeUnlessThatLosesAnOrder) {
  Problem problem = test::road_problem();
  test::add_customer(problem, 10, {1});
  test::add_customer(problem, 10, {1});
  test::add_vehicle_type(problem, {1}).locked_trips = {test::locked_drop(problem, 0, 1)};
  problem.baseline = {{{0, kNone, 50}}, 0, 7, 0};
  const Itinerary start = locked_routes(problem).itinerary;
  EXPECT_EQ(test::checked_score(problem, searched(problem, 100, start)), (Score{0, 40}));
  problem.customers[1].windows = {{0, 35}};
  EXPECT_EQ(test::checked_score(problem, searched(problem, 100, start)), (Score{0, 47}));
}

TEST(Promises, VehiclesBeyondTheFirst64AreToldApartToo) {
  Problem problem = test::road_problem();
  test::add_vehicle_type(problem, {1}).count = 70;
  for (int number = 0; number < 70; ++number) {
    const int name = name_vehicle(problem, 0, 69 - number);
    test::add_customer(problem, 1, {1}).vehicles.only = {name};
  }
  EXPECT_EQ(test::checked_score(problem, searched(problem, 20)), (Score{0, 140}));
}

TEST(AllOrNothing, APricedOrderComesAlongWithARequiredOneAtAnyCost) {
  Problem problem = test::road_problem(2);
  test::add_customer(problem, 10, {1, 1}).all_or_nothing = true;
  problem.orders[1].shortfall_cost = 1;
  problem.orders[1].required = 0;
  test::add_vehicle_type(problem, {1});
  EXPECT_EQ(test::checked_score(problem, searched(problem, 50)), (Score{0, 40}));
}

TEST(GivenPlan, IndependentTripsStayOnTheirVehicles) {
  Problem problem = test::road_problem();
  for (const double x : {10, 20, 30, 40, 50}) test::add_customer(problem, x, {1});
  test::add_vehicle_type(problem, {1}).count = 2;
  Itinerary start;
  for (const int first : {0, 1}) {
    start.routes.push_back(
        {0, {test::full_trip(problem, {first}), test::full_trip(problem, {first + 2})}, {}, first});
  }
  const Itinerary found = searched(problem, 200, start);
  ASSERT_EQ(found.routes.size(), 2);
  EXPECT_EQ(test::checked_score(problem, found), (Score{0, 300}));
  for (const Itinerary::Route& route : found.routes) {
    std::array<int, 2> parities{};
    for (const Itinerary::Trip& trip : route.trips) {
      if (trip.stops[0].customer < 4) ++parities[trip.stops[0].customer % 2];
    }
    EXPECT_EQ(std::max(parities[0], parities[1]), 2);
  }
}

}  // namespace
}  // namespace hpso::search
