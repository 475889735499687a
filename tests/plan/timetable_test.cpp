#include <gmock/gmock.h>

#include "plan/check.h"
#include "plan/finish.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

class Timetable : public testing::Test {
 protected:
  Timetable() {
    add_customer(problem, 10, {4});
    add_customer(problem, 20, {2});
    add_vehicle_type(problem, {10});
  }

  Plan::Route both_customers() {
    const Plan plan = finish(problem, {{{0, {full_trip(problem, {0, 1})}}}});
    EXPECT_TRUE(check(problem, plan).valid());
    return plan.routes[0];
  }

  // An early start waits 60 and ends at 120. A late one does not wait and ends at 240.
  void offer_an_early_and_a_late_start() {
    problem.customers[0].windows = {{10, 30}, {210, 230}};
    problem.customers[1].windows = {{100, kInfinity}};
  }

  Problem problem = road_problem();
};

TEST_F(Timetable, AddsServiceAndPumpingTimes) {
  problem.depots[0].service_time = 3;
  problem.depots[0].time_per_unit = 0.5;
  problem.customers[0].time_per_unit = 2;
  problem.vehicle_types[0].shift.start = 100;
  const Plan::Route route = both_customers();
  EXPECT_EQ(route.trips[0].departure, 106);
  EXPECT_EQ(route.trips[0].stops[0].departure, 124);
  EXPECT_EQ(route.end_time, 154);
}

TEST_F(Timetable, StartsAsLateAsEndsNoLater) {
  problem.customers[0].windows = {{0, 50}};
  problem.customers[1].windows = {{100, 200}};
  const Plan::Route route = both_customers();
  EXPECT_EQ(route.start_time, 40);
  EXPECT_EQ(route.trips[0].stops[1].arrival, 60);
  EXPECT_EQ(route.trips[0].stops[1].service_start, 100);
}

TEST_F(Timetable, LoadsBeforeTheDepotClosesAndWaitsForTheRelease) {
  problem.depots[0].windows = {{0, 30}};
  problem.customers[1].release_time = 70;
  const Plan::Route route = both_customers();
  EXPECT_EQ(route.trips[0].load_start, 30);
  EXPECT_EQ(route.trips[0].departure, 70);
}

TEST_F(Timetable, EndsEarlyWhenWaitingIsFree) {
  offer_an_early_and_a_late_start();
  EXPECT_EQ(both_customers().end_time, 120);
}

TEST_F(Timetable, TakesALaterWindowToAvoidPaidWaiting) {
  offer_an_early_and_a_late_start();
  problem.vehicle_types[0].cost_per_time = 1;
  EXPECT_EQ(both_customers().start_time, 200);
}

TEST_F(Timetable, TakesALaterWindowToKeepMaxDuration) {
  offer_an_early_and_a_late_start();
  problem.vehicle_types[0].max_duration = 99;
  EXPECT_EQ(both_customers().start_time, 200);
}

TEST_F(Timetable, WeighsTheWaitingOfAllRoutesAgainstTheMakespan) {
  offer_an_early_and_a_late_start();
  problem.vehicle_types[0].cost_per_time = 1;
  problem.makespan_cost = 0.75;  // 90 for ending late, which saves each route 60
  EXPECT_EQ(both_customers().end_time, 120);

  problem.vehicle_types[0].count = 2;
  const Itinerary::Route half = {0, {{0, {{0, {{0, units(2)}}}, {1, {{1, units(1)}}}}, {}}}};
  const Plan plan = finish(problem, {{half, half}});
  EXPECT_EQ(plan.routes[0].end_time, 240);
  EXPECT_EQ(plan.routes[1].end_time, 240);
}

TEST_F(Timetable, AnOpenRouteEndsAtItsLastStop) {
  problem.vehicle_types[0].end_location = kNone;
  problem.customers[1].service_time = 5;
  const Plan::Route route = both_customers();
  EXPECT_EQ(route.end_time, 25);
  EXPECT_EQ(route.distance, 20);
}

TEST_F(Timetable, ReachesAWindowThatClosesOnArrivalDespiteRounding) {
  problem.vehicle_types[0].speed = 100;
  problem.vehicle_types[0].shift.start = 0.1;
  problem.customers[1].windows = {{0, 0.3}, {50, 60}};
  EXPECT_NEAR(both_customers().end_time, 0.5, 1e-12);
}

TEST_F(Timetable, ForgivesTheRoundingOfALargeClockInMaxDuration) {
  const Time epoch = 9e11;
  problem.vehicle_types[0].shift.start = epoch;
  problem.customers[0].windows = {{epoch, epoch + 10}};
  problem.customers[1].windows = {{epoch + 20.2, kInfinity}};
  problem.customers[1].service_time = 0.1;
  problem.vehicle_types[0].max_duration = 40.3 - 1e-4;  // less than one step of such a clock
  EXPECT_EQ(both_customers().start_time, epoch);
}

}  // namespace
}  // namespace hpso::test
