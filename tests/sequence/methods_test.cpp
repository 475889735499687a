// What every method promises.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <atomic>
#include <functional>
#include <string>

#include "property/properties.h"
#include "property/seeds.h"
#include "sequence/cases.h"

namespace hpso::sequence {
namespace {

class EveryMethod : public testing::TestWithParam<Method> {
 protected:
  Settings settings_ = settings_for(GetParam());
};
INSTANTIATE_TEST_SUITE_P(Sequence, EveryMethod, testing::ValuesIn(kSearches));

void expect_consistent(const Problem& problem, const Result& result) {
  const Cost cost = checked_cost(problem, result.itinerary);
  const Summary& summary = result.summary;
  ASSERT_FALSE(summary.stages.empty());
  EXPECT_NEAR(summary.stages.back().cost, cost, 1e-9 * cost);
  for (std::size_t stage = 1; stage < summary.stages.size(); ++stage) {
    EXPECT_LE(summary.stages[stage].cost, summary.stages[stage - 1].cost);
  }
  Settings replay = settings_for(Method::kDecode);
  replay.strategy = summary.strategy;
  replay.customers = summary.customers;
  EXPECT_NEAR(run(problem, replay).summary.stages.at(0).cost, cost, 1e-9 * cost);
}

TEST_P(EveryMethod, GivesAValidPlanThatItsSummaryDescribes) {
  settings_.stall_iterations = 2;
  for (const std::uint64_t seed : test::seeds(40)) {
    SCOPED_TRACE(seed);
    Problem problem = drawn_problem(seed, 1 + static_cast<int>(seed % 9));
    if (seed % 3 == 0) roughen_network(problem, seed);
    settings_.strategy = static_cast<Strategy>(seed % 4);
    const Result result = run(problem, settings_, {static_cast<std::int64_t>(seed % 7), seed});
    expect_consistent(problem, result);
    EXPECT_FALSE(result.stopped);
    EXPECT_TRUE(settings_.strategy == Strategy::kBest ||
                result.summary.strategy == settings_.strategy);
  }
}

TEST_P(EveryMethod, GivesTheSameResultOnAnyNumberOfThreads) {
  // Large enough for each method's batches to be shared out.
  const Problem problem = drawn_problem(2, 30);
  settings_.particles = 200;
  settings_.population = 200;
  settings_.max_branches = 30;
  const Summary alone = run(problem, settings_, {12, 7, 1}).summary;
  const Summary shared = run(problem, settings_, {12, 7, 3}).summary;
  EXPECT_EQ(shared.customers, alone.customers);
  EXPECT_EQ(shared.stages.back().cost, alone.stages.back().cost);
}

TEST_P(EveryMethod, StopsWithACompletePlanForTenThousandCustomers) {
  const Problem problem = drawn_problem(1, 10'000);
  const std::atomic<bool> cancelled = true;
  Control cancelled_at_once(&cancelled);
  Control cancelled_by_listener(nullptr, [](const Progress&) { return false; });
  Control out_of_time;
  for (Control* control : {&cancelled_at_once, &cancelled_by_listener, &out_of_time}) {
    if (control == &out_of_time) control->set_time_limit(control->elapsed() + 0.03, true);
    const Result result = solve(problem, settings_, {{}, 1, 2}, *control);
    EXPECT_TRUE(result.stopped);
    EXPECT_NEAR(checked_cost(problem, result.itinerary), result.summary.stages.back().cost, 1e-2);
  }
}

TEST_P(EveryMethod, LeavesOutACustomerThatNoLinkReaches) {
  Problem problem = test::road_problem();
  test::add_customer(problem, 1, {5});
  test::add_customer(problem, 2, {7});
  test::add_vehicle_type(problem, {10});
  test::link(problem, 0, 2) = test::link(problem, 1, 2) = kInfinity;
  const Result result = run(problem, settings_, {3});
  EXPECT_EQ(test::checked_score(problem, result.itinerary), (Score{test::units(7), 2}));
}

TEST_P(EveryMethod, PlansNothingWithoutDemand) {
  EXPECT_TRUE(run(test::road_problem(), settings_).itinerary.routes.empty());
}

TEST(Methods, NameTheirStagesAndCountTheirRounds) {
  const auto outline = [](Method method, std::optional<std::int64_t> rounds) {
    Control control;
    const Result result = solve(cement_case(2), settings_for(method), {rounds}, control);
    std::string text;
    for (const Summary::Stage& stage : result.summary.stages) text += stage.name + ' ';
    return text + std::to_string(control.iterations());
  };
  EXPECT_EQ(outline(Method::kHpso, {}), "m-neh pso 3-opt 1000");
  EXPECT_EQ(outline(Method::kHpso, 0), "m-neh pso 3-opt 0");
  EXPECT_EQ(outline(Method::kNehPso, 5), "m-neh pso 5");
  EXPECT_EQ(outline(Method::kNeh, 5), "neh 0");
  EXPECT_EQ(outline(Method::kModifiedNeh, 5), "m-neh 0");
  EXPECT_EQ(outline(Method::kPso, 1500), "pso 1500");
  EXPECT_EQ(outline(Method::kThreeOpt, 2), "3-opt 2");
  EXPECT_EQ(outline(Method::kTabu, 5), "tabu 5");
  EXPECT_EQ(outline(Method::kGenetic, 5), "genetic 5");
}

TEST(Methods, FollowTheSeedAndEachSetting) {
  const Problem problem = drawn_problem(2, 20);
  const auto expect_effect = [&](Method method, const std::function<void(Settings&)>& change) {
    Settings settings = settings_for(method);
    const Sequence usual = run(problem, settings, {30, 1}).summary.customers;
    EXPECT_NE(run(problem, settings, {30, 2}).summary.customers, usual);
    change(settings);
    EXPECT_NE(run(problem, settings, {30, 1}).summary.customers, usual);
  };
  expect_effect(Method::kPso, [](Settings& s) { s.particles = 5; });
  expect_effect(Method::kPso, [](Settings& s) { s.inertia = 0.5; });
  expect_effect(Method::kPso, [](Settings& s) { s.cognitive_weight = 2; });
  expect_effect(Method::kPso, [](Settings& s) { s.social_weight = 2; });
  expect_effect(Method::kPso, [](Settings& s) { s.velocity_limit = 0.1; });
  expect_effect(Method::kNehPso, [](Settings& s) { s.stall_iterations = 1; });
  expect_effect(Method::kTabu, [](Settings& s) { s.tabu_tenure = 0; });
  expect_effect(Method::kTabu, [](Settings& s) { s.tabu_candidates = 10; });
  expect_effect(Method::kGenetic, [](Settings& s) { s.population = 10; });
  expect_effect(Method::kGenetic, [](Settings& s) { s.crossover_rate = 0; });
  expect_effect(Method::kGenetic, [](Settings& s) { s.mutation_rate = 0; });
}

}  // namespace
}  // namespace hpso::sequence
