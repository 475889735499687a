#include <gmock/gmock.h>

#include <string>

#include "plan/finish.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

using testing::_;
using testing::FieldsAre;
using testing::HasSubstr;

auto proven(ShortfallCode code, const std::string& words = "") {
  return FieldsAre(0, 0, _, code, true, HasSubstr(words), _);
}

auto unproven(ShortfallCode code, const std::string& words = "") {
  return FieldsAre(0, 0, _, code, false, HasSubstr(words), _);
}

// C0 at 20 orders 12, C1 on the way there orders 5, and the vehicle holds 5.
class Shortfalls : public testing::Test {
 protected:
  Shortfalls() {
    add_customer(problem, 20, {12});
    add_customer(problem, 10, {5});
    add_vehicle_type(problem, {5});
  }

  Plan::Shortfall first(const Itinerary& itinerary = {}) {
    return finish(problem, itinerary).shortfalls.at(0);
  }
  VehicleType& type() { return problem.vehicle_types[0]; }

  Problem problem = road_problem(2);
};

TEST_F(Shortfalls, WithoutAnObstacleTheSearchIsToBlame) {
  EXPECT_THAT(first(), unproven(ShortfallCode::kNotPlaced));
  EXPECT_EQ(first().quantity, 12);
  problem.orders[0].shortfall_cost = 2.5;
  problem.orders[0].required = 0;
  EXPECT_THAT(first(), unproven(ShortfallCode::kNotWorthCost, "2.5"));
}

TEST_F(Shortfalls, NoVehicleMayCall) {
  add_vehicle_type(problem, {5}).count = 0;
  problem.customers[0].vehicle_types.only = {1};
  EXPECT_THAT(first(), proven(ShortfallCode::kNoVehicleAccess, "C0"));
}

TEST_F(Shortfalls, NoCompartmentTakesIt) {
  type().compartments[0].products.only = {1};
  EXPECT_THAT(first(), proven(ShortfallCode::kNoCompartment, "P0"));
}

TEST_F(Shortfalls, TheStockIsTooSmall) {
  add_depot(problem, 1);  // has plenty, but the vehicle may not load there
  problem.depots[0].stock[0] = 0;
  EXPECT_THAT(first(), proven(ShortfallCode::kNoStock, "any P0"));
  problem.depots[0].stock[0] = units(11);
  EXPECT_THAT(first(), proven(ShortfallCode::kNoStock, "only 11"));
}

TEST_F(Shortfalls, OthersHaveUsedUpTheStock) {
  problem.orders[0].quantity = problem.orders[0].required = problem.depots[0].stock[0] = units(5);
  EXPECT_THAT(first({{{0, {full_trip(problem, {1})}}}}), unproven(ShortfallCode::kNoStock));
}

TEST_F(Shortfalls, AMissingLinkProvesNothingWhileADetourExists) {
  link(problem, 0, 1) = kInfinity;
  EXPECT_THAT(first(), unproven(ShortfallCode::kUnreachable, "other stops"));
  link(problem, 2, 1) = kInfinity;
  EXPECT_THAT(first(), proven(ShortfallCode::kUnreachable, "no links"));
}

TEST_F(Shortfalls, RoundingCanBringACustomerWithinRange) {
  problem.networks[0].positions = {{0, 0, 0}, {20.8, 0, 0}, {10.4, 0, 0}};
  type().max_distance = 41;
  EXPECT_THAT(first(), proven(ShortfallCode::kUnreachable, "41.6"));
  problem.networks[0].rounding_scale = 1;
  problem.networks[0].rounding_nudge = 0.5;
  EXPECT_THAT(first(), unproven(ShortfallCode::kUnreachable));
}

TEST_F(Shortfalls, TheWindowCannotBeReached) {
  problem.customers[0].windows = {{0, 25}};
  problem.customers[0].release_time = 5;
  EXPECT_THAT(first(), unproven(ShortfallCode::kNotPlaced));
  problem.customers[0].release_time = 6;
  EXPECT_THAT(first(), proven(ShortfallCode::kTooLate));
  EXPECT_THAT(first().reason, testing::EndsWith("within the time windows"));
  type().shift.end = 100;
  EXPECT_THAT(first().reason, testing::EndsWith("the time windows and its shift"));
  type().max_duration = 100;
  EXPECT_THAT(first().reason, testing::EndsWith("its shift and its max_duration"));
}

