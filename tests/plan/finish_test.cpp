#include "plan/finish.h"

#include <gmock/gmock.h>

#include <stdexcept>

#include "plan/check.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::FieldsAre;

// The first vehicle type makes one trip, which must pass the check.
Plan::Trip finished_trip(const Problem& problem, const Itinerary::Trip& trip) {
  const Plan plan = finish(problem, {{{0, {trip}}}});
  EXPECT_TRUE(check(problem, plan).valid());
  return plan.routes[0].trips[0];
}

TEST(Finish, AddsUpEveryCost) {
  Problem problem = road_problem();
  add_customer(problem, 10, {4}).visit_cost = 7;
  add_customer(problem, 30, {5}).service_time = 6;
  add_customer(problem, 50, {2});
  problem.orders[2].shortfall_cost = 0.5;
  problem.orders[2].required = 0;
  problem.makespan_cost = 0.25;
  VehicleType& type = add_vehicle_type(problem, {5});
  type.speed = 2;
  type.fixed_cost = 1000;
  type.cost_per_distance = 3;
  type.cost_per_time = 2;
  type.cost_per_trip = 11;

  const Plan plan = finish(problem, {{{0, {full_trip(problem, {0}), full_trip(problem, {1})}}}});
  EXPECT_EQ(plan.routes[0].trips[0].distance, 20);
  EXPECT_EQ(plan.routes[0].trips[1].distance, 60);
  EXPECT_EQ(plan.routes[0].end_time, 46);
  EXPECT_EQ(plan.routes[0].cost, 1000 + 3 * 80 + 2 * 46 + 2 * 11 + 7);
  EXPECT_EQ(plan.cost, plan.routes[0].cost + 0.25 * 46 + 0.5 * 2);
  EXPECT_TRUE(plan.complete);
  EXPECT_TRUE(check(problem, plan).valid());
}

TEST(Finish, NumbersTheVehiclesOfEachType) {
  Problem problem = road_problem();
  for (int customer = 0; customer < 3; ++customer) add_customer(problem, 1, {1});
  add_vehicle_type(problem, {1});
  add_vehicle_type(problem, {1}).count = 2;
  const Plan plan = finish(problem, {{{1, {full_trip(problem, {0})}},
                                      {0, {full_trip(problem, {1})}},
                                      {1, {full_trip(problem, {2})}}}});
  std::vector<std::pair<int, int>> vehicles;
  for (const Plan::Route& route : plan.routes)
    vehicles.emplace_back(route.vehicle_type, route.vehicle);
  EXPECT_THAT(vehicles, ElementsAre(FieldsAre(0, 0), FieldsAre(1, 0), FieldsAre(1, 1)));
}

TEST(Finish, KeepsEachDropInOneCompartmentWhereThereIsRoom) {
  Problem problem = road_problem();
  add_customer(problem, 1, {7});
  add_customer(problem, 2, {6});
  add_vehicle_type(problem, {8, 10});
  const Plan::Trip trip = finished_trip(problem, full_trip(problem, {0, 1}));
  EXPECT_THAT(trip.stops[0].deliveries, ElementsAre(FieldsAre(1, 0, 7)));
  EXPECT_THAT(trip.stops[1].deliveries, ElementsAre(FieldsAre(0, 0, 6)));
}

TEST(Finish, LeavesNoTinyRemainderInACompartment) {
  Problem problem = road_problem();
  add_customer(problem, 1, {4001});
  add_vehicle_type(problem, {4000, 3500});
  EXPECT_THAT(finished_trip(problem, full_trip(problem, {0})).loads,
              ElementsAre(FieldsAre(0, 0, 3901), FieldsAre(1, 0, 100)));
}

TEST(Finish, FitsDecimalsExactly) {
  Problem problem = road_problem();
  add_customer(problem, 1, {0.1});
  add_customer(problem, 2, {0.2});
  add_vehicle_type(problem, {0.3});
  EXPECT_THAT(finished_trip(problem, full_trip(problem, {0, 1})).loads,
              ElementsAre(FieldsAre(0, 0, 0.3)));
}

TEST(Finish, GivesEachUnmeteredDropItsOwnCompartments) {
  Problem problem = road_problem();
  add_customer(problem, 1, {1});
  add_customer(problem, 2, {9});
  add_vehicle_type(problem, {5, 2, 5}).unmetered = true;
  EXPECT_THAT(finished_trip(problem, full_trip(problem, {0, 1})).loads,
              ElementsAre(FieldsAre(0, 0, 5), FieldsAre(1, 0, 1), FieldsAre(2, 0, 4)));
}

TEST(Finish, FollowsAGivenStowage) {
  Problem problem = road_problem(2);
  add_customer(problem, 1, {1, 2});
  add_vehicle_type(problem, {9, 2, 5});
  Itinerary::Trip trip = full_trip(problem, {0});
  trip.stowage = {0, kNone, 1};
  EXPECT_THAT(finished_trip(problem, trip).loads,
              ElementsAre(FieldsAre(0, 0, 1), FieldsAre(2, 1, 2)));
}

