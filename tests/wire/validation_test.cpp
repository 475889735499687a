#include <google/protobuf/descriptor.h>

#include <array>
#include <cmath>
#include <functional>
#include <set>

#include "wire/cases.h"

namespace hpso::client {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

TEST(Validation, IdsMustBeGivenAndDistinct) {
  EXPECT_THAT(
      errors(shuttle(R"(
    products { id: "oil" } products {}
    locations { id: "port" point {} }
    networks {} networks {}
    depots { id: "home" stock { product: "oil" } stock { product: "oil" } }
    customers { id: "port" demands { product: "oil" } demands { product: "oil" } demands {} }
    vehicle_types { id: "ship" compartments { capacity: 1 } })")),
      UnorderedElementsAre(
          "DUPLICATE_ID products[1].id", "MISSING_VALUE products[2].id",
          "DUPLICATE_ID locations[2].id", "DUPLICATE_ID networks[1].id",
          "DUPLICATE_ID depots[1].id", "DUPLICATE_ID depots[1].stock[1].product",
          "DUPLICATE_ID customers[1].id", "DUPLICATE_ID customers[1].demands[1].product",
          "MISSING_VALUE customers[1].demands[2].product", "DUPLICATE_ID vehicle_types[1].id"));
}

TEST(Validation, EveryReferenceMustResolve) {
  const v1::Instance instance = shuttle(R"(
    products { id: "gas" incompatible_with: ["oil", "?"] }
    depots { id: "d" stock { product: "?" } }
    customers { id: "c" location: "?" demands { product: "?" } allowed_vehicle_types: "?" }
    vehicle_types { id: "v" compartments { capacity: 1 allowed_products: "?" } depot: "?"
                    load_depots: "?" start_location: "?" end_location: "?" network: "?" })");
  Lines expected;
  for (const char* path :
       {"products[1].incompatible_with[1]", "depots[1].location", "depots[1].stock[0].product",
        "customers[1].location", "customers[1].demands[0].product",
        "customers[1].allowed_vehicle_types[0]",
        "vehicle_types[1].compartments[0].allowed_products[0]", "vehicle_types[1].depot",
        "vehicle_types[1].load_depots[0]", "vehicle_types[1].start_location",
        "vehicle_types[1].end_location", "vehicle_types[1].network"}) {
    expected.push_back(std::string("UNKNOWN_ID ") + path);
  }
  EXPECT_EQ(errors(instance), expected);
}

// Visits each single number field of the message and of the last entry of each of its parts.
// Positions may be negative, and locks and tanks have tests of their own.
void for_each_number(
    Message& message, const std::string& prefix,
    const std::function<void(Message&, const FieldDescriptor*, std::string)>& visit) {
  const std::set<std::string> left_out = {"point", "lat_lng", "locked_trips", "tank"};
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  for (int index = 0; index < message.GetDescriptor()->field_count(); ++index) {
    const FieldDescriptor* field = message.GetDescriptor()->field(index);
    if (left_out.contains(field->name())) continue;
    const std::string path = prefix + field->name();
    if (field->type() == FieldDescriptor::TYPE_MESSAGE && field->is_repeated()) {
      const int last = reflection.FieldSize(message, field) - 1;
      ASSERT_GE(last, 0) << path << " needs an entry in this test";
      for_each_number(*reflection.MutableRepeatedMessage(&message, field, last),
                      path + "[" + std::to_string(last) + "].", visit);
    } else if (field->type() == FieldDescriptor::TYPE_MESSAGE) {
      for_each_number(*reflection.MutableMessage(&message, field), path + ".", visit);
    } else if (!field->is_repeated() && (field->type() == FieldDescriptor::TYPE_DOUBLE ||
                                         field->type() == FieldDescriptor::TYPE_INT32)) {
      visit(message, field, path);
    }
  }
}

// By reflection, so that a field added to the schema cannot go unread.
TEST(Validation, NoNumberMayBeNegativeOrNotFinite) {
  v1::Instance instance = shuttle(R"(
    networks { periods {} }
    changeovers { from_product: "oil" to_product: "oil" }
    baseline { promises { customer: "port" } }
    locations { id: "quay" point {} berths: 1 bookings {} departure_windows {} }
    depots { id: "d" location: "home" stock { product: "oil" quantity: 0 production {} }
             time_windows {} load_limits {} }
    customers { id: "c" location: "port" demands { product: "oil" shortfall_cost: 1 }
                time_windows {} load_limits {} }
    vehicle_types { id: "v" compartments { capacity: 1 } overtime { time: 1 cost: 1 }
                    break_rules { duration: 1 window { end: 1 } } })");
  int fields = 0;
  for_each_number(instance, "",
                  [&](Message& owner, const FieldDescriptor* field, const auto& path) {
                    const std::unique_ptr<Message> original(owner.New());
                    original->CopyFrom(owner);
                    if (field->type() == FieldDescriptor::TYPE_INT32) {
                      owner.GetReflection()->SetInt32(&owner, field, -1);
                    } else {
                      for (const double bad : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
                        owner.GetReflection()->SetDouble(&owner, field, bad);
                        EXPECT_THAT(errors(instance), ElementsAre("NOT_FINITE " + path));
                      }
                      owner.GetReflection()->SetDouble(&owner, field, -1);
                    }
                    EXPECT_THAT(errors(instance), ElementsAre("OUT_OF_RANGE " + path));
                    // Puts back the one field, as the walk holds pointers to the others.
                    owner.GetReflection()->SwapFields(&owner, original.get(), {field});
                    ++fields;
                  });
  EXPECT_GE(fields, 73);
}

TEST(Validation, DivisorsAndCapacitiesMustBeAboveZero) {
  EXPECT_THAT(errors(shuttle(R"(
    products { id: "air" density: 0 }
    depots { id: "port" load_rate: 0 }
    customers { id: "home" discharge_rate: 0 }
    vehicle_types { id: "raft" compartments {} speed: 0 })")),
              ElementsAre("OUT_OF_RANGE products[1].density", "OUT_OF_RANGE depots[1].load_rate",
                          "OUT_OF_RANGE customers[1].discharge_rate",
                          "OUT_OF_RANGE vehicle_types[1].compartments[0].capacity",
                          "OUT_OF_RANGE vehicle_types[1].speed"));
}

TEST(Validation, ContradictionsAreRefused) {
  EXPECT_THAT(
      errors(shuttle(R"(
    products { id: "gas" incompatible_with: "gas" }
    locations { id: "globe" lat_lng {} }
    customers { id: "home" time_windows { start: 2 end: 1 } }
    vehicle_types { id: "raft" open_end: true end_location: "home" })")),
      ElementsAre("CONFLICT products[1].incompatible_with[0]", "CONFLICT locations[2].lat_lng",
                  "CONFLICT customers[1].time_windows[0].end",
                  "MISSING_VALUE vehicle_types[1].compartments",
                  "CONFLICT vehicle_types[1].open_end"));
}

TEST(Validation, PositionsAndMatrices) {
  EXPECT_THAT(
      errors(from_text<v1::Instance>(R"(
    units { distance: "furlong" }
    locations { id: "a" lat_lng { latitude: 106.8 longitude: -181 } }
    locations { id: "b" }
    networks { id: "short" distances: [0, 1, 1] }
    networks { id: "odd" durations: [0, nan, -1, 0] })")),
      ElementsAre("OUT_OF_RANGE locations[0].lat_lng.latitude",
                  "OUT_OF_RANGE locations[0].lat_lng.longitude", "MISSING_VALUE locations[1]",
                  "OUT_OF_RANGE units.distance", "WRONG_SIZE networks[0].distances",
                  "NOT_FINITE networks[1].durations[1]", "OUT_OF_RANGE networks[1].durations[2]"));
}

TEST(Validation, DemandNeedsADepotAndAFleet) {
  v1::Instance instance = shuttle();
  instance.clear_depots();
  instance.clear_vehicle_types();
  EXPECT_THAT(errors(instance), ElementsAre("MISSING_VALUE depots", "MISSING_VALUE vehicle_types"));
}

TEST(Validation, MagnitudesAreLimitedButUpperBoundsAreNot) {
  EXPECT_THAT(
      errors(shuttle(R"(
    locations { id: "far" point { x: -2e12 } }
    depots { id: "far" service_time: 2e12 stock { product: "oil" quantity: 1e300 } }
    vehicle_types { id: "v" compartments { capacity: 2e10 } fixed_cost: 2e15 count: 1000000
                    max_distance: 1e300 max_payload: 1e300 shift { end: 1e300 } })")),
      ElementsAre("LIMIT_EXCEEDED locations[2].point.x", "LIMIT_EXCEEDED depots[1].service_time",
                  "LIMIT_EXCEEDED vehicle_types[1].compartments[0].capacity",
                  "LIMIT_EXCEEDED vehicle_types[1].fixed_cost", "LIMIT_EXCEEDED vehicle_types"));
}

TEST(Validation, CountsAreLimited) {
  v1::Instance instance = shuttle();
  v1::VehicleType& ship = *instance.mutable_vehicle_types(0);
  while (ship.compartments_size() < 64) ship.add_compartments()->set_capacity(1e10);
  for (int copy = 0; copy < 99; ++copy) {
    v1::Customer& customer = *instance.add_customers() = instance.customers(0);
    customer.set_id(std::to_string(copy));
    customer.set_location("port");
    customer.mutable_demands(0)->set_quantity(1e10);
  }
  EXPECT_THAT(errors(instance), IsEmpty());

  instance.mutable_customers(0)->mutable_demands(0)->set_quantity(1e10);
  *instance.add_customers() = instance.customers(1);
  instance.mutable_customers(100)->set_id(std::string(1001, 'x'));
  EXPECT_THAT(errors(instance),
              ElementsAre("LIMIT_EXCEEDED customers[100].id", "LIMIT_EXCEEDED customers"));
  ship.add_compartments()->set_capacity(1);
  EXPECT_THAT(errors(instance), ElementsAre("LIMIT_EXCEEDED vehicle_types[0].compartments"));
}

TEST(Validation, TheListOfErrorsEnds) {
  v1::Instance instance;
  const std::vector<double> cells(20'000, -1);
  instance.add_networks()->mutable_distances()->Add(cells.begin(), cells.end());
  const Lines found = errors(instance);
  ASSERT_EQ(found.size(), 10'001U);
  EXPECT_EQ(found.back(), "LIMIT_EXCEEDED ");
}

TEST(Validation, Options) {
  EXPECT_THAT(
      errors_of(solve(shuttle(), brief("time_limit_seconds: 0 iteration_limit: -1 threads: -1 "
                                       "sequence { strategy: LOADING_STRATEGY_S1 }"))),
      ElementsAre("OUT_OF_RANGE options.time_limit_seconds", "OUT_OF_RANGE options.iteration_limit",
                  "OUT_OF_RANGE options.threads", "UNSUPPORTED options.sequence"));
  EXPECT_THAT(errors_of(solve(shuttle(), brief("algorithm: ALGORITHM_NEH initial_plan {}"))),
              ::testing::Contains("UNSUPPORTED options.initial_plan"));
}

TEST(Validation, Changeovers) {
  EXPECT_THAT(errors(shuttle(R"(
    changeovers { from_product: "oil" to_product: "?" }
    changeovers { from_product: "oil" to_product: "oil" time: 1 }
    changeovers { from_product: "oil" to_product: "oil" cost: 1 })")),
              ElementsAre("UNKNOWN_ID changeovers[0].to_product", "DUPLICATE_ID changeovers[2]"));
}

TEST(Validation, TheDispatchersRulesForAVehicle) {
  for (
      const auto& [fields, code, path] : std::vector<std::array<std::string, 3>>{
          {"compartments { capacity: 1 min_load: 2 }", "CONFLICT", "compartments[1].min_load"},
          {R"(compartments { capacity: 1 last_product: "?" })", "UNKNOWN_ID",
           "compartments[1].last_product"},
          {R"(compartments { capacity: 1 last_product: "oil" on_board: 1 })", "CONFLICT",
           "compartments[1].on_board"},
          {"under_way: true compartments { capacity: 1 on_board: 1 }", "MISSING_VALUE",
           "compartments[1].last_product"},
          {"under_way: true count: 2", "CONFLICT", "under_way"},
          {"break_rules { duration: 1 }", "MISSING_VALUE", "break_rules[0]"},
          {"break_rules { max_work: 1 }", "OUT_OF_RANGE", "break_rules[0].duration"},
          {"break_rules { duration: 1 max_driving: nan }", "NOT_FINITE",
           "break_rules[0].max_driving"},
          {"break_rules { duration: 1 max_work: 2 used: 3 }", "CONFLICT", "break_rules[0].used"},
          {"break_rules { duration: 1 window { start: 2 } }", "MISSING_VALUE",
           "break_rules[0].window.end"},
          {R"(locked_trips { depot: "home" })", "MISSING_VALUE", "locked_trips[0].stops"},
          {R"(locked_trips { stops { customer: "port" deliveries { product: "oil" quantity: 1 } } })",
           "MISSING_VALUE", "locked_trips[0].depot"},
          {R"(locked_trips { depot: "home" stops { customer: "port"
                 deliveries { compartment: 1 product: "oil" quantity: 1 } } })",
           "OUT_OF_RANGE", "locked_trips[0].stops[0].deliveries[0].compartment"},
          {R"(locked_trips { depot: "home" stops { customer: "port"
                 deliveries { product: "oil" quantity: 5 } } })",
           "LOCKED_TRIP", "locked_trips[0].stops[0]"}}) {
    v1::Instance instance = shuttle();
    instance.mutable_vehicle_types(0)->MergeFrom(from_text<v1::VehicleType>(fields));
    std::string expected = code;
    expected.append(" vehicle_types[0].").append(path);
    EXPECT_THAT(errors(instance), ElementsAre(expected));
    EXPECT_THAT(errors_of(solve(instance, brief())), ElementsAre(expected));
  }
}

TEST(Validation, BreakRulesAreLimited) {
  v1::Instance instance = shuttle();
  const auto rule = from_text<v1::BreakRule>("duration: 1 max_work: 9");
  for (int count = 0; count < 8; ++count)
    *instance.mutable_vehicle_types(0)->add_break_rules() = rule;
  EXPECT_THAT(errors(instance), IsEmpty());
  *instance.mutable_vehicle_types(0)->add_break_rules() = rule;
  EXPECT_THAT(errors(instance), ElementsAre("LIMIT_EXCEEDED vehicle_types[0].break_rules"));
}

TEST(Validation, RangesAndTanks) {
  for (const auto& [fields, code, path] : std::vector<std::array<std::string, 3>>{
           {"quantity: 2 min_quantity: 1", "CONFLICT", "min_quantity"},
           {"quantity: 2 min_quantity: 3 shortfall_cost: 0", "CONFLICT", "min_quantity"},
           {"quantity: 2 tank { capacity: 1 }", "CONFLICT", "quantity"},
           {"unsplittable: true tank { capacity: 1 }", "CONFLICT", "unsplittable"},
           {"tank { capacity: 1 level: -1 }", "OUT_OF_RANGE", "tank.level"},
           {"tank { capacity: 1 safety_stock: nan }", "NOT_FINITE", "tank.safety_stock"},
           {"tank { capacity: 1 usage { start: -1 } }", "OUT_OF_RANGE", "tank.usage[0].start"},
           {"tank {}", "OUT_OF_RANGE", "tank.capacity"},
           {"tank { capacity: 1 level: 2 }", "CONFLICT", "tank.level"},
           {"tank { capacity: 1 safety_stock: 2 }", "CONFLICT", "tank.safety_stock"},
           {"tank { capacity: 1 usage { start: 2 } usage { start: 2 } }", "CONFLICT",
            "tank.usage[1].start"},
           {"tank { capacity: 1 usage { rate: -1 } }", "OUT_OF_RANGE", "tank.usage[0].rate"},
           {"tank { capacity: 1 usage { rate: 1e10 } }", "LIMIT_EXCEEDED", "tank.usage"},
           {"tank { capacity: 1 holding_cost: inf }", "NOT_FINITE", "tank.holding_cost"},
           {"tank { capacity: 1 refill_cost: -1 }", "OUT_OF_RANGE", "tank.refill_cost"}}) {
    std::string expected = code;
    expected.append(" customers[1].demands[0].").append(path);
    EXPECT_THAT(errors(shuttle(R"(horizon: 10 customers { id: "home" demands { product: "oil" )" +
                               fields + "} }")),
                ElementsAre(expected));
  }
  EXPECT_THAT(errors(shuttle(
                  R"(customers { id: "home" demands { product: "oil" tank { capacity: 1 } } })")),
              ElementsAre("MISSING_VALUE horizon"));
}

}  // namespace
}  // namespace hpso::client
