// How goods enter a plan.
#include <gtest/gtest.h>

#include "property/seeds.h"
#include "search/hand_made_plan.h"
#include "search/insert/recreate.h"
#include "search/rig.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

// What a new stop adds at its cheapest valid position, by trying each.
Cost cheapest_by_trial(WorkingSolution& plan, int trip, int customer, const Quantity* amounts) {
  Cost cheapest = kInfinity;
  for (int position = 1; position <= plan.trip(trip).size() + 1; ++position) {
    plan.add_stop(trip, position, customer, amounts);
    plan.update();
    if (plan.route(plan.trip(trip).route).excess == 0)
      cheapest = std::min(cheapest, plan.cost_rise());
    plan.rollback();
  }
  return cheapest;
}

TEST(InsertionEvaluator, FindsTheCheapestValidPositionAndItsTruePrice) {
  using enum test::RoundKind;
  int priced = 0;
  for (const test::RoundKind kind : {kBulk, kWindows, kDispatch}) {
    Problem problem = test::delivery_round(kind, 40);
    for (Customer& customer : problem.customers) customer.max_visits = kUnlimitedCount;
    Rig rig(problem);
    WorkingSolution plan(rig.data);
    plan.load(rig.annealer.best());
    plan.commit();
    const InsertionOptions options;
    InsertionEvaluator evaluator(plan, options, rig.annealer.random());
    std::vector<Quantity> amounts(rig.data.most_orders);
    amounts[0] = test::units(1);
    for (int trip = 0; trip < std::ssize(plan.trips()); ++trip) {
      for (const int customer : rig.data.active) {
        if (plan.trip(trip).route < 0 || plan.trip(trip).position_of(customer) != kNone) continue;
        const PositionRange all{1, plan.trip(trip).size() + 1};
        const Cost found = evaluator.in_trip(trip, {customer, amounts[0]}, all, {}, kInfinity).cost;
        const Cost cheapest = cheapest_by_trial(plan, trip, customer, amounts.data());
        ASSERT_TRUE(found == cheapest || std::abs(found - cheapest) < 1e-6)
            << found << ' ' << cheapest;
        priced += cheapest < kInfinity ? 1 : 0;
      }
    }
  }
  EXPECT_GT(priced, 300);
}

// Serves the customer, and returns whether that leaves nothing behind.
bool serves_in_full(HandMadePlan& made, int customer, const InsertionOptions& options = {}) {
  Inserter inserter(made.plan, made.random);
  inserter.set_options(options);
  while (inserter.serve(customer, Inserter::Orders::kAll, {kInfinity, 1})) {
  }
  return made.plan.demands().unserved(customer) == Score{};
}

TEST(Inserter, OverloadsATripOnlyWhileThatCostsLessThanAnother) {
  for (const auto& [rate, trips] : {std::pair{100.0, 1}, {1e5, 2}}) {
    Problem problem = test::road_problem(2);
    test::add_customer(problem, 100, {9, 4});
    test::add_customer(problem, 101, {2, 1});
    test::add_vehicle_type(problem, {10, 6});
    HandMadePlan made(problem);
    made.add_route(0, {{0}});
    made.plan.set_trip_rate(0, rate);
    EXPECT_TRUE(serves_in_full(made, 1, {Caps::relaxed()}));
    EXPECT_EQ(made.plan.trip_count(), trips);
    EXPECT_EQ(made.plan.is_feasible(), trips == 2);
  }
}

TEST(Inserter, SplitsAnOrderOverTheRoomThatTripsHaveLeft) {
  Problem problem = customers_at({100, 101}, 7);
  test::add_customer(problem, 99, {6});
  test::add_vehicle_type(problem, {10});
  HandMadePlan made(problem);
  made.add_route(0, {{0}});
  made.add_route(0, {{1}});
  EXPECT_TRUE(serves_in_full(made, 2));
  EXPECT_EQ(made.plan.score_if_feasible(), (Score{0, 402}));
}

TEST(Inserter, ChoosesTheWindowThatSparesTheWait) {
  Problem problem = customers_at({10, 11});
  problem.customers[0].windows = {{500, 510}};
  problem.customers[1].windows = {{20, 30}, {505, 520}, {900, 910}};
  test::add_vehicle_type(problem, {10}).cost_per_time = 1;
  HandMadePlan made(problem);
  made.add_route(0, {{0}});
  EXPECT_TRUE(serves_in_full(made, 1));
  EXPECT_EQ(made.plan.score_if_feasible(), (Score{0, 44}));
}

TEST(Inserter, TakesAPricedOrderOnlyIfItPays) {
  for (const Cost price : {19, 21}) {
    Problem problem = customers_at({10});
    problem.orders[0].required = 0;
    problem.orders[0].shortfall_cost = price;
    test::add_vehicle_type(problem, {10});
    HandMadePlan made(problem);
    EXPECT_EQ(serves_in_full(made, 0), price > 20);
  }
}

TEST(Recreate, GivesUpOnceThePlanIsBoundToBeTooDear) {
  Problem problem = customers_at({10, 20});
  test::add_vehicle_type(problem, {10});
  HandMadePlan made(problem);
  Recreate recreate(made.plan, made.random);
  for (int turn = 0; turn < 20; ++turn) {
    for (const Cost ceiling : {39, 100}) {
      made.plan.recall(0);
      made.plan.recall(1);
      EXPECT_EQ(recreate.run({}, {}, ceiling, 1), ceiling > 40);
      made.plan.rollback();
    }
  }
}

TEST(Recreate, PlansTheFewestVisitsThatKeepATankUp) {
  Problem problem = test::road_problem();
  problem.horizon = 150;
  test::add_tank(problem, 10, 40, 40, 1);
  test::add_vehicle_type(problem, {40});
  HandMadePlan made(problem);
  Recreate(made.plan, made.random).construct(false);
  EXPECT_EQ(made.plan.score_if_feasible(), (Score{0, 60}));
}

TEST(Recreate, GivesATankTheSmallestFullCompartmentThatLasts) {
  Problem problem = test::road_problem();
  problem.horizon = 100;
  test::add_tank(problem, 10, 300, 75, 1);
  VehicleType& type = test::add_vehicle_type(problem, {40, 60});
  for (Compartment& compartment : type.compartments) compartment.min_load = compartment.capacity;
  HandMadePlan made(problem);
  Recreate(made.plan, made.random).construct(true);
  ASSERT_EQ(made.plan.stop_count(), 1);
  EXPECT_EQ(made.load_of(made.trip_of(0)), 40);
}

}  // namespace
}  // namespace hpso::search
