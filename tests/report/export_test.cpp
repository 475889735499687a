#include <utility>

#include "report/sample.h"

namespace hpso::output {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;
using v1::ExportOptions;

std::string plan_csv(const v1::Instance& instance, const v1::Solution& plan,
                     ExportOptions::CsvStyle style = {}) {
  ExportOptions options;
  options.set_csv_style(style);
  return exported(instance, plan, ExportOptions::FORMAT_CSV, options);
}

std::string plan_geojson(const v1::Instance& instance, const v1::Solution& plan) {
  return exported(instance, plan, ExportOptions::FORMAT_GEOJSON);
}

// "path: message" of the only error.
std::string refusal(const v1::Instance& instance, const v1::Solution& plan,
                    const std::string& options = "{}") {
  const wire::Reply reply = export_reply(instance, plan, from_json<ExportOptions>(options));
  if (reply.accepted) return "accepted";
  const auto diagnostics = decoded<v1::Diagnostics>(reply.message);
  EXPECT_EQ(diagnostics.errors_size(), 1);
  return diagnostics.errors(0).path() + ": " + diagnostics.errors(0).message();
}

std::string csv_with_customer(const std::string& id, ExportOptions::CsvStyle style = {}) {
  v1::Instance instance = sample_instance();
  v1::Solution plan = sample_plan();
  instance.mutable_customers(0)->set_id(id);
  plan.mutable_routes(0)->mutable_trips(0)->mutable_stops(0)->set_customer(id);
  return plan_csv(instance, plan, style);
}

TEST(PlanCsv, HasARowPerDelivery) {
  v1::Instance instance = sample_instance();
  instance.mutable_vehicle_types(0)->set_speed(1);
  EXPECT_EQ(plan_csv(instance, sample_plan()),
            "vehicle_type,vehicle,trip,depot,load_start,stop,customer,location,product,quantity,"
            "compartment,arrival,service_start,departure\r\n"
            "ship,1,1,port,1,1,A,quay,oil,0.1,fore,3,3.5,4.25\r\n"
            "ship,1,1,port,1,1,A,quay,oil,0.2,2,3,3.5,4.25\r\n"
            "ship,1,2,port,20,1,B,B,gas,5,2,25,25,26\r\n");
}

TEST(PlanCsv, WritesDatesAndDecimalCommas) {
  v1::Instance instance = sample_instance();
  instance.mutable_units()->set_time("h");
  instance.mutable_units()->set_time_zero("2026-03-02T00:00:00+01:00");
  EXPECT_THAT(plan_csv(instance, sample_plan(), ExportOptions::CSV_STYLE_SEMICOLONS),
              HasSubstr(";oil;0,1;fore;2026-03-02 03:00:00;2026-03-02 03:30:00;"));
}

TEST(PlanCsv, NoCellCanBecomeAFormula) {
  const std::vector<std::pair<std::string, std::string>> cells = {
      {"=1+1", "'=1+1"},       {"+1", "'+1"},
      {"-1", "'-1"},           {"@SUM(A1)", "'@SUM(A1)"},
      {"  =1", "'  =1"},       {"\t=1", "\"'\t'=1\""},
      {"\"=1", R"("'""=1")"},  {"a;=1", "\"a;'=1\""},
      {"a\n=1", "\"a\n'=1\""}, {"\xEF\xBC\x9DSUM", "'\xEF\xBC\x9DSUM"},
      {"a-b=c", "a-b=c"},      {"a, -b", "\"a, -b\""},
  };
  for (const auto& [id, cell] : cells) {
    EXPECT_THAT(csv_with_customer(id), HasSubstr(std::string(",1,").append(cell) + ",quay,"));
  }
  EXPECT_THAT(csv_with_customer("a,=1", ExportOptions::CSV_STYLE_SEMICOLONS),
              HasSubstr(";\"a,'=1\";"));
}

TEST(PlanCsv, TellsEveryVehicleStopAndCompartmentApart) {
  v1::Instance instance = sample_instance();
  v1::Solution plan = sample_plan();
  v1::VehicleType& ship = *instance.mutable_vehicle_types(0);
  ship.add_vehicle_names("Aurora");
  ship.mutable_compartments(0)->set_name("2");
  plan.mutable_routes(0)->mutable_trips(1)->mutable_stops(0)->clear_deliveries();
  EXPECT_THAT(plan_csv(instance, plan), HasSubstr("departure,vehicle_name\r\n"
                                                  "ship,1,1,port,,1,A,quay,oil,0.1,2,,,,Aurora\r\n"
                                                  "ship,1,1,port,,1,A,quay,oil,0.2,#2,,,,Aurora\r\n"
                                                  "ship,1,2,port,,1,B,B,,,,,,,Aurora\r\n"));
}

TEST(PlanCsv, WeightsAreInTheUnitOfQuantitiesUnlessThereAreDensities) {
  v1::Instance instance = sample_instance();
  instance.mutable_units()->set_quantity("t");
  instance.mutable_vehicle_types(0)->set_max_payload(99);
  EXPECT_THAT(plan_csv(instance, sample_plan()), HasSubstr(",t,0.3,t\r\n"));
  instance.mutable_products(0)->set_density(0.8);
  EXPECT_THAT(plan_csv(instance, sample_plan()), HasSubstr(",t,0.24\r\n"));
  instance.mutable_units()->set_weight("kg");
  EXPECT_THAT(plan_csv(instance, sample_plan()), HasSubstr(",t,0.24,kg\r\n"));
}

TEST(PlanCsv, MarksUtf8WhereItMatters) {
  EXPECT_THAT(csv_with_customer("Malm\xC3\xB6"), StartsWith("\xEF\xBB\xBFvehicle_type"));
}

TEST(Catalog, PathsFollowStartsAndEnds) {
  v1::Instance instance = sample_instance();
  const v1::Route route = sample_plan().routes(0);
  EXPECT_THAT(Catalog(instance).path(route, 1), ElementsAre(0, 2, 0));
  instance.mutable_vehicle_types(0)->set_start_location("B");
  instance.mutable_vehicle_types(0)->set_end_location("quay");
  EXPECT_THAT(Catalog(instance).path(route, 0), ElementsAre(2, 0, 1, 0));
  EXPECT_THAT(Catalog(instance).path(route, 1), ElementsAre(0, 2, 1));
  instance.mutable_vehicle_types(0)->set_open_end(true);
  EXPECT_THAT(Catalog(instance).path(route, 1), ElementsAre(0, 2));
}

TEST(Export, RefusesWhatItCannotShow) {
  const v1::Instance instance = sample_instance();
  v1::Solution plan = sample_plan();
  EXPECT_EQ(
      refusal(instance, plan, R"({"vehicles": ["ship", "ship 1"]})"),
      R"(options.vehicles[1]: no vehicle is called "ship 1"; they have names such as "ship")");
  plan.mutable_routes(0)->mutable_trips(1)->mutable_stops(0)->set_customer("Z");
  EXPECT_EQ(refusal(instance, plan),
            "plan.routes[0].trips[1].stops[0].customer: the plan does not "
            R"(match the instance, which has no customer "Z")");
  plan = sample_plan();
  plan.mutable_routes(0)->mutable_trips(0)->mutable_loads(0)->set_compartment(2);
  EXPECT_THAT(refusal(instance, plan), HasSubstr("no compartment with index 2"));
  plan = sample_plan();
  plan.mutable_routes(0)->set_end_time(kInfinity);
  EXPECT_THAT(refusal(instance, plan), StartsWith("plan.routes[0].end_time: it must be finite"));
}

TEST(Export, AStaleListCountsOnlyIfThePlanIsNotWorkedOut) {
  v1::Solution plan = sample_plan();
  plan.add_silos()->set_depot("gone");
  EXPECT_EQ(refusal(sample_instance(), plan), "accepted");
  EXPECT_THAT(refusal(sample_instance(), plan, R"({"skip_check": true})"),
              StartsWith("plan.silos"));
}

TEST(PlanGeoJson, HasLinesAndPointsWithLongitudeFirst) {
  const std::string json = plan_geojson(sample_instance(), sample_plan());
  EXPECT_THAT(json, HasSubstr(R"("LineString","coordinates":[[10.0,1.0],[20.0,2.0],[10.0,1.0]])"));
  EXPECT_THAT(json, HasSubstr(R"("loaded":{"oil":0.3},"customers":["A"])"));
  EXPECT_THAT(json, HasSubstr(R"([30.0,3.0]},"properties":{"kind":"customer","id":"B",)"
                              R"("ordered":{"gas":9.0},"shortfall":{"gas":4.0},)"
                              R"("visits":[{"vehicle":"ship","trip":2,"stop":1,)"));
}

TEST(PlanGeoJson, CutsLinesAtTheAntimeridian) {
  v1::Instance instance = sample_instance();
  instance.mutable_locations(0)->mutable_lat_lng()->set_longitude(179);
  instance.mutable_locations(1)->mutable_lat_lng()->set_longitude(-179);
  EXPECT_THAT(plan_geojson(instance, sample_plan()),
              HasSubstr("[[[179.0,1.0],[180.0,1.5]],[[-180.0,1.5],[-179.0,2.0],[-180.0,1.5]],"
                        "[[180.0,1.5],[179.0,1.0]]]"));
}

TEST(PlanGeoJson, NeedsSomeCoordinates) {
  v1::Instance instance = sample_instance();
  instance.mutable_locations(2)->clear_lat_lng();
  EXPECT_THAT(plan_geojson(instance, sample_plan()),
              HasSubstr(R"("geometry":null,"properties":{"kind":"customer","id":"B")"));
  for (v1::Location& place : *instance.mutable_locations()) place.clear_lat_lng();
  EXPECT_THAT(refusal(instance, sample_plan(), R"({"format": "FORMAT_GEOJSON"})"),
              StartsWith("options.format: GeoJSON needs coordinates"));
}

TEST(HtmlReport, LeavesOutTheMatrix) {
  v1::Instance instance = sample_instance();
  *instance.mutable_networks(0)->mutable_distances(5) = 987654;
  const std::string page = exported(instance, sample_plan(), ExportOptions::FORMAT_UNSPECIFIED);
  EXPECT_THAT(page, StartsWith("<!DOCTYPE html>"));
  EXPECT_THAT(page, Not(HasSubstr("987654")));
}

}  // namespace
}  // namespace hpso::output
