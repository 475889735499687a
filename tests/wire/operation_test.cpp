// What is refused in the fields of a live day and of shared sites, and in sketches and queries.
#include "wire/cases.h"

namespace hpso::client {
namespace {

v1::Solution sketch(const std::string& text) { return from_text<v1::Solution>(text); }
v1::SuggestionQuery query(const std::string& text) { return from_text<v1::SuggestionQuery>(text); }

TEST(Operation, NamesOfVehiclesMustBeKnownWhereTheyAreRules) {
  v1::Instance instance = shuttle(R"(
    vehicle_types { id: "barge" count: 2 vehicle_names: "Anna" compartments { capacity: 1 } }
    baseline { promises { customer: "gone" vehicle: "sold" } promises {} })");
  for (const char* name : {"ship", "Anna", "barge 2", "Berta", "barge"})
    instance.mutable_customers(0)->add_allowed_vehicles(name);
  EXPECT_THAT(errors(instance), ElementsAre("UNKNOWN_ID customers[0].allowed_vehicles[3]",
                                            "UNKNOWN_ID customers[0].allowed_vehicles[4]",
                                            "MISSING_VALUE baseline.promises[1].customer"));
}

TEST(Operation, OvertimeAndLongRoutesMustSayWhen) {
  EXPECT_THAT(errors(shuttle(R"(
    vehicle_types { id: "v" compartments { capacity: 1 } overtime { cost: 1 }
                    break_rules { duration: 1 max_driving: 4 if_longer_than: 6 } })")),
              UnorderedElementsAre("MISSING_VALUE vehicle_types[1].overtime[0]",
                                   "CONFLICT vehicle_types[1].break_rules[0].if_longer_than"));
}

TEST(Operation, ASiloNeedsALevelWithinItsCapacity) {
  EXPECT_THAT(errors(shuttle(R"(
    products { id: "gas" }
    depots { id: "plant" location: "home"
             stock { product: "oil" production { rate: 1 } }
             stock { product: "gas" quantity: 9 capacity: 8 production { rate: 1 } } })")),
              ElementsAre("MISSING_VALUE depots[1].stock[0].quantity",
                          "CONFLICT depots[1].stock[1].quantity"));
}

TEST(Operation, PeriodsRiseAndCloseNoLink) {
  EXPECT_THAT(errors(shuttle(R"(
    networks { id: "sea" periods { start: 5 } periods { start: 4 } periods { start: 6 factor: 0 }
               periods { start: 7 network: "?" } periods { start: 8 network: "ice" } }
    networks { id: "ice" durations: [0, inf, 5, 0] })")),
              UnorderedElementsAre("CONFLICT networks[0].periods[1].start",
                                   "OUT_OF_RANGE networks[0].periods[2].factor",
                                   "UNKNOWN_ID networks[0].periods[3].network",
                                   "CONFLICT networks[0].periods[4].network"));
}

TEST(Operation, ListsAreLimited) {
  v1::Instance instance = shuttle("networks {}");
  instance.mutable_locations(0)->set_berths(1);
  for (int index = 0; index <= 10'000; ++index) {
    instance.mutable_locations(0)->add_bookings();
    instance.mutable_networks(0)->add_periods()->set_start(index);
    if (index <= 64) instance.mutable_vehicle_types(0)->add_overtime()->set_time(index);
  }
  EXPECT_THAT(errors(instance), UnorderedElementsAre("LIMIT_EXCEEDED locations[0].bookings",
                                                     "LIMIT_EXCEEDED networks[0].periods",
                                                     "LIMIT_EXCEEDED vehicle_types[0].overtime"));
}

TEST(Operation, FieldsWithoutEffectGetAWarning) {
  const auto reply = validate(shuttle(R"(
    locations { id: "quay" point { x: 1 } bookings { end: 1 } }
    depots { id: "quay" stock { product: "oil" quantity: 5 lost_production_cost: 1 } })"));
  EXPECT_THAT(listed(reply.result.warnings()),
              UnorderedElementsAre("NO_EFFECT locations[2].bookings",
                                   "NO_EFFECT depots[1].stock[0].lost_production_cost"));
}

TEST(Operation, ASketchNeedsOnlyNamesAndCustomers) {
  const auto reply =
      evaluate(shuttle(), sketch(R"(routes { vehicle_name: "ship" stops { customer: "port" } })"));
  ASSERT_THAT(errors_of(reply), IsEmpty());
  EXPECT_TRUE(reply.result.report().valid());
  EXPECT_EQ(reply.result.plan().costs().distance(), 10);
  EXPECT_EQ(reply.result.plan().routes(0).trips(0).stops(0).deliveries(0).quantity(), 4);
}

TEST(Operation, ASketchWithUnknownIdsIsRefused) {
  EXPECT_THAT(errors_of(evaluate(shuttle(), sketch(R"(
    routes { vehicle_name: "?" stops { customer: "port" } }
    routes { vehicle_type: "ship" trips { depot: "?" stops { customer: "?" } } })"))),
              UnorderedElementsAre("UNKNOWN_ID sketch.routes[0].vehicle_name",
                                   "UNKNOWN_ID sketch.routes[1].trips[0].depot",
                                   "UNKNOWN_ID sketch.routes[1].trips[0].stops[0].customer"));
}

TEST(Operation, AQueryWithUnknownIdsIsRefused) {
  EXPECT_THAT(errors_of(suggest(shuttle(), v1::Solution(),
                                query(R"(customer: "?" vehicles: "?" max_results: 0)"))),
              ElementsAre("UNKNOWN_ID query.customer", "UNKNOWN_ID query.vehicles[0]",
                          "OUT_OF_RANGE query.max_results"));
}

}  // namespace
}  // namespace hpso::client
