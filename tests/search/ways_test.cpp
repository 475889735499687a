#include "search/data/ways.h"

#include <gtest/gtest.h>

#include "control/random.h"

namespace hpso::search {
namespace {

Network scattered_points(bool is_on_sphere, double rounding_scale, double rounding_nudge) {
  Random random(1);
  Network network;
  network.size = 40;
  network.sphere_radius = is_on_sphere ? 6371 : 0;
  network.detour_factor = 1.3;
  network.rounding_scale = rounding_scale;
  network.rounding_nudge = rounding_nudge;
  for (int location = 0; location < network.size; ++location) {
    const double x = random.uniform();
    const double y = random.uniform();
    network.positions.push_back(is_on_sphere ? on_unit_sphere(50 + x, y) : Position{9 * x, 9 * y});
  }
  return network;
}

void expect_close_lower_bounds(const Network& network, bool tabulate) {
  const Places places(network);
  const TravelTable travel({}, network, places, tabulate);
  const Distance slack = 0.01 + (network.rounding_scale > 0 ? 1 / network.rounding_scale : 0);
  for (int here = 0; here < network.size; ++here) {
    with_ways(travel, here, [&](const auto& ways) {
      ASSERT_EQ(ways.least_to(travel.nowhere()), 0);
      for (int place = 0; place < network.size; ++place) {
        const Distance length = network.distance(places.locations[here], places.locations[place]);
        const Distance least = ways.least_to(place);
        ASSERT_EQ(ways.to(place), length);
        ASSERT_EQ(ways.least_from(place, least), least);
        ASSERT_LE(least, length + 1e-12);
        ASSERT_GE(least, length - slack);
      }
    });
  }
}

TEST(Ways, BoundEachDistanceCloselyFromBelow) {
  for (const bool is_on_sphere : {false, true}) {
    for (const auto& [scale, nudge] : {std::pair{0.0, 0.0}, {1.0, 0.5}, {10.0, 1e-9}}) {
      for (const bool tabulate : {false, true})
        expect_close_lower_bounds(scattered_points(is_on_sphere, scale, nudge), tabulate);
    }
  }
}

}  // namespace
}  // namespace hpso::search
