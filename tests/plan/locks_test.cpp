#include "plan/locks.h"

#include <gmock/gmock.h>

#include <string>

#include "plan/check_case.h"
#include "plan/finish.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

auto lock_fault(const std::string& path, const std::string& words) {
  return ElementsAre(violation(ViolationCode::kLockedTrip, path, words));
}

// C0 at 10 orders 8. V0 is locked to bring 5 of that, and V1 is free.
class Locks : public testing::Test {
 protected:
  Locks() {
    add_customer(problem, 10, {8});
    add_vehicle_type(problem, {5}).locked_trips = {locked_drop(problem, 0, 5)};
    add_vehicle_type(problem, {5});
  }

  std::vector<Violation> faults() { return locked_routes(problem).faults; }
  VehicleType& type() { return problem.vehicle_types[0]; }

  Plan valid_plan() {
    EXPECT_THAT(faults(), IsEmpty());
    Plan plan = finish(problem, locked_routes(problem).itinerary);
    EXPECT_THAT(check(problem, plan).violations, IsEmpty());
    return plan;
  }

  Problem problem = road_problem();
};

TEST_F(Locks, OnlyBoundVehiclesGetARoute) {
  add_vehicle_type(problem, {5}).under_way = true;
  const Plan plan = valid_plan();
  ASSERT_EQ(plan.routes.size(), 2U);
  EXPECT_EQ(plan.routes[0].trips.size(), 1U);
  EXPECT_EQ(plan.routes[1].vehicle_type, 2);
  EXPECT_THAT(plan.routes[1].trips, IsEmpty());
}

TEST_F(Locks, AFaultNamesTheTripOrStopAndTheCause) {
  problem.customers[0].windows = {{0, 9}};
  EXPECT_THAT(faults(), lock_fault("vehicle_types[0].locked_trips[0].stops[0]", "closed at 10"));
  problem.customers[0].windows.clear();
  type().max_payload = 4;
  EXPECT_THAT(faults(), lock_fault("vehicle_types[0].locked_trips[0]", "max_payload"));
}

TEST_F(Locks, TwoLocksMayNotExceedTheOrderTogether) {
  problem.vehicle_types[1].locked_trips = {locked_drop(problem, 0, 4)};
  EXPECT_THAT(faults(), lock_fault("vehicle_types[1].locked_trips[0].stops[0]", "ordered only 8"));
}

TEST_F(Locks, BreaksAreAddedUnlessTheShiftHasNoRoomForThem) {
  type().break_rules = {{5, {}, 15}};
  EXPECT_EQ(valid_plan().routes[0].end_time, 25);
  type().shift.end = 24;
  EXPECT_THAT(faults(), lock_fault("vehicle_types[0].locked_trips", "the breaks that are due"));
}

TEST_F(Locks, AVehicleUnderWayMayComeHomeLateButNeedsAWayThere) {
  type().locked_trips.clear();
  type().under_way = true;
  type().start_location = problem.customers[0].location;
  type().shift.end = 9;
  EXPECT_EQ(valid_plan().routes[0].end_time, 10);
  link(problem, 1, 0) = kInfinity;
  EXPECT_THAT(faults(), lock_fault("vehicle_types[0].under_way", "cannot reach its end"));
}

TEST_F(Locks, SpacedVisitsKeepTheOrderOfTheirGivenTimes) {
  problem.customers[0].min_time_between_visits = 30;
  type().locked_trips[0].stops[0].planned_start = 2;
  problem.vehicle_types[1].locked_trips = {locked_drop(problem, 0, 3)};
  problem.vehicle_types[1].locked_trips[0].stops[0].planned_start = 1;
  const Plan plan = valid_plan();
  EXPECT_EQ(plan.routes[0].trips[0].stops[0].service_start, 40);
  EXPECT_EQ(plan.routes[1].trips[0].stops[0].service_start, 10);
}

TEST_F(Locks, ADropWaitsForRoomInItsTank) {
  problem.horizon = 100;
  add_tank(problem, 10, 20, 20, 0.25);
  type().locked_trips = {locked_drop(problem, 1, 5)};
  EXPECT_NEAR(valid_plan().routes[0].trips[0].stops[0].service_start, 20, 1e-5);
  problem.horizon = 15;
  EXPECT_THAT(faults(),
              lock_fault("vehicle_types[0].locked_trips[0].stops[0]", "has room for only 2.5"));
}

}  // namespace
}  // namespace hpso::test
