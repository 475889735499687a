// The search's running figures, against those that the checker works out from scratch.
#include <gtest/gtest.h>

#include "property/search_seeds.h"
#include "search/rig.h"
#include "search/search.h"
#include "support/allocation_count.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

using test::RoundKind;

void expect_true_score(const Rig& rig, const Solution& solution) {
  const Score real = rig.checked(solution);
  const Score claimed = rig.claimed(solution);
  const double rounding = 1e-6 * (1 + std::abs(real.cost));
  ASSERT_NEAR(to_units(claimed.undelivered), to_units(real.undelivered), 1e-3);
  ASSERT_GE(claimed.cost, real.cost - rounding);
  // The final timetable can use the makespan of other routes, and looks harder for good breaks.
  const Problem& problem = rig.data.problem;
  const auto takes_breaks = [](const VehicleType& type) { return !type.break_rules.empty(); };
  if (problem.makespan_cost > 0 || std::ranges::any_of(problem.vehicle_types, takes_breaks)) return;
  ASSERT_LE(claimed.cost, real.cost + rounding);
}

TEST(Annealer, KeepsEveryRuleAndATrueScoreAfterEachStep) {
  for (const std::uint64_t seed : test::search_seeds(150)) {
    SCOPED_TRACE(seed);
    const Problem problem =
        test::random_problem(seed + 5'000'000, test::kSmallProblem,
                             seed % 2 == 0 ? test::RuleGroups{} : test::kDayRules);
    Rig rig(problem, seed);
    for (int round = 0; rig.can_search() && round < 12; ++round) {
      rig.step(10, 0);
      expect_true_score(rig, rig.annealer.plan().copy());
      expect_true_score(rig, rig.annealer.best());
    }
  }
}

TEST(Annealer, NeverTakesAPlanThatExceedsALimitForItsBest) {
  int infeasible = 0;
  for (const std::uint64_t seed : test::search_seeds(120)) {
    SCOPED_TRACE(seed);
    const Problem problem =
        test::random_problem(seed + 9'000'000, test::kSmallProblem,
                             seed % 2 == 0 ? test::RuleGroups{} : test::kDayRules);
    Rig rig(problem, seed);
    if (!rig.can_search()) continue;
    for (int round = 0; round < 10; ++round) {
      rig.step(20, 0, 2);
      infeasible += rig.annealer.plan().is_feasible() ? 0 : 1;
      expect_true_score(rig, rig.annealer.best());
    }
    rig.step(0, 1, 2);
    ASSERT_TRUE(rig.annealer.plan().is_feasible());
    expect_true_score(rig, rig.annealer.plan().copy());
  }
  EXPECT_GT(infeasible, kVerifies ? 12 : 50);
}

// Whoever cancels gets the best so far, so that must not wait for the search to become strict.
TEST(Annealer, ALongRunImprovesItsBestPlanEarly) {
  if (kVerifies) GTEST_SKIP() << "verifying so many steps takes minutes";
  const Problem problem = test::delivery_round(RoundKind::kDispatch, 600);
  constexpr std::int64_t kSteps = 120'000;
  Control control;
  optimise(problem, {}, {kSteps, 0, 1}, control);
  const auto best_after = [&](std::int64_t steps) {
    Cost best = kInfinity;
    for (const Progress& progress : control.history()) {
      if (progress.iterations <= steps) best = progress.best.cost;
    }
    return best;
  };
  EXPECT_LT(best_after(kSteps / 4), 0.99 * best_after(kSteps / 20));
}

TEST(Annealer, StopsAllocatingOnceItsBuffersHaveGrown) {
  if (kVerifies) GTEST_SKIP() << "the verification of each step allocates";
  for (const RoundKind kind : {RoundKind::kOneVisit, RoundKind::kBulk, RoundKind::kWindows}) {
    const Problem problem = test::delivery_round(kind, 30);
    const std::int64_t at_start = test::allocation_count();
    Rig rig(problem);
    rig.step(5'000, 0.3, 1);
    rig.step(5'000);
    const std::int64_t warm = test::allocation_count();
    ASSERT_GT(warm, at_start) << "allocations are not being counted";
    rig.step(2'000, 0.9, 1);
    rig.step(2'000, 1);
    EXPECT_EQ(test::allocation_count(), warm);
  }
}

}  // namespace
}  // namespace hpso::search
