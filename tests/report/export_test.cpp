#include <gmock/gmock.h>

#include <stdexcept>
#include <utility>

#include "export/catalog.h"
#include "export/plan_csv.h"
#include "export/plan_geojson.h"
#include "report/html_report.h"
#include "report/sample.h"

namespace hpso::output {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

std::string csv_with_customer(const std::string& id, CsvStyle style = CsvStyle::kCommas) {
  v1::Instance instance = sample_instance();
  v1::Solution plan = sample_plan();
  instance.mutable_customers(0)->set_id(id);
  plan.mutable_routes(0)->mutable_trips(0)->mutable_stops(0)->set_customer(id);
  return plan_csv(instance, plan, style);
}

TEST(PlanCsv, HasARowPerDelivery) {
  v1::Instance instance = sample_instance();
  instance.mutable_vehicle_types(0)->set_speed(10);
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
  EXPECT_THAT(plan_csv(instance, sample_plan(), CsvStyle::kSemicolons),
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
  EXPECT_THAT(csv_with_customer("a,=1", CsvStyle::kSemicolons), HasSubstr(";\"a,'=1\";"));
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

TEST(Catalog, APlanOfAnotherInstanceIsRefused) {
  v1::Solution plan = sample_plan();
  plan.mutable_routes(0)->mutable_trips(1)->mutable_stops(0)->set_customer("Z");
  const auto refused = ThrowsMessage<std::invalid_argument>(HasSubstr("no customer \"Z\""));
  EXPECT_THAT([&] { plan_csv(sample_instance(), plan); }, refused);
  EXPECT_THAT([&] { plan_geojson(sample_instance(), plan); }, refused);
  EXPECT_THAT([&] { html_report(sample_instance(), plan); }, refused);
  plan = sample_plan();
  plan.mutable_routes(0)->mutable_trips(0)->mutable_loads(0)->set_compartment(2);
  EXPECT_THROW(html_report(sample_instance(), plan), std::invalid_argument);
}

TEST(PlanGeoJson, HasLinesAndPointsWithLongitudeFirst) {
  const std::string json = plan_geojson(sample_instance(), sample_plan());
  EXPECT_THAT(json, HasSubstr(R"("LineString","coordinates":[[10.0,1.0],[20.0,2.0],[10.0,1.0]])"));
  EXPECT_THAT(json, HasSubstr(R"("loaded":{"oil":0.3},"customers":["A"])"));
  EXPECT_THAT(json, HasSubstr(R"([30.0,3.0]},"properties":{"kind":"customer","id":"B",)"
                              R"("ordered":{"gas":9.0},"shortfall":{"gas":4.0},)"
                              R"("visits":[{"vehicle":"ship 1","trip":2,"stop":1,)"));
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
  EXPECT_THROW(plan_geojson(instance, sample_plan()), std::invalid_argument);
}

TEST(HtmlReport, LeavesOutTheMatrix) {
  v1::Instance instance = sample_instance();
  const std::vector<double> cells(9, 987654);
  instance.add_networks()->mutable_distances()->Add(cells.begin(), cells.end());
  EXPECT_THAT(html_report(instance, sample_plan()), Not(HasSubstr("987654")));
}

}  // namespace
}  // namespace hpso::output