TEST_F(Shortfalls, TheDropIsTooLarge) {
  problem.orders[0].min_drop = units(5);
  EXPECT_THAT(first(), proven(ShortfallCode::kDropTooLarge, "cannot be split"));
  type().max_payload = 6;
  problem.products[0].density = 1.5;
  EXPECT_THAT(first(), proven(ShortfallCode::kDropTooLarge, "more than 4 of P0"));
}

TEST_F(Shortfalls, TheVisitsAreTooFew) {
  problem.customers[0].max_visits = 2;
  EXPECT_THAT(first(), proven(ShortfallCode::kTooFewVisits, "takes 3 stops"));
}

TEST_F(Shortfalls, TheFleetIsTooSmall) {
  type().max_trips = 2;
  EXPECT_THAT(first(), proven(ShortfallCode::kFleetTooSmall, "at most 10"));
  type().max_trips = 3;
  EXPECT_THAT(first(), unproven(ShortfallCode::kFleetTooSmall, "come to 17"));
}

TEST_F(Shortfalls, TheLoadLimitAdmitsNoDrop) {
  problem.orders[0].min_drop = units(4);
  problem.customers[0].load_limits = {{kNone, 3}};
  EXPECT_THAT(first(), proven(ShortfallCode::kTooHeavy, "a drop of 4"));
}

TEST_F(Shortfalls, AllOrdersTogetherAreUnderTheMinimumLoad) {
  type().compartments = {{units(30), {}, units(18)}};
  EXPECT_THAT(first(), proven(ShortfallCode::kUnderMinLoad));
  type().compartments[0].min_load = units(17);
  EXPECT_FALSE(first().proven);
}

TEST_F(Shortfalls, AForbiddenChangeoverIsNoProofWhileAnotherProductCanComeBetween) {
  problem = road_problem(3);
  add_customer(problem, 20, {5});
  add_vehicle_type(problem, {5}).compartments[0].last_product = 1;
  problem.changeovers = {{1, 0, 0, 0, true}};
  EXPECT_THAT(first(), proven(ShortfallCode::kForbiddenChangeover));
  add_customer(problem, 10, {0, 0, 5});
  EXPECT_FALSE(first().proven);
}

TEST_F(Shortfalls, OneVisitCannotBringProductsThatMayNotTravelTogether) {
  problem = road_problem(2);
  problem.products[0].incompatible = {1};
  problem.products[1].incompatible = {0};
  add_customer(problem, 20, {1, 1}).max_visits = 1;
  add_vehicle_type(problem, {5, 5});
  EXPECT_THAT(first(), proven(ShortfallCode::kTooFewVisits, "P0 and P1 may not travel together"));
}

TEST_F(Shortfalls, TheAdviceNamesOnlyWhatBinds) {
  EXPECT_THAT(first().reason, testing::EndsWith("; more search time may help"));
  type().shift.end = 1000;
  EXPECT_THAT(first().reason, HasSubstr("more search time or longer working hours may help"));
}

TEST_F(Shortfalls, ATankRunsLowBeforeAnyVehicleCanCome) {
  problem = road_problem();
  problem.horizon = 30;
  add_tank(problem, 20, 100, 12, 1).safety_stock = units(2);
  add_vehicle_type(problem, {50});
  EXPECT_THAT(first(), proven(ShortfallCode::kTooLate, "before 20"));
  EXPECT_EQ(first().runs_low_at, 10);
  EXPECT_EQ(first().quantity, 2 + 18);
}

TEST_F(Shortfalls, ATankDoesNotLastBetweenTwoWindows) {
  problem = road_problem();
  problem.horizon = 100;
  add_tank(problem, 5, 20, 20, 1);
  problem.customers[0].windows = {{0, 10}, {50, 100}};
  add_vehicle_type(problem, {50});
  EXPECT_THAT(first(), proven(ShortfallCode::kTankTooSmall, "filled at 10"));
}

}  // namespace
}  // namespace hpso::test
