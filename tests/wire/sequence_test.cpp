// The paper's algorithms through the C ABI: their options, their summary, and what they refuse.
#include <limits>
#include <utility>

#include "wire/cases.h"

namespace hpso::client {
namespace {

// The shuttle, with a second product and a second port. `ship`, `port` and `more` are merged into
// its vehicle type, its first customer and the whole.
v1::Instance two_ports(const std::string& ship = "", const std::string& port = "",
                       const std::string& more = "") {
  v1::Instance instance = shuttle(R"(
    products { id: "gas" }
    locations { id: "far" point { x: 6 y: 8 } }
    customers { id: "far" demands { product: "gas" quantity: 2 } }
    customers { id: "idle" location: "far" max_visits: 1 })" +
                                  more);
  instance.mutable_vehicle_types(0)->MergeFrom(from_text<v1::VehicleType>(ship));
  instance.mutable_customers(0)->MergeFrom(from_text<v1::Customer>(port));
  return instance;
}

v1::SolveOptions paper_options(const std::string& algorithm, const std::string& sequence = "") {
  return brief("algorithm: ALGORITHM_" + algorithm + " sequence {" + sequence + "}");
}

Lines refused(const v1::Instance& instance) {
  return errors_of(solve(instance, paper_options("HPSO")));
}

Lines refused_settings(const std::string& algorithm, const std::string& sequence) {
  return errors_of(solve(two_ports(), paper_options(algorithm, sequence)));
}

TEST(PaperAlgorithms, EachIsSelectableAndReportsItsStages) {
  for (const auto& [algorithm, last_stage] :
       std::vector<std::pair<std::string, std::string>>{{"HPSO", "3-opt"},
                                                        {"NEH", "neh"},
                                                        {"M_NEH", "m-neh"},
                                                        {"PSO", "pso"},
                                                        {"NEH_PSO", "pso"},
                                                        {"THREE_OPT", "3-opt"},
                                                        {"TABU", "tabu"},
                                                        {"GENETIC", "genetic"}}) {
    const v1::Solution plan = solved(two_ports(), paper_options(algorithm));
    EXPECT_EQ(plan.cost(), 30);
    EXPECT_EQ(v1::Algorithm_Name(plan.search().algorithm()), "ALGORITHM_" + algorithm);
    const v1::SequenceSummary& summary = plan.search().sequence();
    EXPECT_THAT(summary.customers(), UnorderedElementsAre("port", "far"));
    ASSERT_FALSE(summary.stages().empty());
    EXPECT_EQ(summary.stages().rbegin()->name(), last_stage);
    EXPECT_EQ(summary.stages().rbegin()->cost(), 30);
  }
}

TEST(PaperAlgorithms, DecodeFollowsTheGivenSequenceAndStrategy) {
  const v1::Solution plan =
      solved(two_ports("compartments { capacity: 10 }"),
             paper_options("DECODE",
                           R"(customers: ["far", "idle", "port"] strategy: LOADING_STRATEGY_S3)"));
  EXPECT_EQ(plan.cost(), 20);
  EXPECT_EQ(plan.routes(0).trips(0).stops(0).customer(), "far");
  EXPECT_EQ(plan.search().sequence().strategy(), v1::LOADING_STRATEGY_S3);
  EXPECT_THAT(plan.search().sequence().customers(), ElementsAre("far", "port"));
  EXPECT_EQ(plan.search().stop_reason(), v1::SearchSummary::STOP_REASON_FINISHED);
}

TEST(PaperAlgorithms, DecodeNeedsEachCustomerOnce) {
  EXPECT_THAT(refused_settings("DECODE", R"(customers: ["port", "atlantis", "port"])"),
              ElementsAre("UNKNOWN_ID options.sequence.customers[1]",
                          "DUPLICATE_ID options.sequence.customers[2]",
                          "MISSING_VALUE options.sequence.customers"));
}

TEST(PaperAlgorithms, EachSettingHasARangeAndItsOwnAlgorithms) {
  struct Setting {
    std::string algorithm, field, least, too_small, most, too_large;
  };
  for (const Setting& setting :
       std::vector<Setting>{{"PSO", "particles", "1", "0", "1000", "1001"},
                            {"PSO", "inertia", "0", "-0.1", "2", "2.1"},
                            {"PSO", "cognitive_weight", "0", "-1", "10", "11"},
                            {"PSO", "social_weight", "0", "-1", "10", "11"},
                            {"PSO", "velocity_limit", "0", "-1", "100", "101"},
                            {"HPSO", "stall_iterations", "1", "0", "2147483647", "-2147483648"},
                            {"M_NEH", "max_branches", "1", "0", "1000", "1001"},
                            {"TABU", "tabu_tenure", "0", "-1", "1000", "1001"},
                            {"TABU", "tabu_candidates", "1", "0", "1000", "100001"},
                            {"GENETIC", "population", "2", "1", "1000", "1001"},
                            {"GENETIC", "crossover_rate", "0", "-1", "1", "1.5"},
                            {"GENETIC", "mutation_rate", "0", "-1", "1", "1.5"}}) {
    const std::string is = setting.field + ": ";
    const std::string path = " options.sequence." + setting.field;
    for (const std::string& value : {setting.least, setting.most}) {
      v1::SolveOptions options = paper_options(setting.algorithm, is + value);
      options.set_iteration_limit(3);
      EXPECT_EQ(solved(two_ports(), options).cost(), 30) << is << value;
    }
    for (const std::string& value : {setting.too_small, setting.too_large}) {
      EXPECT_THAT(refused_settings(setting.algorithm, is + value),
                  ElementsAre("OUT_OF_RANGE" + path));
    }
    EXPECT_THAT(refused_settings("NEH", is + setting.least), ElementsAre("UNSUPPORTED" + path));
  }
  EXPECT_THAT(
      refused_settings("HPSO", R"(inertia: nan customers: "port")"),
      ElementsAre("NOT_FINITE options.sequence.inertia", "UNSUPPORTED options.sequence.customers"));
}

TEST(PaperAlgorithms, RefuseWhatWouldTakeTooMuchMemory) {
  v1::Instance crowd = shuttle();
  for (int index = 0; index < 10'000; ++index) {
    v1::Customer& customer = *crowd.add_customers();
    customer.set_id(std::to_string(index));
    customer.set_location("port");
  }
  EXPECT_THAT(errors_of(solve(crowd, paper_options("PSO", "particles: 1000"))),
              ElementsAre("LIMIT_EXCEEDED options.sequence.particles"));

  v1::Instance thimble = two_ports("compartments { capacity: 10 }");
  thimble.mutable_vehicle_types(0)->mutable_compartments(0)->set_capacity(1e-6);
  EXPECT_THAT(errors_of(solve(thimble, paper_options("NEH", "strategy: LOADING_STRATEGY_S1"))),
              ElementsAre("LIMIT_EXCEEDED options.sequence.strategy"));
}

TEST(PaperAlgorithms, RefuseEachRuleOfAVehicleByItsField) {
  for (const auto& [rule, field] : std::vector<std::pair<std::string, std::string>>{
           {"count: 0", "count"},
           {R"(compartments { capacity: 1 allowed_products: "oil" })",
            "compartments[1].allowed_products"},
           {"max_payload: 5", "max_payload"},
           {"unmetered: true", "unmetered"},
           {R"(load_depots: ["home", "yard"])", "load_depots"},
           {R"(load_depots: "yard")", "load_depots"},
           {R"(start_location: "far")", "start_location"},
           {R"(end_location: "far")", "end_location"},
           {"open_end: true", "open_end"},
           {"max_trips: 9", "max_trips"},
           {"shift { end: 99 }", "shift.end"},
           {"max_duration: 99", "max_duration"},
           {"max_distance: 99", "max_distance"},
           {"cost_per_time: 1", "cost_per_time"},
           {"compartments { capacity: 1 min_load: 1 }", "compartments[1].min_load"},
           {"break_rules { duration: 1 max_driving: 99 }", "break_rules"},
           {"under_way: true", "under_way"},
           {"overtime { time: 1 cost: 1 }", "overtime"},
           {"return_cost: 1", "return_cost"},
           {"empty_speed: 2", "empty_speed"},
           {"empty_cost_per_distance: 2", "empty_cost_per_distance"},
           {R"(locked_trips { depot: "home" stops { customer: "port"
                 deliveries { product: "oil" quantity: 1 } } })",
            "locked_trips"}}) {
    EXPECT_THAT(refused(two_ports(rule, "", R"(depots { id: "yard" location: "far" })")),
                ElementsAre("UNSUPPORTED vehicle_types[0]." + field));
  }
}

