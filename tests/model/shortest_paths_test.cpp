#include "model/shortest_paths.h"

#include <gtest/gtest.h>

#include "control/random.h"

namespace hpso {
namespace {

bool never_stop() { return false; }

// Each link takes twice as long as it is, so every way does.
Network random_links(int size, double density, bool with_durations, Random& random) {
  Network network;
  network.size = size;
  for (int cell = 0; cell < size * size; ++cell) {
    const double link = random.chance(density) ? 1 + random.below(50) : kInfinity;
    network.distances.push_back(cell % (size + 1) == 0 ? 0 : link);
    if (with_durations) network.durations.push_back(2 * network.distances.back());
  }
  return network;
}

std::vector<Distance> bellman_ford(const Network& links, int source) {
  std::vector<Distance> best(links.size, kInfinity);
  best[source] = 0;
  for (int round = 0; round < links.size; ++round) {
    for (int from = 0; from < links.size; ++from) {
      for (int to = 0; to < links.size; ++to) {
        best[to] = std::min(best[to], best[from] + links.distance(from, to));
      }
    }
  }
  return best;
}

TEST(ShortestPaths, AgreeWithBellmanFord) {
  Random random(1);
  for (int draw = 0; draw < 12; ++draw) {
    const bool with_durations = draw % 2 == 0;
    const Network links =
        random_links(1 + random.below(45), draw % 3 == 0 ? 0.9 : 0.07, with_durations, random);
    Network closed = links;
    ASSERT_TRUE(apply_shortest_paths(closed, never_stop));
    for (int from = 0; from < links.size; ++from) {
      const std::vector<Distance> best = bellman_ford(links, from);
      for (int to = 0; to < links.size; ++to) {
        ASSERT_EQ(closed.distance(from, to), best[to]);
        ASSERT_EQ(closed.duration(from, to, 1), with_durations ? 2 * best[to] : best[to]);
      }
    }
  }
}

TEST(ShortestPaths, TheDirectLinkWinsATieThatRoundingBlurs) {
  Network network;
  network.size = 3;
  network.distances = {0, 0.1, 0.8, 9, 0, 0.7, 9, 9, 0};  // 0.1 + 0.7 < 0.8 in doubles
  network.durations = {0, 5, 1, 9, 0, 5, 9, 9, 0};
  ASSERT_TRUE(apply_shortest_paths(network, never_stop));
  EXPECT_EQ(network.duration(0, 2, 1), 1);
}

TEST(ShortestPaths, OnlyALargeNetworkIsStopped) {
  Random random(2);
  Network small = random_links(20, 0.5, false, random);
  Network large = random_links(251, 0.5, false, random);
  EXPECT_TRUE(apply_shortest_paths(small, [] { return true; }));
  EXPECT_FALSE(apply_shortest_paths(large, [] { return true; }));
}

}  // namespace
}  // namespace hpso
