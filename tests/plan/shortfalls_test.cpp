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

}  // namespace
}  // namespace hpso::test
