// The incremental figures of the search, against those worked out from scratch.
#include <gtest/gtest.h>

#include "property/seeds.h"
#include "search/rig.h"
#include "support/allocation_count.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

using test::RoundKind;

TEST(Annealer, KeepsEveryRuleAndATrueScoreAfterEachStep) {
  for (const std::uint64_t seed : test::seeds(150)) {
    SCOPED_TRACE(seed);
    const Problem problem = test::random_problem(seed + 5'000'000, test::kSmallProblem);
    Rig rig(problem, seed);
    if (rig.setting.fleet.empty()) continue;
    for (int round = 0; round < 12; ++round) {
      rig.step(10, 0);
      for (const Solution& draft : {rig.annealer.plan().copy(), rig.annealer.best()}) {
        const Score real = rig.checked(draft);
        const double rounding = 1e-6 * (1 + real.cost);
        ASSERT_EQ(draft.score.undelivered, real.undelivered);
        ASSERT_GE(draft.score.cost, real.cost - rounding);
        // The search times each route alone; the final timetable can use the makespan of others.
        if (problem.makespan_cost > 0) continue;
        ASSERT_LE(draft.score.cost, real.cost + rounding);
      }
    }
  }
}

// Returns how many stops it could price.
int expect_true_prices(const Problem& problem, std::uint64_t seed) {
  const Rig rig(problem, seed);
  const SearchData& setting = rig.setting;
  WorkingSolution plan(setting);
  plan.load(rig.annealer.best(), Allowance::whole(setting));
  plan.commit();
  Random random(seed);
  InsertionEvaluator placer(plan, random);
  int priced = 0;
  for (int trip = 0; trip < std::ssize(plan.rooms()); ++trip) {
    for (const int customer : setting.customers) {
      if (plan.trip(trip).route == kNone || plan.trip(trip).position_of(customer) != kNone)
        continue;
      std::vector<Quantity> amounts(setting.most_orders);
      amounts[0] = test::units(1);
      const InsertionEvaluator::Spot spot = placer.in_trip(trip, customer, amounts[0], kInfinity);
      const Cost before = plan.cost();
      Cost cheapest = kInfinity;
      for (int position = 1; position <= plan.trip(trip).size() + 1; ++position) {
        plan.deliver(trip, position, customer, amounts.data());
        plan.settle_all();
        const Route& route = plan.route(plan.trip(trip).route);
        if (route.within_limits && route.gaps == 0)
          cheapest = std::min(cheapest, plan.cost() - before);
        plan.rollback();
      }
      EXPECT_EQ(plan.cost(), before);
      if (cheapest == kInfinity) {
        EXPECT_EQ(spot.cost, kInfinity);
      } else {
        EXPECT_NEAR(spot.cost, cheapest, 1e-6);
        ++priced;
      }
    }
  }
  return priced;
}

TEST(InsertionEvaluator, FindsTheCheapestValidPositionAndItsTruePrice) {
  int priced = expect_true_prices(test::delivery_round(RoundKind::kWindows, 40), 0);
  for (const std::uint64_t seed : test::seeds(200)) {
    SCOPED_TRACE(seed);
    Problem problem = test::random_problem(seed + 6'000'000, test::kSmallProblem);
    // Where a detour is quicker than the direct way, a stop can also save time.
    const auto has_shortcuts = [](const Network& network) {
      return !network.distances.empty() || !network.durations.empty() || network.rounding_scale > 0;
    };
    if (std::ranges::none_of(problem.networks, has_shortcuts))
      priced += expect_true_prices(problem, seed);
  }
  EXPECT_GT(priced, 500);
}

TEST(Annealer, StopsAllocatingOnceItsBuffersHaveGrown) {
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