TEST(Finish, CountsANegligibleLackAsDelivered) {
  Problem problem = road_problem();
  add_customer(problem, 1, {100});
  add_vehicle_type(problem, {100});
  for (const Quantity lack : {99, 100, 101}) {
    const Plan plan = finish(problem, {{{0, {{0, {{0, {{0, units(100) - lack}}}}, {}}}}}});
    if (lack != 100) {
      EXPECT_EQ(plan.complete, lack < 100);
    }
    EXPECT_EQ(plan.shortfalls.size(), 1U);
    EXPECT_TRUE(check(problem, plan).valid());
  }
}

TEST(Finish, PassesTheCheckWithTheLargestQuantities) {
  Problem problem = road_problem();
  add_customer(problem, 1, {9'999'999'999});
  add_vehicle_type(problem, {1e7});
  Itinerary::Route route;
  for (Quantity left = problem.orders[0].quantity; left > 0;) {
    const Quantity drop = std::min(left, units(3'333'333.333333));
    route.trips.push_back({0, {{0, {{0, drop}}}}, {}});
    left -= drop;
  }
  EXPECT_TRUE(check(problem, finish(problem, {{route}})).valid());
}

TEST(Finish, RefusesWhatCannotBeStowedOrTimed) {
  Problem problem = road_problem();
  add_customer(problem, 1, {2});
  add_customer(problem, 9, {1}).windows = {{0, 8}};
  add_vehicle_type(problem, {1});
  EXPECT_THROW((void)finish(problem, {{{0, {full_trip(problem, {0})}}}}), std::logic_error);
  EXPECT_THROW((void)finish(problem, {{{0, {full_trip(problem, {1})}}}}), std::logic_error);
}

TEST(Finish, AddsCleaningAccessAndLateness) {
  Problem problem = road_problem(2);
  add_customer(problem, 10, {4}).due_time = 12;
  problem.customers[0].lateness_cost = 100;
  add_customer(problem, 10, {1}).location = problem.customers[0].location;
  problem.access = {{}, {2, 1000}, {}};
  problem.changeovers = {{1, 0, 3, 7}};
  add_vehicle_type(problem, {5}).compartments[0].last_product = 1;
  const Plan plan = finish(problem, {{{0, {full_trip(problem, {0, 1})}}}});
  EXPECT_TRUE(check(problem, plan).valid());
  const Plan::Trip& trip = plan.routes[0].trips[0];
  EXPECT_EQ(trip.departure, 3);
  EXPECT_EQ(trip.stops[0].lateness, 3);
  EXPECT_EQ(trip.stops[1].service_start, 15);
  EXPECT_EQ(plan.cost, 20 + 7 + 300 + 1000);
}

TEST(Finish, GivesEachTanksLevelsAndCosts) {
  Problem problem = road_problem();
  problem.horizon = 30;
  Tank& tank = add_tank(problem, 10, 40, 15, 1);
  tank.holding_cost = 0.01;
  tank.refill_cost = 2;
  add_vehicle_type(problem, {30});
  Itinerary::Stop stop = stop_with(problem, 0, 30);
  stop.window = {10, 10};
  const Plan plan = finish(problem, {{{0, {{0, {stop}, {}}}}}});
  EXPECT_TRUE(check(problem, plan).valid());
  // It falls from 15 to 5, and then from 35 to 15.
  const Cost cost = 0.01 * (10 * 10 + 20 * 25) + 2 * 25;
  EXPECT_THAT(plan.tanks, ElementsAre(FieldsAre(0, 0, 5, 10, 15, cost)));
  EXPECT_EQ(plan.cost, 20 + cost);
}

TEST(Finish, StartsAStopWithinItsBoundsThoughTheClockIsARoundingLate) {
  Problem problem = road_problem();
  add_customer(problem, 10.0000005, {1});
  add_vehicle_type(problem, {5});
  Itinerary::Stop stop = stop_with(problem, 0, 1);
  stop.window = {0, 10};
  const Plan plan = finish(problem, {{{0, {{0, {stop}, {}}}}}});
  EXPECT_TRUE(check(problem, plan).valid());
  EXPECT_EQ(plan.routes[0].trips[0].stops[0].service_start, 10);
}

TEST(Finish, BringsAVehicleUnderWayHomeWithoutATrip) {
  Problem problem = road_problem();
  VehicleType& type = add_vehicle_type(problem, {5});
  type.under_way = true;
  type.start_location = add_location(problem, 8);
  type.shift.start = 100;
  const Plan plan = finish(problem, {{{0, {}}}});
  EXPECT_TRUE(check(problem, plan).valid());
  EXPECT_EQ(plan.routes[0].end_time, 108);
  EXPECT_EQ(plan.cost, 8);
}

}  // namespace
}  // namespace hpso::test
