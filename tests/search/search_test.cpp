#include "search/search.h"

#include <gtest/gtest.h>

#include "plan/locks.h"
#include "property/properties.h"
#include "search/data/search_data.h"
#include "search/working/verification.h"
#include "sequence/cases.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

Itinerary optimised(const Problem& problem, const Effort& effort) {
  Control control;
  Itinerary best = optimise(problem, {}, effort, control);
  EXPECT_EQ(control.iterations(), effort.iteration_limit);
  return best;
}

TEST(Search, FindsTheOptimaOfThePapersCases) {
  const std::vector<std::pair<Problem, Cost>> cases = {{sequence::case_d1(), 937.5},
                                                       {sequence::cement_case(1), 6610},
                                                       {sequence::cement_case(2), 4878},
                                                       {sequence::cement_case(3), 3375},
                                                       {sequence::cement_case(4), 3444}};
  for (const auto& [problem, optimum] : cases) {
    for (std::uint64_t seed = 0; seed < (kVerifies ? 1 : 2); ++seed) {
      EXPECT_NEAR(sequence::checked_cost(problem, optimised(problem, {8'000, seed, 1})), optimum,
                  0.005);
    }
  }
}

// Large enough for savings, and too large for a population. The last has no distance table.
TEST(Search, ThreadsShareALargePlanRepeatably) {
  using enum test::RoundKind;
  using Cases = std::vector<std::tuple<test::RoundKind, int, std::int64_t>>;
  // Verifying a step takes as long as the plan is large.
  const Cases cases =
      kVerifies ? Cases{{kWindows, 130, 2'001}, {kOneVisit, 1'700, 301}}
                : Cases{{kBulk, 200, 9'001}, {kWindows, 300, 9'001}, {kOneVisit, 1'700, 9'001}};
  for (const auto& [kind, customers, steps] : cases) {
    const Problem problem = test::delivery_round(kind, customers);
    const Effort effort = {steps, 7, 3};
    EXPECT_EQ(sequence::checked_cost(problem, optimised(problem, effort)),
              sequence::checked_cost(problem, optimised(problem, effort)));
  }
}

// Under a limit on time alone, each thread takes up the changes of the others as they come.
TEST(Search, ThreadsThatRunFreelyShareAValidPlan) {
  const Problem problem = test::delivery_round(test::RoundKind::kDispatch, 120);
  constexpr std::int64_t kSteps = kVerifies ? 1'500 : 10'000;
  Control control(nullptr, [](const Progress& progress) { return progress.iterations < kSteps; });
  control.set_time_limit(60, true);
  EXPECT_EQ(test::checked_score(problem, optimise(problem, {}, {{}, 7, 3}, control)).undelivered,
            0);
  EXPECT_GT(control.iterations(), 0);
}

// The presolve takes the range for ample, since one full load would bring the order.
TEST(Search, KeepsARangeThatOnlyLightLoadsReach) {
  Problem problem = test::road_problem();
  problem.depots[0].load_limits.push_back({kNone, 1});
  test::add_customer(problem, 10, {10});
  test::add_vehicle_type(problem, {10}).max_distance = 100;
  Control control;
  const Score score = test::checked_score(problem, optimise(problem, {}, {200, 0, 1}, control));
  EXPECT_EQ(score.undelivered, test::units(5));
  EXPECT_EQ(score.cost, 100);
}

TEST(Search, GoesOnAfterALockThatOverdrawsStockWithinTheTolerance) {
  Problem problem = test::road_problem(2);
  problem.depots[0].stock[0] = test::units(3.999999);
  test::add_customer(problem, 10, {4});
  test::add_customer(problem, 20, {0, 5});
  test::add_vehicle_type(problem, {10}).locked_trips = {test::locked_drop(problem, 0, 4)};
  const Itinerary start = locked_routes(problem).itinerary;
  Control control;
  const SearchData data(problem, start, control);
  EXPECT_TRUE(std::ranges::all_of(data.stock, [](Quantity stock) { return stock >= 0; }));
  EXPECT_EQ(
      test::checked_score(problem, optimise(problem, start, {200, 0, 1}, control)).undelivered, 0);
}

TEST(Search, DeliversEvenTheLastMillionth) {
  Problem problem = test::road_problem();
  test::add_customer(problem, 50, {1000.000001});
  test::add_vehicle_type(problem, {1000});
  EXPECT_EQ(sequence::checked_cost(problem, optimised(problem, {2'000, 0, 1})), 200);
}

TEST(Search, MakesNoDropOfTheMillionthsThatAPayloadLeaves) {
  Problem problem = test::road_problem(2);
  problem.products[0].density = 1.05;
  problem.products[1].density = 0.7;
  test::add_customer(problem, 50, {2000, 2250});
  test::add_vehicle_type(problem, {2000, 2000}).max_payload = 1000;
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    const Itinerary best = optimised(problem, {100, seed, 1});
    for (const Itinerary::Trip& trip : best.routes.at(0).trips) {
      for (const Itinerary::Drop& drop : trip.stops.at(0).drops)
        EXPECT_GE(to_units(drop.quantity), 0.1);
    }
  }
}

}  // namespace
}  // namespace hpso::search
