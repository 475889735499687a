// What the search achieves in a fixed number of steps. Each ceiling is the mean of twenty seeds
// plus three standard errors of the mean that the test takes.
#include <gtest/gtest.h>

#include "property/properties.h"
#include "search/search.h"
#include "search/working/verification.h"
#include "support/delivery_round.h"
#include "support/problem_builder.h"

namespace hpso::search {
namespace {

class Quality : public testing::Test {
 protected:
  void SetUp() override {
    if (kVerifies) GTEST_SKIP() << "verifying so many steps takes minutes";
  }

  static Cost mean_cost(const Problem& problem, std::int64_t steps, int threads) {
    constexpr int kSeeds = 5;
    Cost sum = 0;
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
      Control control;
      const Score score =
          test::checked_score(problem, optimise(problem, {}, {steps, seed, threads}, control));
      EXPECT_EQ(score.undelivered, 0);
      sum += score.cost;
    }
    return sum / kSeeds;
  }
};

Problem week_of_tanks() {
  Problem problem = test::road_problem();
  problem.horizon = 7 * 24;
  Random random(0);
  for (int tank = 0; tank < 20; ++tank) {
    test::add_tank(problem, random.below(201) - 100, 30, 10 + random.below(20),
                   0.2 + 0.3 * random.uniform());
    problem.networks[0].positions[problem.customers.back().location].y = random.below(201) - 100;
  }
  VehicleType& type = test::add_vehicle_type(problem, {60});
  type.count = 3;
  type.speed = 50;
  return problem;
}

TEST_F(Quality, OfADay) {
  EXPECT_LT(mean_cost(test::delivery_round(test::RoundKind::kDispatch, 150), 12'000, 1), 66'200);
}

TEST_F(Quality, OfAWeekOfTanks) { EXPECT_LT(mean_cost(week_of_tanks(), 4'000, 1), 2'890); }

TEST_F(Quality, OfADayOnSeveralThreads) {
  const Problem day = test::delivery_round(test::RoundKind::kDispatch, 150);
  EXPECT_LT(mean_cost(day, 12'000, 2), 67'000);
  EXPECT_LT(mean_cost(day, 12'000, 8), 66'700);
}

}  // namespace
}  // namespace hpso::search
