#include <cmath>

#include "wire/cases.h"

namespace hpso::client {
namespace {

// A truck loads 9 from 0 to 2, drops 4 at "near" from 12 to 15 and 5 at "far" from 25 to 28, and is
// back at 48. A second truck stays at home.
class Advance : public testing::Test {
 protected:
  v1::Remainder at(double time) {
    const auto reply = advance(instance, plan, time);
    EXPECT_THAT(errors_of(reply), IsEmpty());
    EXPECT_THAT(listed(check(reply.result.instance(), reply.result.plan()).result.violations()),
                IsEmpty());
    return reply.result;
  }
  v1::VehicleType truck_at(double time) { return at(time).instance().vehicle_types().at(1); }

  v1::Instance instance = from_text<v1::Instance>(R"(
    products { id: "oil" }
    locations { id: "home" point {} }
    locations { id: "near" point { x: 10 } }
    locations { id: "far" point { x: 20 } }
    depots { id: "home" service_time: 2 stock { product: "oil" quantity: 30 } }
    customers { id: "near" service_time: 3 max_visits: 2 demands { product: "oil" quantity: 4 } }
    customers { id: "far" service_time: 3 allowed_vehicle_types: "truck"
                demands { product: "oil" quantity: 5 } }
    vehicle_types { id: "truck" count: 2 compartments { capacity: 10 } fixed_cost: 100
                    max_trips: 3 max_distance: 90 max_duration: 80
                    break_rules { duration: 5 max_driving: 60 } })");
  v1::Solution plan = from_text<v1::Solution>(R"(
    routes { vehicle_type: "truck" end_time: 48 trips {
      depot: "home" departure: 2 loads { product: "oil" quantity: 9 }
      stops { customer: "near" service_start: 12 departure: 15
              deliveries { product: "oil" quantity: 4 } }
      stops { customer: "far" service_start: 25 departure: 28
              deliveries { product: "oil" quantity: 5 } } } })");
};

TEST_F(Advance, AtTheStartEachStopIsPromisedAndNothingElseHasHappened) {
  instance.mutable_baseline()->set_vehicle_change_cost(7);
  const v1::Remainder rest = at(0);
  instance.MergeFrom(from_text<v1::Instance>(R"(baseline {
    promises { customer: "near" vehicle: "truck 1" time: 12 }
    promises { customer: "far" vehicle: "truck 1" time: 25 } })"));
  EXPECT_EQ(rest.instance().DebugString(), instance.DebugString());
  EXPECT_EQ(rest.plan().cost(), 140);
}

TEST_F(Advance, AStopThatHasBegunIsFinished) {
  const v1::Remainder rest = at(13);
  const v1::Instance& now = rest.instance();
  EXPECT_EQ(now.vehicle_types(1).DebugString(), from_text<v1::VehicleType>(R"(
    id: "truck#1" vehicle_names: "truck 1" under_way: true start_location: "near" shift { start: 15 }
    compartments { capacity: 10 last_product: "oil" on_board: 5 }
    max_trips: 2 max_distance: 80 max_duration: 65
    break_rules { duration: 5 max_driving: 60 used: 10 })")
                                                    .DebugString());
  EXPECT_EQ(now.vehicle_types(0).count(), 1);
  EXPECT_EQ(now.vehicle_types(0).shift().start(), 13);
  EXPECT_EQ(now.depots(0).stock(0).quantity(), 21);
  EXPECT_EQ(now.customers(0).demands(0).quantity(), 0);
  EXPECT_EQ(now.customers(0).max_visits(), 1);
  EXPECT_THAT(now.customers(1).allowed_vehicle_types(), ElementsAre("truck", "truck#1"));
  EXPECT_EQ(rest.plan().routes(0).trips(0).depot(), "");
  EXPECT_EQ(rest.plan().cost(), 30);
}

TEST_F(Advance, ALegThatHasBegunIsFinishedButNotTheStopAtItsEnd) {
  const v1::VehicleType truck = truck_at(16);
  EXPECT_EQ(truck.start_location(), "far");
  EXPECT_EQ(truck.shift().start(), 25);
  EXPECT_EQ(truck.compartments(0).on_board(), 5);
}

TEST_F(Advance, AVehicleThatIsBackMayLeaveAgainWithinItsDay) {
  const v1::VehicleType truck = truck_at(50);
  EXPECT_FALSE(truck.under_way());
  EXPECT_EQ(truck.shift().start(), 50);
  EXPECT_EQ(truck.shift().end(), 80);
  EXPECT_EQ(truck.break_rules(0).used(), 40);
  EXPECT_EQ(truck_at(53).break_rules(0).used(), 0);
  EXPECT_THAT(at(50).plan().routes(), IsEmpty());
}

TEST_F(Advance, TanksMoveOnWithTheirDropsAndUsage) {
  instance.set_horizon(40);
  *instance.mutable_customers(0)->mutable_demands(0) = from_text<v1::Demand>(R"(
    product: "oil" tank { capacity: 30 level: 20 usage { rate: 0.5 } usage { start: 50 rate: 1 } })");
  EXPECT_EQ(at(20).instance().customers(0).demands(0).tank().ShortDebugString(),
            "capacity: 30 level: 14 usage { start: 20 rate: 0.5 } usage { start: 50 rate: 1 }");
}

TEST_F(Advance, ABreakAfterAStopThatTakesNoTimeStaysDueAndInItsWindow) {
  instance.mutable_customers(1)->clear_service_time();
  *instance.mutable_vehicle_types(0)->mutable_break_rules(0) =
      from_text<v1::BreakRule>("duration: 3 window { start: 5 end: 30 }");
  plan.mutable_routes(0)->mutable_trips(0)->mutable_stops(1)->set_departure(25);
  *plan.mutable_routes(0)->add_breaks() = from_text<v1::Break>("start: 25 end: 28");
  const v1::Remainder rest = at(20);
  EXPECT_EQ(rest.instance().vehicle_types(1).break_rules_size(), 1);
  EXPECT_NEAR(rest.plan().routes(0).breaks(0).start(), 25, 1e-5);
}

TEST_F(Advance, ABreakShorterThanTheToleranceStaysAfterItsStop) {
  plan.mutable_routes(0)->mutable_trips(0)->mutable_stops(1)->set_departure(25);
  instance.mutable_customers(1)->clear_service_time();
  *plan.mutable_routes(0)->add_breaks() = from_text<v1::Break>("start: 25 end: 25.000005");
  EXPECT_EQ(at(20).plan().routes(0).breaks_size(), 1);
}

TEST_F(Advance, ANextVisitPastTheLatestTimeIsRefused) {
  instance = shuttle();
  instance.mutable_customers(0)->set_min_time_between_visits(1e12);
  instance.mutable_vehicle_types(0)->mutable_compartments(0)->set_capacity(2);
  plan = solved(instance);
  ASSERT_EQ(plan.routes(0).trips_size(), 2);
  const double first_visit = plan.routes(0).trips(0).stops(0).service_start();
  EXPECT_THAT(errors_of(advance(instance, plan, first_visit + 1)),
              ElementsAre(testing::StartsWith("LIMIT_EXCEEDED")));
}

TEST_F(Advance, TheOtherVehiclesKeepTheirNames) {
  const v1::Instance now = at(13).instance();
  const v1::Solution sketch =
      from_text<v1::Solution>(R"(routes { vehicle_name: "truck 2" stops { customer: "far" } })");
  const v1::Route route = evaluate(now, sketch).result.plan().routes().at(0);
  EXPECT_EQ(route.vehicle_type(), "truck");
  EXPECT_EQ(route.vehicle_name(), "truck 2");
}

TEST_F(Advance, ARemainderStaysValidWhenItsPromisesAreOutdated) {
  v1::Remainder rest = at(13);
  v1::Instance& now = *rest.mutable_instance();
  now.mutable_baseline()->set_vehicle_change_cost(5);
  v1::VehicleType& broken = *now.mutable_vehicle_types(1);
  *now.add_vehicle_types() = now.vehicle_types(0);
  now.mutable_vehicle_types(2)->set_id("spare");
  broken.set_count(0);
  broken.clear_under_way();
  broken.mutable_compartments(0)->clear_on_board();
  v1::SolveOptions options = brief();
  *options.mutable_initial_plan() = rest.plan();
  const v1::Solution replanned = solved(now, options);
  EXPECT_EQ(replanned.status(), v1::Solution::STATUS_COMPLETE);
  EXPECT_EQ(replanned.costs().promises(), 5);
  now.mutable_customers()->RemoveLast();
  EXPECT_EQ(solved(now, options).cost(), 0);
}

TEST_F(Advance, ThePlantGoesOnProducingAndABegunCallKeepsItsBerth) {
  instance.mutable_locations(1)->set_berths(1);
  instance.mutable_depots(0)->mutable_stock(0)->add_production()->set_rate(2);
  const v1::Instance now = at(13).instance();
  EXPECT_EQ(now.depots(0).stock(0).ShortDebugString(),
            R"(product: "oil" quantity: 47 production { start: 13 rate: 2 })");
  EXPECT_EQ(now.locations(1).bookings().at(0).ShortDebugString(), "start: 12 end: 15");
}

TEST_F(Advance, ABreachThatIsStillToComeIsAWarning) {
  instance.mutable_customers(1)->add_time_windows()->set_end(24);
  const auto reply = advance(instance, plan, 13);
  EXPECT_THAT(listed(reply.result.plan().warnings()),
              ElementsAre("TIME_WINDOW routes[0].trips[0].stops[0].service_start"));
  EXPECT_THAT(at(26).plan().warnings(), IsEmpty());
}

TEST_F(Advance, APlanWhoseTimesRunBackwardsOrABadTimeIsRefused) {
  EXPECT_THAT(errors_of(advance(instance, plan, std::nan(""))), ElementsAre("NOT_FINITE time"));
  EXPECT_THAT(errors_of(advance(instance, plan, -1)), ElementsAre("OUT_OF_RANGE time"));
  plan.mutable_routes(0)->set_end_time(27);
  EXPECT_THAT(errors_of(advance(instance, plan, 1)), ElementsAre("TIMING plan.routes[0].end_time"));
}

}  // namespace
}  // namespace hpso::client