TEST(PaperAlgorithms, RefuseAllOtherRulesAtOnce) {
  v1::Instance instance = two_ports("", R"(
    time_windows { end: 99 } max_visits: 2 allowed_vehicle_types: "barge"
    demands { product: "gas" quantity: 1 unsplittable: true min_drop: 1 shortfall_cost: 0 })",
                                    R"(
    makespan_cost: 1
    products { id: "acid" incompatible_with: "oil" }
    vehicle_types { id: "barge" compartments { capacity: 5 } })");
  instance.mutable_depots(0)->MergeFrom(
      from_text<v1::Depot>(R"(time_windows { end: 99 } stock { product: "oil" })"));
  Lines expected;
  for (const char* path :
       {"vehicle_types", "makespan_cost", "products[2].incompatible_with", "depots[0].time_windows",
        "depots[0].stock", "customers[0].time_windows", "customers[0].max_visits",
        "customers[0].allowed_vehicle_types", "customers[0].demands[1].unsplittable",
        "customers[0].demands[1].min_drop", "customers[0].demands[1].shortfall_cost"}) {
    expected.push_back(std::string("UNSUPPORTED ") + path);
  }
  EXPECT_EQ(refused(instance), expected);
}

TEST(PaperAlgorithms, RefuseTheDispatchersRulesAndTanks) {
  v1::Instance instance = two_ports("", R"(
    due_time: 1 lateness_cost: 1 min_time_between_visits: 1 load_limits { max_weight: 9 }
    demands { product: "gas" tank { capacity: 1 } })",
                                    R"(
    horizon: 9
    changeovers { from_product: "oil" to_product: "gas" cost: 1 })");
  instance.mutable_locations(1)->set_access_cost(1);
  instance.mutable_depots(0)->add_load_limits()->set_max_weight(9);
  Lines expected;
  for (const char* path : {"changeovers", "locations[1].access_cost", "depots[0].load_limits",
                           "customers[0].due_time", "customers[0].min_time_between_visits",
                           "customers[0].load_limits", "customers[0].demands[1].tank"}) {
    expected.push_back(std::string("UNSUPPORTED ") + path);
  }
  EXPECT_EQ(refused(instance), expected);
}

