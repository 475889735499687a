// The checker on the rules of a dispatcher's day, and on tanks.
#include "plan/check_case.h"

namespace hpso::test {
namespace {

// The route of the fixture runs from 0 to 40, with stops at 10 and 20.
class CheckRules : public Check {
 protected:
  Plan::Route& route() { return plan.routes[0]; }

  void rest_on_the_way_home(Time start, Time end) {
    route().breaks = {{start, end}};
    route().end_time = 40 + end - start;
  }

  // C1 has a tank in place of its order. It falls from 25 to 5 before the drop.
  Tank& give_c1_a_tank() {
    problem.horizon = 25;
    problem.orders[2].required = 0;
    problem.orders[2].tank = 0;
    return problem.tanks.emplace_back(Tank{units(25), units(25), 0, {{0, 1}}});
  }

  void put_the_cargo_on_board() {
    type().under_way = true;
    type().compartments = {{units(10), {}, 0, 0, units(10)}, {units(5), {}, 0, 1, units(3)}};
    trip().depot = kNone;
  }
};

auto about_breaks(const std::string& words) { return violation(kBreak, "routes[0].breaks", words); }

TEST_F(CheckRules, DrivingTimeCountsFromWhatIsUsed) {
  type().break_rules = {{5, {}, 30}};
  EXPECT_THAT(found(), ElementsAre(about_breaks("has driven for 40")));
  rest_on_the_way_home(30, 35);
  EXPECT_THAT(found(), IsEmpty());
  type().break_rules[0].used = 1;
  EXPECT_THAT(found(), ElementsAre(about_breaks("has driven for 31")));
}

TEST_F(CheckRules, AShortBreakIsWorkButNotDriving) {
  rest_on_the_way_home(30, 34);
  type().break_rules = {{5, {}, 40}, {5, {}, kInfinity, 40}};
  EXPECT_THAT(found(), ElementsAre(about_breaks("has worked for 44")));
}

TEST_F(CheckRules, AWindowBindsOnlyARouteThatSpansIt) {
  type().break_rules = {{5, TimeWindow{0, 10}}, {5, TimeWindow{35, 50}}};
  EXPECT_THAT(found(), IsEmpty());
  type().break_rules = {{5, TimeWindow{22, 28}}};
  rest_on_the_way_home(29, 34);
  EXPECT_THAT(found(), ElementsAre(about_breaks("starts between 22 and 28")));
  rest_on_the_way_home(28, 33);
  EXPECT_THAT(found(), IsEmpty());
}

TEST_F(CheckRules, ABreakHaltsTheVehicleAndTheWork) {
  route().breaks = {{30, 35}};
  EXPECT_THAT(found(), ElementsAre(violation(kTiming, "routes[0].end_time", "before 45")));
  problem.customers[1].service_time = 4;
  trip().stops[1].departure = 24;
  route().breaks = {{21, 23}};
  route().end_time = 44;
  EXPECT_THAT(found(), ElementsAre(violation(kBreak, "routes[0].breaks[0]", "the work at C1")));
}

TEST_F(CheckRules, BreaksComeInOrderAndWithinTheRoute) {
  route().end_time = 50;
  route().breaks = {{30, 32}, {31, 33}, {36, 35}, {49, 51}};
  EXPECT_THAT(found(), ElementsAre(violation(kBreak, "routes[0].breaks[1].start"),
                                   violation(kBreak, "routes[0].breaks[2].end"),
                                   violation(kBreak, "routes[0].breaks[3].end")));
}

TEST_F(CheckRules, AChangeoverTakesTimeAndMoneyOrIsForbidden) {
  type().compartments[0].last_product = 1;
  problem.changeovers = {{1, 0, 2, 7}};
  EXPECT_THAT(found(), ElementsAre(in_trip(kTiming, "departure", "until 2"),
                                   violation(kWrongTotal, "cost", "costs 47")));
  problem.changeovers = {{0, 1, 2, 7}, {1, 0, 0, 0, true}};
  EXPECT_THAT(found(), ElementsAre(in_trip(kChangeover, "loads[0].product", "last held P1")));
}

TEST_F(CheckRules, MinimumLoadsAndLoadLimits) {
  type().compartments[0].min_load = units(9);
  type().compartments[1].min_load = units(4);
  problem.depots[0].load_limits = {{kNone, 11}};
  problem.customers[0].load_limits = {{1, 0}, {0, 12}};
  problem.customers[1].load_limits = {{0, 4}};
  EXPECT_THAT(found(), ElementsAre(in_trip(kMinLoad, "loads[1].quantity", "min_load is 4"),
                                   in_trip(kLoadLimit, "loads", "leaves D0"),
                                   in_trip(kLoadLimit, "stops[1]", "weighs 5")));
}

TEST_F(CheckRules, ARangeIsRequiredUpToItsMinimumAndPricedBeyond) {
  problem.orders[2] = {1, 0, units(9), 0, 10, units(6)};
  const Verdict verdict = check(problem, plan);
  EXPECT_EQ(verdict.undelivered, 1);
  EXPECT_EQ(verdict.cost, 40 + 3 * 10);
}

TEST_F(CheckRules, LatenessAndAccessArePriced) {
  problem.customers[1].due_time = 17;
  problem.customers[1].lateness_cost = 100;
  problem.access = {{0, 1}, {0, 2}, {0, 4}, {0, 8}};
  EXPECT_EQ(check(problem, plan).cost, 40 + 300 + 1 + 2 + 4);
}

TEST_F(CheckRules, WorkMayHaveToFinishInItsWindow) {
  problem.customers[1].windows = {{0, 22}};
  problem.customers[1].service_time = 4;
  trip().stops[1].departure = 24;
  route().end_time = 44;
  EXPECT_THAT(found(), IsEmpty());
  problem.customers[1].finish_in_window = true;
  EXPECT_THAT(found(), ElementsAre(in_trip(kTimeWindow, "stops[1].service_start", "by 22")));
}

TEST_F(CheckRules, CargoOnBoardNeedsNoStockOrTripButHasWeight) {
  put_the_cargo_on_board();
  problem.depots[0].stock = {0, 0};
  type().max_trips = 0;
  type().cost_per_trip = 100;
  EXPECT_THAT(found(), IsEmpty());
  problem.customers[1].load_limits = {{kNone, 5}};
  type().compartments[1].on_board = units(2);
  EXPECT_THAT(found(), ElementsAre(in_trip(kCargoBalance, "loads[1].quantity", "has 2 of it")));
  type().compartments[1].on_board = units(3);
  EXPECT_THAT(found(), ElementsAre(in_trip(kLoadLimit, "stops[1]", "weighs 6")));
}

TEST_F(CheckRules, OnlyAVehicleUnderWayStartsLadenAndItMustHaveARoute) {
  trip().depot = kNone;
  EXPECT_THAT(found(), ElementsAre(in_trip(kUnknownId, "depot", "under way")));
  put_the_cargo_on_board();
  problem.vehicle_types[1].under_way = true;
  EXPECT_THAT(found(), ElementsAre(violation(kFleet, "routes", "V1 is under way")));
}

TEST_F(CheckRules, ALockFixesDepotStopsAndDeliveries) {
  type().locked_trips = {{0, {{0, {{0, 0, units(4)}, {1, 1, units(3)}}}, {1, {{0, 2, units(5)}}}}}};
  EXPECT_THAT(found(), IsEmpty());
  type().locked_trips[0].depot = 1;
  type().locked_trips[0].stops[1].deliveries[0].quantity = units(4);
  type().locked_trips.push_back(locked_drop(problem, 1, 1));
  EXPECT_THAT(found(), ElementsAre(violation(kLockedTrip, "routes[0].trips", "2 locked trips"),
                                   in_trip(kLockedTrip, "depot", "loads at D1"),
                                   in_trip(kLockedTrip, "stops[1].deliveries", "not 5")));
}

TEST_F(CheckRules, ADropMustFitItsTankAndComeByTheHorizon) {
  Tank& tank = give_c1_a_tank();
  EXPECT_THAT(found(), IsEmpty());
  tank.usage = {{16, 1}};
  EXPECT_THAT(found(), ElementsAre(in_trip(kTank, "stops[1].deliveries", "room for only 4")));
  tank.usage = {{0, 1}};
  problem.horizon = 19;
  EXPECT_THAT(found(), ElementsAre(in_trip(kTank, "stops[1].service_start", "after the horizon")));
}

TEST_F(CheckRules, ATanksShortfallIsItsDeepestDipPlusTheUsageLost) {
  Tank& tank = give_c1_a_tank();
  tank.level = units(17);
  tank.safety_stock = units(2);
  EXPECT_EQ(check(problem, plan).undelivered, 2 + 3);
  EXPECT_THAT(found(), Contains(violation(kDemand, "shortfalls", "falls 5 short")));
}

TEST_F(CheckRules, VisitsKeepTheirDistanceInTime) {
  const Itinerary::Trip half = {0, {stop_with(problem, 1, 2.5)}, {}};
  plan = finish(problem, {{{0, {half, half}}}});
  problem.customers[1].min_time_between_visits = 40;
  EXPECT_THAT(found(), IsEmpty());
  problem.customers[1].min_time_between_visits = 41;
  EXPECT_THAT(found(),
              ElementsAre(violation(kVisits, "routes[0].trips[1].stops[0].service_start")));
}

}  // namespace
}  // namespace hpso::test
