// The search delivers everything where a plan is known to.
#include <gtest/gtest.h>

#include "property/properties.h"
#include "property/search_seeds.h"
#include "search/planted_problem.h"
#include "search/search.h"

namespace hpso::search {
namespace {

// Runs of growing length, since most problems need few steps.
bool finds_complete_plan(const Problem& problem, std::uint64_t seed, std::int64_t most_steps) {
  for (std::int64_t steps = std::min<std::int64_t>(most_steps / 64, 250); steps <= most_steps;
       steps *= 4) {
    Control control;
    const Itinerary found = optimise(problem, {}, {steps, seed, 1}, control);
    if (test::checked_score(problem, found).undelivered == 0) return true;
  }
  return false;
}

TEST(Completeness, ForEachPairOfRules) {
  const auto count = static_cast<int>(test::kRuleNames.size());
  for (const std::uint64_t round : test::seeds(1)) {
    for (int first = 0; first < count; ++first) {
      for (int second = first + 1; second < count; second += kVerifies ? 4 : 1) {
        const std::uint64_t seed = (round * count + first) * count + second;
        SCOPED_TRACE(testing::Message() << test::kRuleNames[first] << " and "
                                        << test::kRuleNames[second] << ", seed " << seed);
        const auto [problem, plan] = test::planted_problem(
            seed, {static_cast<test::Rule>(first), static_cast<test::Rule>(second)}, 2);
        ASSERT_EQ(test::checked_score(problem, plan).undelivered, 0);
        EXPECT_TRUE(finds_complete_plan(problem, seed, 64'000));
      }
    }
  }
}

TEST(Completeness, WhereOnlyAFlushLiftsABan) {
  Problem problem = test::road_problem(3);
  problem.changeovers = {{0, 2, 0, 0, true}};
  test::add_customer(problem, 10, {0, 0, 19});
  test::add_customer(problem, 20, {0, 5});
  VehicleType& type = test::add_vehicle_type(problem, {10, 10});
  type.max_trips = 2;
  for (Compartment& compartment : type.compartments) compartment.last_product = 0;
  EXPECT_TRUE(finds_complete_plan(problem, 0, 640));
}

TEST(Completeness, WhereTheOnlyStartLiesBeyondHundredsOfWindows) {
  Problem problem = test::road_problem();
  for (int day = 0; day < 365; ++day)
    problem.depots[0].windows.push_back({24.0 * day + 8, 24.0 * day + 16});
  test::add_customer(problem, 1, {5}).windows = {{24 * 300 + 9, 24 * 300 + 15}};
  VehicleType& type = test::add_vehicle_type(problem, {10});
  type.max_duration = 10;
  EXPECT_TRUE(finds_complete_plan(problem, 0, 640));

  type.max_duration = kInfinity;
  type.cost_per_time = 1;
  Control control;
  EXPECT_NEAR(test::checked_score(problem, optimise(problem, {}, {10, 0, 1}, control)).cost, 4,
              1e-6);
}

// Neither customer has links both from and to the depot, and the trip has room for only a part.
TEST(Completeness, WhereTwoStopsBridgeEachOthersMissingLinks) {
  Problem problem = test::road_problem();
  test::add_customer(problem, 10, {2}).windows = {{0, 100}};
  test::add_customer(problem, 20, {1});
  test::add_vehicle_type(problem, {2});
  test::link(problem, 0, 1) = kInfinity;
  test::link(problem, 2, 0) = kInfinity;
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    Control control;
    EXPECT_LE(
        test::checked_score(problem, optimise(problem, {}, {1000, seed, 1}, control)).undelivered,
        test::units(1));
  }
}

}  // namespace
}  // namespace hpso::search
