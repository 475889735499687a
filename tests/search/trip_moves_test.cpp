// The moves of whole trips and vehicles, each on a plan that can be checked by eye.
#include <gtest/gtest.h>

#include "search/hand_made_plan.h"
#include "search/moves/fleet_moves.h"
#include "search/moves/refit.h"
#include "search/moves/trip_reinsertion.h"

namespace hpso::search {
namespace {

// Two vehicles with a fixed cost of 100 and a shift, so that their trips affect each other.
Problem chained_problem(Time shift) {
  Problem problem = customers_at({10, -10, 15, -15});
  VehicleType& type = test::add_vehicle_type(problem, {2});
  type.count = 2;
  type.fixed_cost = 100;
  type.shift.end = shift;
  return problem;
}

// The least cost of a feasible plan that a hundred tries of the move reach.
template <class Move>
Cost least_cost_after(HandMadePlan& made, Move move) {
  Cost least = kInfinity;
  const Score before = made.plan.score();
  for (int turn = 0; turn < 100; ++turn) {
    if (move()) {
      made.plan.update();
      EXPECT_EQ(made.plan.score().undelivered, before.undelivered);
      if (made.plan.is_feasible()) least = std::min(least, made.cost());
    }
    made.plan.rollback();
    EXPECT_EQ(made.plan.score(), before);
  }
  return least;
}

TEST(FleetMoves, GiveARouteToAnotherVehicleType) {
  Problem problem = customers_at({10});
  test::add_vehicle_type(problem, {2}).cost_per_distance = 3;
  test::add_vehicle_type(problem, {2});
  HandMadePlan made(problem);
  made.add_route(0, {{0}});
  FleetMoves moves(made.plan, made.random);
  EXPECT_EQ(least_cost_after(made, [&] { return moves.change_vehicle(made.trip_of(0), 0); }), 20);
}

Problem problem_with_a_depot_off_the_way() {
  Problem problem = customers_at({10});
  test::add_depot(problem, -50);
  test::add_vehicle_type(problem, {2}).load_depots = {0, 1};
  return problem;
}

TEST(FleetMoves, LoadATripAtAnotherDepot) {
  HandMadePlan made(problem_with_a_depot_off_the_way());
  made.add_route(0, {{0}}, 1);
  ASSERT_EQ(made.cost(), 120);
  FleetMoves moves(made.plan, made.random);
  EXPECT_EQ(least_cost_after(made, [&] { return moves.change_depot(made.trip_of(0)); }), 20);
}

TEST(FleetMoves, MoveATripToAnotherRoute) {
  HandMadePlan made(chained_problem(60));
  made.add_route(0, {{0, 2}});
  made.add_route(0, {{1, 3}});
  FleetMoves moves(made.plan, made.random);
  EXPECT_EQ(least_cost_after(made, [&] { return moves.exchange_trips(made.trip_of(0)); }), 160);
}

TEST(FleetMoves, SplitAnOverloadedTripByAReload) {
  HandMadePlan made(chained_problem(60));
  made.add_route(0, {{0, 2, 1, 3}});
  ASSERT_FALSE(made.plan.is_feasible());
  FleetMoves moves(made.plan, made.random);
  EXPECT_EQ(least_cost_after(made, [&] { return moves.split_trip(made.trip_of(0)); }), 160);
}

TEST(FleetMoves, EmptyAsManyRoutesAsALargerVehicleCanReplace) {
  Problem problem = customers_at({10, 11, 12, 13, 14, 15, 16, 17});
  test::add_vehicle_type(problem, {1});
  test::add_vehicle_type(problem, {4});
  HandMadePlan made(problem);
  for (int customer = 0; customer < 8; ++customer) made.add_route(0, {{customer}});
  FleetMoves moves(made.plan, made.random);
  ASSERT_TRUE(moves.empty_routes(0, kNone));
  EXPECT_EQ(made.plan.stop_count(), 7);
  made.plan.rollback();
  ASSERT_TRUE(moves.empty_routes(0, 1));
  EXPECT_FALSE(made.serves(0) || made.serves(1));
  EXPECT_TRUE(made.serves(5));
}

TEST(TripReinsertion, SavesAVehicleOnlyIfTheOtherHasTheTime) {
  for (const auto& [shift, cost] : {std::pair<Time, Cost>{60, 160}, {59, kInfinity}}) {
    HandMadePlan made(chained_problem(shift));
    const int route = made.add_route(0, {{0, 2}});
    made.add_route(0, {{1, 3}});
    TripReinsertion reinsertion(made.plan, made.random);
    EXPECT_EQ(least_cost_after(made, [&] { return reinsertion.dissolve(route, {}); }), cost);
    EXPECT_EQ(least_cost_after(made, [&] { return reinsertion.around(made.trip_of(0), {}); }),
              std::min(cost, 260.0));
  }
}

TEST(Refit, ChoosesTheCheapestVehicleThatHoldsTheLoad) {
  Problem problem = customers_at({10, 20});
  for (const double capacity : {4, 1, 2, 3}) {
    test::add_vehicle_type(problem, {capacity}).cost_per_distance = capacity;
  }
  HandMadePlan made(problem);
  made.add_route(0, {{0, 1}});
  made.plan.reverse(made.trip_of(0), 1, 2);
  made.plan.update();
  const FeasibilityRepair repair(made.plan, made.random);
  Refit(made.plan, repair).choose_vehicles({});
  EXPECT_EQ(made.plan.trip(made.trip_of(0)).vehicle, 2);
  EXPECT_EQ(made.cost(), 80);
}

TEST(Refit, ChoosesTheDepotOnTheWay) {
  HandMadePlan made(problem_with_a_depot_off_the_way());
  made.add_route(0, {{0}});
  made.plan.set_depot(made.trip_of(0), 1);
  made.plan.update();
  const FeasibilityRepair repair(made.plan, made.random);
  Refit(made.plan, repair).choose_depots({});
  EXPECT_EQ(made.cost(), 20);
}

}  // namespace
}  // namespace hpso::search
