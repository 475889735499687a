#include "plan/check.h"

#include <gmock/gmock.h>

#include <limits>
#include <string>

#include "plan/check_case.h"

namespace hpso::test {
namespace {

TEST_F(Check, RecomputesTheFiguresOfAValidPlan) {
  EXPECT_THAT(check(problem, plan), FieldsAre(IsEmpty(), true, 40, 40, 0));
}

TEST_F(Check, AllowsForTheRoundingOfFiles) {
  trip().stops[0].service_start -= 5e-6;
  trip().stops[1].deliveries[0].quantity += 5e-6;
  EXPECT_THAT(found(), IsEmpty());
}

TEST_F(Check, PricesAShortfallAsWrittenWithinThatRounding) {
  problem.orders[2].shortfall_cost = 1000;
  trip().stops[1].deliveries[0].quantity += 5e-6;
  EXPECT_NEAR(check(problem, plan).cost, 40 - 0.005, 1e-9);
}

TEST_F(Check, Compartments) {
  type().compartments[0].capacity = units(8.5);
  type().compartments[1].products.only = {0};
  type().unmetered = true;
  EXPECT_THAT(
      found(),
      ElementsAre(in_trip(kCompartment, "loads[0].quantity", "with 9, but holds only 8.5"),
                  in_trip(kCompartment, "loads[1].product", "may not hold P1"),
                  in_trip(kCompartment, "stops[1].deliveries[0].compartment", "unmetered")));
}

TEST_F(Check, CompartmentNumbers) {
  trip().loads[1].compartment = 0;
  EXPECT_THAT(found(), Contains(in_trip(kCompartment, "loads[1].compartment", "twice")));
  trip().loads[1].compartment = std::numeric_limits<int>::min();
  EXPECT_THAT(found(), ElementsAre(in_trip(kCompartment, "loads[1].compartment", "no compartment"),
                                   in_trip(kCargoBalance, "stops[0].deliveries[1].compartment"),
                                   in_trip(kCargoBalance, "loads[1].quantity")));
}

TEST_F(Check, WeightCompanyAndStock) {
  problem.products[0].density = 2;
  type().max_payload = 20;
  problem.products[0].incompatible = {1};
  problem.products[1].incompatible = {0};
  problem.depots[0].stock[1] = units(2);
  EXPECT_THAT(found(), ElementsAre(in_trip(kStock, "loads[1].quantity", "3 of P1 from D0"),
                                   in_trip(kPayload, "loads", "weigh 21"),
                                   in_trip(kIncompatibleProducts, "loads", "P0 and P1")));
}

TEST_F(Check, CargoBalance) {
  trip().loads[0].quantity = 10;
  trip().loads[1].product = 0;
  EXPECT_THAT(found(), ElementsAre(in_trip(kCargoBalance, "stops[0].deliveries[1].product"),
                                   in_trip(kCargoBalance, "loads[0].quantity", "get 9")));
}

TEST_F(Check, EmptyStopsAndDeliveries) {
  trip().stops[0].deliveries[0].quantity = 0;
  trip().stops[1].deliveries.clear();
  EXPECT_THAT(found(), Contains(in_trip(kOutOfRange, "stops[0].deliveries[0].quantity")));
  EXPECT_THAT(found(), Contains(in_trip(kCargoBalance, "stops[1].deliveries", "nothing")));
}

TEST_F(Check, Demand) {
  problem.orders[0].quantity = units(3);
  problem.orders[1].quantity = problem.orders[1].min_drop = units(4);
  problem.orders[2].product = 1;
  EXPECT_THAT(found(), ElementsAre(in_trip(kDemand, "stops[0].deliveries", "ordered only 3"),
                                   in_trip(kDropSize, "stops[0].deliveries", "all at once"),
                                   in_trip(kDemand, "stops[1].deliveries", "ordered none"),
                                   violation(kDemand, "shortfalls", "C0 lacks 1 "),
                                   violation(kDemand, "shortfalls", "C1 lacks 5 "),
                                   violation(kWrongTotal, "status", "leaves 6")));
}

TEST_F(Check, Shortfalls) {
  problem.orders[2].quantity = units(7);
  plan.complete = false;
  plan.shortfalls = {{1, 0, 2, ShortfallCode::kUnspecified, false, ""}};
  EXPECT_THAT(check(problem, plan), FieldsAre(IsEmpty(), false, 40, 40, 2));
  plan.shortfalls[0].quantity = 1;
  problem.orders[2].shortfall_cost = 10;
  EXPECT_THAT(found(), ElementsAre(violation(kDemand, "shortfalls[0].quantity"),
                                   violation(kWrongTotal, "cost", "costs 60"),
                                   violation(kWrongTotal, "status", "complete")));
}

TEST_F(Check, AccessAndVisits) {
  trip().depot = 1;
  problem.customers[0].vehicle_types.only = {1};
  problem.customers[1].max_visits = 0;
  EXPECT_THAT(found(), ElementsAre(in_trip(kAccess, "depot"), in_trip(kAccess, "stops[0].customer"),
                                   in_trip(kVisits, "stops[1]")));
}

TEST_F(Check, Fleet) {
  plan.routes.resize(3);
  plan.routes[2].vehicle = 1;
  type().max_trips = 0;
  EXPECT_THAT(found(), ElementsAre(violation(kFleet, "routes[0].trips", "max_trips"),
                                   violation(kFleet, "routes[1].vehicle", "V0 has a route already"),
                                   violation(kFleet, "routes[1].trips", "at least one"),
                                   violation(kFleet, "routes[2].vehicle", "no vehicle 1"),
                                   violation(kFleet, "routes[2].trips")));
}

TEST_F(Check, MissingLink) {
  link(problem, 1, 2) = kInfinity;
  EXPECT_THAT(found(), ElementsAre(in_trip(kMissingLink, "stops[1]", "from L1 to L2")));
}

TEST_F(Check, Timing) {
  problem.depots[0].time_per_unit = 0.5;
  trip().stops[0].service_start = 9;
  plan.routes[0].end_time = 39;
  EXPECT_THAT(found(), ElementsAre(in_trip(kTiming, "departure", "until 6"),
                                   in_trip(kTiming, "stops[0].service_start", "before 10"),
                                   violation(kTiming, "routes[0].end_time", "before 40")));
}

TEST_F(Check, WindowsAndShift) {
  problem.depots[0].windows = {{1, 2}};
  problem.customers[0].windows = {{0, 5}, {15, 25}};
  problem.customers[1].windows = {{0, 19}};
  problem.customers[1].release_time = 3;
  type().shift = {1, 39};
  EXPECT_THAT(found(), ElementsAre(in_trip(kTimeWindow, "load_start"),
                                   in_trip(kTimeWindow, "stops[0].service_start", "starts at 15"),
                                   in_trip(kTimeWindow, "departure", "release_time"),
                                   in_trip(kTimeWindow, "stops[1].service_start", "ends at 19"),
                                   violation(kTimeWindow, "routes[0].start_time"),
                                   violation(kTimeWindow, "routes[0].end_time")));
}

TEST_F(Check, RouteLimitsAndTotals) {
  type().max_duration = type().max_distance = 39;
  plan.cost = std::numeric_limits<double>::quiet_NaN();
  plan.distance = 41;
  EXPECT_THAT(found(),
              ElementsAre(violation(kRouteLimit, "routes[0].end_time", "takes 40"),
                          violation(kRouteLimit, "routes[0].distance", "40 long"),
                          violation(kWrongTotal, "cost"), violation(kWrongTotal, "distance")));
}

TEST_F(Check, UnknownIdsAndNonFiniteNumbersAreAllThatIsSaidOfTheirRoute) {
  plan.routes[0].vehicle_type = 2;
  trip().loads[0].quantity = kInfinity;
  trip().stops[1].customer = kNone;
  trip().stops[1].departure = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THAT(found(), ElementsAre(violation(kUnknownId, "routes[0].vehicle_type"),
                                   in_trip(kNotFinite, "loads[0].quantity"),
                                   in_trip(kUnknownId, "stops[1].customer"),
                                   in_trip(kNotFinite, "stops[1].departure")));
}

TEST_F(Check, SumsThatOverflowBreakTheirLimits) {
  type().max_payload = 100;
  trip().loads[0].quantity = trip().loads[1].quantity = std::numeric_limits<double>::max();
  EXPECT_THAT(found(), Contains(in_trip(kPayload, "loads")));
}

}  // namespace
}  // namespace hpso::test
