// The moves that take out, exchange or resize stops, each on a plan that can be checked by eye.
#include <gtest/gtest.h>

#include <set>

#include "search/hand_made_plan.h"
#include "search/moves/feasibility_repair.h"
#include "search/moves/quantity_rebalancer.h"
#include "search/moves/ruin.h"
#include "search/moves/savings.h"
#include "search/moves/seed_selector.h"
#include "search/moves/tail_swap.h"
#include "search/moves/tank_rebalancer.h"

namespace hpso::search {
namespace {

using test::units;

TEST(Ruin, TakesStopsFromTheSeedsTripAndARollbackPutsThemBack) {
  Problem problem = customers_at({10, 11, 12, 13, -10, -11, -12, -13});
  test::add_vehicle_type(problem, {4});
  HandMadePlan made(problem);
  made.add_route(0, {{0, 1, 2, 3}});
  made.add_route(0, {{4, 5, 6, 7}});
  const int trip = made.trip_of(1);
  Ruin ruin(made.plan, made.random);
  std::set<int> sizes;
  for (int turn = 0; turn < 100; ++turn) {
    ruin.around(1);
    sizes.insert(made.plan.trip(trip).size());
    made.plan.update();
    EXPECT_EQ(made.plan.score().undelivered, units(8 - made.plan.stop_count()));
    made.plan.rollback();
    ASSERT_EQ(made.plan.score(), (Score{0, 52}));
  }
  EXPECT_EQ(sizes, (std::set{0, 1, 2, 3}));
}

TEST(Ruin, CanTakeTheSmallerProductOffAWholeTrip) {
  Problem problem = test::road_problem(2);
  for (const double x : {10, 11, 12}) test::add_customer(problem, x, {2, 1});
  test::add_vehicle_type(problem, {6, 6});
  HandMadePlan made(problem);
  const int trip = made.plan.route(made.add_route(0, {{0, 1, 2}})).trips.front();
  Ruin ruin(made.plan, made.random);
  std::set<double> loads_at_all_stops;
  for (int turn = 0; turn < 100; ++turn) {
    ruin.around(0);
    if (made.plan.stop_count() == 3) loads_at_all_stops.insert(made.load_of(trip));
    made.plan.rollback();
  }
  EXPECT_EQ(loads_at_all_stops, std::set{6.0});
}

TEST(Ruin, CanFreeACompartmentWhoseCustomersAreNoString) {
  Problem problem = test::road_problem(2);
  for (const double x : {10, 12, 14}) test::add_customer(problem, x, {1, 0}).max_visits = 1;
  for (const double x : {11, 13}) test::add_customer(problem, x, {0, 1}).max_visits = 1;
  test::add_vehicle_type(problem, {5, 5});
  HandMadePlan made(problem);
  made.add_route(0, {{0, 3, 1, 4, 2}});
  Ruin ruin(made.plan, made.random);
  int freed = 0;
  for (int turn = 0; turn < 100; ++turn) {
    ruin.around(0);
    freed += made.plan.stop_count() == 3 && !made.serves(3) && !made.serves(4) ? 1 : 0;
    made.plan.rollback();
  }
  EXPECT_GT(freed, 0);
}

TEST(TailSwap, UncrossesTwoTrips) {
  Problem problem = customers_at({10, 20, -10, -20});
  test::add_vehicle_type(problem, {2});
  HandMadePlan made(problem);
  made.add_route(0, {{0, 3}});
  made.add_route(0, {{2, 1}});
  TailSwap swap(made.plan, made.random);
  Cost least = made.cost();
  for (int turn = 0; turn < 100; ++turn) {
    swap.at(0);
    made.plan.update();
    EXPECT_EQ(made.plan.score().undelivered, 0);
    if (made.plan.is_feasible()) least = std::min(least, made.cost());
    made.plan.rollback();
  }
  EXPECT_EQ(made.cost(), 120);
  EXPECT_EQ(least, 80);
}

TEST(FeasibilityRepair, TakesOutOnlyWhatIsBeyondTheCaps) {
  Problem problem = customers_at({10, 11, 12, 13, 14}, 2.2);
  test::add_vehicle_type(problem, {10});
  HandMadePlan made(problem);
  made.add_route(0, {{0, 1, 2, 3, 4}});
  FeasibilityRepair repair(made.plan, made.random);
  repair.repair_all(Caps::relaxed());
  EXPECT_EQ(made.plan.stop_count(), 5);
  repair.repair_all({});
  EXPECT_EQ(made.plan.stop_count(), 4);
  EXPECT_TRUE(made.plan.is_feasible());
}

TEST(FeasibilityRepair, MendsALateRouteAndAnOverdrawnDepot) {
  Problem problem = customers_at({10, -10, 30});
  problem.customers[1].windows = {{0, 15}};
  problem.depots[0].stock = {units(1)};
  test::add_vehicle_type(problem, {10}).count = 2;
  HandMadePlan made(problem);
  made.add_route(0, {{0, 1}});
  made.add_route(0, {{2}});
  ASSERT_GT(made.plan.route(made.route_of(0)).excess, 0);
  FeasibilityRepair(made.plan, made.random).repair_all({});
  EXPECT_TRUE(made.plan.is_feasible());
  EXPECT_EQ(made.plan.stop_count(), 1);
}

TEST(QuantityRebalancer, PassesAnExcessAlongAChainOfSharedCustomers) {
  Problem problem = test::road_problem();
  test::add_customer(problem, 10, {16});
  test::add_customer(problem, 11, {9});
  test::add_vehicle_type(problem, {10});
  HandMadePlan made(problem);
  const int overloaded = made.add_drop(0, 10);
  const int full = made.add_drop(0, 4);
  const int roomy = made.add_drop(1, 3);
  const Quantity six = units(6);
  made.plan.add_stop(full, 2, 1, &six);
  made.plan.add_amount(overloaded, 1, 0, units(2));
  made.plan.update();
  ASSERT_FALSE(made.plan.is_feasible());
  QuantityRebalancer(made.plan).run();
  EXPECT_EQ(made.load_of(overloaded), 10);
  EXPECT_EQ(made.load_of(full), 10);
  EXPECT_EQ(made.load_of(roomy), 5);
  EXPECT_EQ(made.plan.score().undelivered, 0);
}

TEST(TankRebalancer, MovesAnOverloadToTheTanksOtherVisit) {
  Problem problem = test::road_problem();
  problem.horizon = 100;
  test::add_tank(problem, 10, 100, 20, 1);
  test::add_vehicle_type(problem, {45}).count = 2;
  HandMadePlan made(problem);
  const int early = made.add_drop(0, 30, {20, 20});
  const int late = made.add_drop(0, 40, {50, 50});
  made.plan.add_amount(late, 1, 0, units(10));
  made.plan.update();
  made.plan.evaluate_tanks(0);
  ASSERT_FALSE(made.plan.is_feasible());
  TankRebalancer(made.plan, made.random).run();
  EXPECT_TRUE(made.plan.is_feasible());
  EXPECT_EQ(made.load_of(early) + made.load_of(late), 80);
  EXPECT_EQ(made.plan.score().undelivered, 0);
}

TEST(Savings, JoinsTheCustomersOnEachSideOfTheDepot) {
  Problem problem = customers_at({10, -10, 20, -20, 30, -30});
  test::add_vehicle_type(problem, {3});
  HandMadePlan made(problem);
  made.plan.load(solution_by_savings(made.data, made.control));
  EXPECT_EQ(made.plan.score(), (Score{0, 120}));
}

TEST(SeedSelector, TurnsToMissingGoodsAndKeepsToItsFocus) {
  Problem problem = customers_at({10, 20, 30});
  test::add_vehicle_type(problem, {3});
  HandMadePlan made(problem);
  made.add_route(0, {{0, 1}});
  SeedSelector seeds(made.plan, made.random);
  seeds.focus_on(Customers{1});
  for (int turn = 0; turn < 20; ++turn) {
    EXPECT_EQ(seeds.draw(1), 2);
    EXPECT_EQ(seeds.draw(0), 1);
  }
  seeds.recall_waiting(0, 0);
  EXPECT_EQ(made.plan.demands().opened(), Customers{2});
}

}  // namespace
}  // namespace hpso::search
