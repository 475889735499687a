#include "search/driver/crossover.h"

#include <gtest/gtest.h>

#include "property/seeds.h"
#include "search/hand_made_plan.h"
#include "search/rig.h"

namespace hpso::search {
namespace {

constexpr test::ProblemSize kFleetProblem = {40, 3, 3, 3, 8, 4, 70, 12, true};

TEST(Crossover, AChildOfAnyTwoPlansStartsAValidOne) {
  for (const std::uint64_t seed : test::seeds(40)) {
    SCOPED_TRACE(seed);
    const Problem problem = test::random_problem(
        seed + 8'000'000, kFleetProblem, seed % 2 == 0 ? test::RuleGroups{} : test::kAllRules);
    Rig rig(problem, seed);
    if (!rig.can_search()) continue;
    const Solution base = rig.annealer.best();
    rig.step(100, 0);
    const Child child = cross(rig.data, base, rig.annealer.plan().copy(), rig.annealer.random());
    rig.annealer.start(child.solution);
    const Solution& best = rig.annealer.best();
    EXPECT_NEAR(to_units(rig.checked(best).undelivered), to_units(rig.claimed(best).undelivered),
                1e-3);
  }
}

TEST(Crossover, OnlyCallsOfTheSameRouteCountAsRepeated) {
  const Problem problem = customers_at({10, 20, 30});
  Control control;
  const SearchData data(problem, {}, control, Presolve::kExact);
  Solution solution;
  EXPECT_EQ(repeated_call_share(data, solution), 0);

  const auto add_route = [&](std::initializer_list<Customers> trips) {
    Route& route = solution.routes.emplace_back();
    for (const Customers& customers : trips) {
      route.trips.push_back(static_cast<int>(solution.trips.size()));
      std::vector<Stop>& stops = solution.trips.emplace_back().stops;
      stops.resize(customers.size() + 2);
      for (std::size_t i = 0; i < customers.size(); ++i) stops[i + 1].customer = customers[i];
    }
  };
  add_route({{0, 1}, {2}});
  add_route({{0}});
  EXPECT_EQ(repeated_call_share(data, solution), 0);
  add_route({{1, 2}, {2, 1}});
  EXPECT_EQ(repeated_call_share(data, solution), 0.25);
}

}  // namespace
}  // namespace hpso::search
