#include "wire/cases.h"

namespace hpso::client {
namespace {

Lines warnings(const v1::Instance& instance) {
  const auto reply = validate(instance);
  EXPECT_EQ(reply.status, HPSO_OK);
  return listed(reply.result.warnings());
}

v1::Instance customers_at(const std::vector<std::pair<double, double>>& degrees) {
  v1::Instance instance;
  for (const auto& [latitude, longitude] : degrees) {
    v1::Location& location = *instance.add_locations();
    location.set_id(std::to_string(instance.locations_size()));
    location.mutable_lat_lng()->set_latitude(latitude);
    location.mutable_lat_lng()->set_longitude(longitude);
    instance.add_customers()->set_id(location.id());
  }
  return instance;
}

TEST(Warnings, AnOrderedProductThatNothingCarries) {
  v1::Instance instance = shuttle(R"(
    products { id: "gas" } products { id: "unordered" }
    customers { id: "home" demands { product: "gas" quantity: 1 } })");
  EXPECT_THAT(warnings(instance), IsEmpty());
  instance.mutable_vehicle_types(0)->mutable_compartments(0)->add_allowed_products("oil");
  EXPECT_THAT(warnings(instance), ElementsAre("PRODUCT_NOT_CARRIED products[1]"));
  EXPECT_EQ(listed(solved(instance).warnings()), warnings(instance));
}

TEST(Warnings, SwappedLatitudeAndLongitude) {
  std::vector<std::pair<double, double>> cities{
      {53.6, 10.0}, {48.1, 11.6}, {52.5, 13.4}, {50.9, 7}};
  EXPECT_THAT(warnings(customers_at(cities)), IsEmpty());
  cities[3] = {7, 50.9};
  const v1::Diagnostics found = validate(customers_at(cities)).result;
  ASSERT_THAT(listed(found.warnings()), ElementsAre("REMOTE_LOCATION locations[3].lat_lng"));
  EXPECT_THAT(found.warnings(0).message(), HasSubstr("swapped"));
}

TEST(Warnings, ANeighbouringTownIsNotRemoteButAnotherContinentIs) {
  std::vector<std::pair<double, double>> places{{52.50, 13.40}, {52.51, 13.40}, {52.50, 13.41}};
  places.emplace_back(51.3, 12.4);
  EXPECT_THAT(warnings(customers_at(places)), IsEmpty());
  places.back() = {0, 0};
  EXPECT_THAT(warnings(customers_at(places)), ElementsAre("REMOTE_LOCATION locations[3].lat_lng"));
}

TEST(Warnings, ARemotePoint) {
  EXPECT_THAT(warnings(shuttle(R"(locations { id: "x" point { x: 9000 } } customers { id: "x" })")),
              ElementsAre("REMOTE_LOCATION locations[2].point"));
}

TEST(Warnings, ANonZeroDiagonalOncePerMatrix) {
  EXPECT_THAT(warnings(shuttle("networks { distances: [0, 1, 1, 2] durations: [3, 1, 1, 3] }")),
              ElementsAre("NONZERO_DIAGONAL networks[0].distances[3]",
                          "NONZERO_DIAGONAL networks[0].durations[0]"));
}

}  // namespace
}  // namespace hpso::client