TEST(PaperAlgorithms, RefusePromisesSharedSitesAndTraffic) {
  v1::Instance instance = two_ports("", R"(allowed_vehicles: "ship" all_or_nothing: true)", R"(
    networks { periods { start: 1 factor: 2 } }
    baseline { vehicle_change_cost: 1 promises { customer: "port" vehicle: "ship" } })");
  instance.mutable_locations(1)->MergeFrom(
      from_text<v1::Location>("berths: 1 departure_windows { end: 9 }"));
  instance.mutable_depots(0)->MergeFrom(from_text<v1::Depot>(
      R"(stock { product: "oil" quantity: 0 production { rate: 1 } } stock { product: "gas" })"));
  Lines expected;
  for (const char* path : {"locations[1].berths", "locations[1].departure_windows",
                           "networks[0].periods", "baseline", "depots[0].stock[0].production",
                           "customers[0].allowed_vehicles", "customers[0].all_or_nothing"}) {
    expected.push_back(std::string("UNSUPPORTED ") + path);
  }
  EXPECT_EQ(refused(instance), expected);
}

TEST(PaperAlgorithms, HonourCostsAndTimesThatBindNothing) {
  v1::Instance instance = two_ports(
      R"(count: 3 speed: 5 shift { start: 1 } start_location: "home"
         fixed_cost: 1000 cost_per_trip: 100 cost_per_distance: 2)",
      R"(visit_cost: 7 service_time: 3 discharge_rate: 2 release_time: 50 allowed_vehicle_types: "ship")");
  instance.mutable_depots(0)->MergeFrom(from_text<v1::Depot>(
      R"(load_rate: 1 stock { product: "oil" quantity: 4 } stock { product: "gas" })"));
  const v1::Solution plan = solved(instance, paper_options("HPSO"));
  EXPECT_EQ(plan.cost(), 1000 + 2 * 100 + 2 * 30 + 7);
  EXPECT_EQ(plan.search().sequence().stages(0).cost(), plan.cost());
}

TEST(PaperAlgorithms, NeedLinksWithTheDepotOrShortestPaths) {
  v1::Instance instance =
      two_ports("", "", "networks { distances: [0, 5, inf, 5, 0, 5, 10, 5, 0] }");
  EXPECT_THAT(refused(instance), ElementsAre("UNSUPPORTED networks[0].distances[2]"));
  instance.mutable_networks(0)->set_shortest_paths(true);
  EXPECT_EQ(solved(instance, paper_options("HPSO")).cost(), 30);

  instance.mutable_networks(0)->set_distances(5, std::numeric_limits<double>::infinity());
  const v1::Solution partial = solved(instance, paper_options("HPSO"));
  EXPECT_EQ(partial.cost(), 10);
  ASSERT_EQ(partial.shortfalls_size(), 1);
  EXPECT_EQ(partial.shortfalls(0).code(), v1::Shortfall::CODE_UNREACHABLE);
}

}  // namespace
}  // namespace hpso::client
