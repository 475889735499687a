// That each field reaches the model with the meaning that the schema gives it.
#include "wire/cases.h"

namespace hpso::client {
namespace {

double one_way(const std::string& from, const std::string& to, const std::string& more) {
  v1::Instance instance = shuttle(more);
  *instance.mutable_locations(0) = from_text<v1::Location>("id: 'home' " + from);
  *instance.mutable_locations(1) = from_text<v1::Location>("id: 'port' " + to);
  instance.mutable_vehicle_types(0)->set_open_end(true);
  return solved(instance).distance();
}

TEST(Meaning, GreatCirclesFollowTheUnit) {
  const auto equator_to_pole = [](const std::string& unit) {
    return one_way("lat_lng { longitude: -70 }", "lat_lng { latitude: 90 }",
                   "units { distance: '" + unit + "' }");
  };
  EXPECT_NEAR(equator_to_pole(""), 10007.5572, 1e-4);
  EXPECT_NEAR(equator_to_pole("m"), 10007557.2, 0.1);
  EXPECT_NEAR(equator_to_pole("mi"), 6218.4077, 1e-4);
  EXPECT_NEAR(equator_to_pole("nmi"), 5403.6485, 1e-4);
  EXPECT_NEAR(one_way("lat_lng { longitude: 179.5 }", "lat_lng { longitude: -179.5 }", ""),
              111.1951, 1e-4);
}

TEST(Meaning, Rounding) {
  const std::string nearest = "networks { rounding: ROUNDING_NEAREST }";
  const std::string down = "networks { rounding: ROUNDING_DOWN decimals: 1 }";
  EXPECT_EQ(one_way("point {}", "point { x: 2.5 }", nearest), 3);
  EXPECT_EQ(one_way("point {}", "point { x: 2.49 }", nearest), 2);
  EXPECT_EQ(one_way("point {}", "point { x: 2.59 }", down), 2.5);
  EXPECT_EQ(one_way("point { x: 0.1 }", "point { x: 0.3 }", down), 0.2);
  // The root of the sum of squares is one bit off here, on the other side of a half.
  EXPECT_EQ(one_way("point { x: 9.8 }", "point { x: 10.5 y: 2.4 }", nearest), 2);
  EXPECT_EQ(one_way("point { x: 0.3 y: 2.9 }", "point { x: 0.6 y: 3.3 }", nearest), 1);
}

TEST(Meaning, ShortestPathsCarryTheirDurations) {
  const v1::Instance instance = shuttle(R"(
    locations { id: "strait" }
    networks { distances: [0, inf, 1,  4, 0, 9,  9, 2, 0]
               durations: [0, 1, 10,  40, 0, 1,  1, 20, 0] shortest_paths: true })");
  const v1::Solution plan = solved(instance);
  EXPECT_EQ(plan.distance(), 1 + 2 + 4);
  EXPECT_EQ(plan.routes(0).end_time(), 10 + 20 + 40);
  EXPECT_TRUE(check(instance, plan).result.valid());
}

TEST(Meaning, AnInfiniteDurationIsAMissingLink) {
  const v1::Solution plan = solved(shuttle("networks { durations: [0, inf, 1, 0] }"));
  ASSERT_EQ(plan.shortfalls_size(), 1);
  EXPECT_EQ(plan.shortfalls(0).code(), v1::Shortfall::CODE_UNREACHABLE);
}

TEST(Meaning, DecimalQuantitiesAddUpExactly) {
  v1::Instance instance = shuttle(
      R"(customers { id: "more" location: "port" demands { product: "oil" quantity: 0.2 } })");
  instance.mutable_customers(0)->mutable_demands(0)->set_quantity(0.1);
  instance.mutable_vehicle_types(0)->mutable_compartments(0)->set_capacity(0.3);
  EXPECT_EQ(solved(instance).distance(), 10);
}

TEST(Meaning, TimesAndCosts) {
  const v1::Solution plan = solved(from_text<v1::Instance>(R"(
    products { id: "oil" }
    locations { id: "yard" } locations { id: "quay" } locations { id: "port" }
    networks { id: "unused" distances: [0, 1, 1,  1, 0, 1,  1, 1, 0] }
    networks { id: "sea" distances: [0, 2, 99,  99, 0, 4,  6, 99, 0] }
    depots { id: "yard" }
    depots { id: "plant" location: "quay" service_time: 1 load_rate: 4 }
    customers { id: "port" demands { product: "oil" quantity: 8 } service_time: 3 visit_cost: 7
                discharge_rate: 2 release_time: 20
                time_windows { start: 21 end: 21.5 } time_windows { start: 15 end: 22 } }
    vehicle_types { id: "ship" compartments { capacity: 8 } depot: "plant" network: "sea" speed: 2
                    start_location: "yard" end_location: "yard" shift { start: 5 } fixed_cost: 1000
                    cost_per_distance: 10 cost_per_time: 100 cost_per_trip: 50 }
    makespan_cost: 0.5)"));
  ASSERT_EQ(plan.routes_size(), 1);
  const v1::Route& route = plan.routes(0);
  EXPECT_EQ(route.start_time(), 16);
  EXPECT_EQ(route.trips(0).depot(), "plant");
  EXPECT_EQ(route.trips(0).load_start(), 17);
  EXPECT_EQ(route.trips(0).departure(), 20);
  EXPECT_EQ(route.trips(0).stops(0).service_start(), 22);
  EXPECT_EQ(route.trips(0).stops(0).departure(), 29);
  EXPECT_EQ(route.end_time(), 32);
  EXPECT_EQ(route.cost(), 1000 + 10 * 12 + 100 * 16 + 50 + 7);
  EXPECT_EQ(plan.cost(), route.cost() + 0.5 * 32);
}

// Each change makes the plan of the plain shuttle, with a second product on board, break one rule.
TEST(Meaning, EachRuleReachesTheChecker) {
  v1::Instance plain = shuttle(R"(products { id: "gas" } depots { id: "port" }
    vehicle_types { id: "raft" count: 0 compartments { capacity: 1 } }
    customers { id: "next" location: "port" demands { product: "oil" quantity: 1 }
                demands { product: "gas" quantity: 1 } })");
  plain.mutable_vehicle_types(0)->add_compartments()->set_capacity(1);
  const v1::Solution plan = solved(plain);
  ASSERT_EQ(plan.distance(), 10);

  const auto broken = [&](const auto& pick, const std::string& change) {
    v1::Instance instance = plain;
    EXPECT_TRUE(google::protobuf::TextFormat::MergeFromString(change, pick(instance)));
    const v1::CheckReport report = check(instance, plan).result;
    return report.valid() ? "none" : v1::Diagnostic::Code_Name(report.violations(0).code());
  };
  const auto product = [](v1::Instance& instance) { return instance.mutable_products(0); };
  const auto depot = [](v1::Instance& instance) { return instance.mutable_depots(0); };
  const auto customer = [](v1::Instance& instance) { return instance.mutable_customers(0); };
  const auto ship = [](v1::Instance& instance) { return instance.mutable_vehicle_types(0); };
  EXPECT_EQ(broken(product, "incompatible_with: 'gas'"), "CODE_INCOMPATIBLE_PRODUCTS");
  EXPECT_EQ(broken(depot, "stock { product: 'oil' }"), "CODE_STOCK");
  EXPECT_EQ(broken(depot, "stock [{ product: 'oil' quantity: 4 }, { product: 'gas' }]"),
            "CODE_STOCK");
  EXPECT_EQ(broken(depot, "stock [{ product: 'oil' quantity: 5 }, { product: 'gas' }]"), "none");
  EXPECT_EQ(broken(depot, "time_windows { start: 1 }"), "CODE_TIME_WINDOW");
  EXPECT_EQ(broken(customer, "max_visits: 0"), "CODE_VISITS");
  EXPECT_EQ(broken(customer, "allowed_vehicle_types: 'raft'"), "CODE_ACCESS");
  EXPECT_EQ(broken(ship, "count: 0"), "CODE_FLEET");
  EXPECT_EQ(broken(ship, "max_trips: 0"), "CODE_FLEET");
  EXPECT_EQ(broken(ship, "load_depots: 'port'"), "CODE_ACCESS");
  EXPECT_EQ(broken(ship, "unmetered: true"), "CODE_COMPARTMENT");
  EXPECT_EQ(broken(ship, "max_payload: 5.9"), "CODE_PAYLOAD");
  EXPECT_EQ(broken(ship, "shift { end: 9 }"), "CODE_TIME_WINDOW");
  EXPECT_EQ(broken(ship, "max_duration: 9"), "CODE_ROUTE_LIMIT");
  EXPECT_EQ(broken(ship, "max_distance: 9"), "CODE_ROUTE_LIMIT");
}

TEST(Meaning, DensityDropsAndPricedShortfalls) {
  const auto left = [](const std::string& demand) {
    v1::Instance instance = shuttle();
    instance.mutable_products(0)->set_density(2);
    instance.mutable_vehicle_types(0)->set_max_payload(6);
    instance.mutable_vehicle_types(0)->set_max_trips(1);
    instance.mutable_customers(0)->mutable_demands(0)->MergeFrom(from_text<v1::Demand>(demand));
    return solved(instance).shortfalls(0).quantity();
  };
  EXPECT_EQ(left("min_drop: 3"), 1);
  EXPECT_EQ(left("min_drop: 3.1"), 4);
  EXPECT_EQ(left("unsplittable: true"), 4);
  EXPECT_EQ(left("shortfall_cost: 4"), 1);
  EXPECT_EQ(left("shortfall_cost: 3"), 4);
}

}  // namespace
}  // namespace hpso::client
