#include "export/layout.h"

#include <cmath>
#include <limits>
#include <random>

#include "report/sample.h"

namespace hpso::output {
namespace {

using Spots = std::vector<Layout::Spot>;

double between(const Spots& spots, std::size_t a, std::size_t b) {
  return std::hypot(spots[a].x - spots[b].x, spots[a].y - spots[b].y);
}

Spots scattered(int count) {
  std::mt19937 random(count);
  Spots spots(count);
  for (Layout::Spot& spot : spots) {
    spot = {static_cast<double>(random() % 1000), static_cast<double>(random() % 400)};
  }
  return spots;
}

v1::Instance matrix_of(const Spots& spots) {
  v1::Instance instance;
  v1::Network& network = *instance.add_networks();
  for (std::size_t a = 0; a < spots.size(); ++a) {
    instance.add_locations()->set_id(std::to_string(a));
    for (std::size_t b = 0; b < spots.size(); ++b) network.add_distances(between(spots, a, b));
  }
  return instance;
}

TEST(Layout, RecoversAPlaneFromItsDistances) {
  for (const int count : {1, 2, 3, 10, 150}) {
    const Spots truth = scattered(count);
    const Layout layout = lay_out(matrix_of(truth));
    ASSERT_EQ(layout.source, Layout::Source::kDistances);
    for (int a = 0; a < count; ++a) {
      for (int b = 0; b <= a; ++b) {
        ASSERT_NEAR(between(layout.spots, a, b), between(truth, a, b), 1) << count;
      }
    }
  }
}

TEST(Layout, BridgesMissingLinksAndKeepsIslandsApart) {
  v1::Instance instance = matrix_of({{0, 0}, {10, 0}, {20, 0}, {5, 5}});
  for (const int cell : {2, 8, 3, 7, 11, 12, 13, 14}) {
    *instance.mutable_networks(0)->mutable_distances(cell) =
        std::numeric_limits<double>::infinity();
  }
  const Spots spots = lay_out(instance).spots;
  EXPECT_NEAR(between(spots, 0, 2), 20, 2);
  EXPECT_GT(between(spots, 1, 3), 15);
}

TEST(Layout, PlacesASiteWithoutCoordinatesAmongTheOthers) {
  const Spots truth = scattered(12);
  v1::Instance instance = matrix_of(truth);
  for (int i = 1; i < 12; ++i) {  // on another scale than the matrix
    instance.mutable_locations(i)->mutable_point()->set_x(truth[i].x / 10);
    instance.mutable_locations(i)->mutable_point()->set_y(truth[i].y / 10);
  }
  const Spots spots = lay_out(instance).spots;
  EXPECT_NEAR(spots[0].x, truth[0].x / 10, 1);
  EXPECT_NEAR(spots[0].y, truth[0].y / 10, 1);
  EXPECT_EQ(spots[5].x, truth[5].x / 10);
}

TEST(Layout, KeepsNeighboursAcrossTheAntimeridianTogether) {
  const auto instance = from_json<v1::Instance>(R"({"locations": [
    {"lat_lng": {"latitude": 60, "longitude": 179}},
    {"lat_lng": {"latitude": 60, "longitude": -179}}]})");
  const Spots spots = lay_out(instance).spots;
  EXPECT_NEAR(spots[1].x - spots[0].x, 111.2, 0.1);
}

}  // namespace
}  // namespace hpso::output
