// Properties of finishing and repairing that need no search.
#include <gtest/gtest.h>

#include "control/random.h"
#include "plan/order_index.h"
#include "plan/warm_start.h"
#include "property/brute_force.h"
#include "property/properties.h"
#include "property/search_seeds.h"

namespace hpso::test {
namespace {

// Pays no heed to any rule, and has an index out of range here and there.
Plan reckless_plan(const Problem& problem, Random& random) {
  const auto any = [&](const auto& items) {
    const int size = static_cast<int>(items.size());
    return random.chance(0.05) ? random.pick(std::vector{kNone, size}) : random.below(size);
  };
  const auto any_load = [&]() -> Plan::Load {
    const double size = to_units(random.pick(problem.orders).quantity);
    return {random.below(6) - 1, any(problem.products), size * (1.3 * random.uniform() - 0.1)};
  };
  Plan plan;
  plan.routes.resize(1 + random.below(5));
  for (Plan::Route& route : plan.routes) {
    route.vehicle_type = any(problem.vehicle_types);
    route.trips.resize(random.below(5));
    for (Plan::Trip& trip : route.trips) {
      trip.depot = any(problem.depots);
      trip.loads = {any_load(), any_load(), any_load()};
      trip.stops.resize(random.below(6));
      for (Plan::Stop& stop : trip.stops) {
        stop.customer = any(problem.customers);
        stop.deliveries = {any_load(), any_load()};
        stop.service_start = random.chance(0.5) ? 0 : 200 * random.uniform();
      }
    }
  }
  return plan;
}

// The same routes without their own times, as a host might write them.
Plan without_times(Plan plan) {
  for (Plan::Route& route : plan.routes) route.end_time = -1;
  return plan;
}

TEST(PlanProperty, AnyPlanIsRepairedIntoAValidOneThatIsThenKeptWhole) {
  std::size_t routes = 0;
  const std::vector<std::uint64_t> all = seeds(search::kVerifies ? 150 : 2000);
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    const bool plain = seed % 4 == 0;
    const RuleGroups groups = seed % 4 == 1 ? with_operation_rules(kAllRules) : kAllRules;
    const Problem problem = random_problem(seed, kSmallProblem, plain ? RuleGroups{} : groups);
    Random random(seed);
    const Plan reckless = reckless_plan(problem, random);
    EXPECT_FALSE(check(problem, reckless).valid());

    const Itinerary repaired = warm_start_from(problem, reckless).itinerary;
    const Score score = checked_score(problem, repaired);
    const Plan plan = finish(problem, repaired);
    const WarmStart again = warm_start_from(problem, plain ? without_times(plan) : plan);
    EXPECT_TRUE(again.changes.empty());
    EXPECT_TRUE(no_worse(checked_score(problem, again.itinerary), score));
    checked_score(problem, warm_start_from(problem, without_times(plan)).itinerary);
    routes += repaired.routes.size();
  }
  EXPECT_GT(routes, all.size() / 2);
}

TEST(PlanProperty, TimetablesAndProofsAgreeWithBruteForce) {
  int proofs = 0;
  for (const std::uint64_t seed : seeds(150)) {
    SCOPED_TRACE(seed);
    const Problem problem = tiny_problem(seed, seed % 4 == 0 ? RuleGroups{} : kAllRules);
    const Optimum optimum = brute_force(problem);
    if (optimum.score.undelivered == kUnlimitedQuantity) continue;
    Score score;
    EXPECT_NO_THROW(score = checked_score(problem, optimum.itinerary));
    EXPECT_EQ(score.undelivered, optimum.score.undelivered);
    EXPECT_NEAR(score.cost, optimum.score.cost, 1e-4);

    for (const Plan::Shortfall& shortfall :
         finish(problem, warm_start_from(problem, {}).itinerary).shortfalls) {
      if (!shortfall.proven) continue;
      ++proofs;
      const int order = find_order(problem, shortfall.customer, shortfall.product);
      EXPECT_FALSE(optimum.deliverable[order]) << shortfall.reason;
    }
  }
  EXPECT_GT(proofs, 15);
}

}  // namespace
}  // namespace hpso::test
