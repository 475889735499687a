// Properties of the search over whole plans, on problems with any mix of rules.
#include <gtest/gtest.h>

#include <array>

#include "control/control.h"
#include "plan/locks.h"
#include "plan/warm_start.h"
#include "property/brute_force.h"
#include "property/properties.h"
#include "property/search_seeds.h"
#include "property/timed_brute_force.h"
#include "search/search.h"

namespace hpso::test {
namespace {

Itinerary searched(const Problem& problem, const Effort& effort, const Itinerary& start) {
  Control control;
  return search::optimise(problem, start, effort, control);
}

Itinerary searched(const Problem& problem, const Effort& effort) {
  return searched(problem, effort, locked_routes(problem).itinerary);
}

// By turns with the basic rules alone, with those of a dispatcher's day, and with tanks too.
RuleGroups rules_for(std::uint64_t seed) {
  return std::array{RuleGroups{}, kDayRules, kAllRules}[seed % 3];
}

Problem small_problem(std::uint64_t seed) {
  return random_problem(seed, kSmallProblem, rules_for(seed));
}

// All of an itinerary as one list, to compare.
std::vector<Quantity> flattened(const Itinerary& itinerary) {
  std::vector<Quantity> list;
  for (const Itinerary::Route& route : itinerary.routes) {
    for (const Itinerary::Trip& trip : route.trips) {
      list.insert(list.end(), {kNone, route.vehicle_type, trip.depot});
      for (const Itinerary::Stop& stop : trip.stops) {
        for (const auto& [order, quantity] : stop.drops) list.insert(list.end(), {order, quantity});
      }
    }
    list.push_back(kNone);
  }
  return list;
}

bool has_only_whole_drops(const Itinerary& itinerary) {
  bool whole = true;
  for (const Itinerary::Route& route : itinerary.routes) {
    for (const Itinerary::Trip& trip : route.trips) {
      for (const Itinerary::Stop& stop : trip.stops) {
        for (const Itinerary::Drop& drop : stop.drops) whole &= drop.quantity % kQuantityScale == 0;
      }
    }
  }
  return whole;
}

TEST(SearchProperty, EveryPlanIsValidAndNoWorseThanDoingNothing) {
  for (const std::uint64_t seed : search_seeds(150)) {
    SCOPED_TRACE(seed);
    const Problem problem = small_problem(seed);
    const Itinerary found = searched(problem, {60, seed, 1});
    EXPECT_TRUE(no_worse(checked_score(problem, found),
                         checked_score(problem, locked_routes(problem).itinerary)));
  }
}

TEST(SearchProperty, PlansAreValidUnderTheRulesOfAnOperation) {
  for (const std::uint64_t seed : search_seeds(150)) {
    SCOPED_TRACE(seed);
    const Problem problem =
        random_problem(seed, kSmallProblem, with_operation_rules(rules_for(seed)));
    const Effort effort = {60, seed, seed % 8 == 0 ? 2 : 1};
    const Itinerary found = searched(problem, effort);
    // With tanks or production a first plan may cost more than the locks, which a solve then keeps.
    EXPECT_LE(checked_score(problem, found).undelivered,
              checked_score(problem, locked_routes(problem).itinerary).undelivered);
    const WarmStart start = warm_start_from(problem, finish(problem, found));
    EXPECT_TRUE(start.changes.empty());
    checked_score(problem, searched(problem, {20, seed + 1, 1}, start.itinerary));
  }
}

TEST(SearchProperty, PlansAreValidWhereStowageIsNotExact) {
  ProblemSize size = kSmallProblem;
  size.compartments = 30;
  size.products = 12;
  size.orders = 60;
  for (const std::uint64_t seed : search_seeds(12)) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed, size, rules_for(seed));
    checked_score(problem, searched(problem, {30, seed, 1}));
  }
}

TEST(SearchProperty, TheSameEffortGivesTheSamePlan) {
  for (const std::uint64_t seed : search_seeds(18)) {
    SCOPED_TRACE(seed);
    const Problem problem = small_problem(seed + 1'000'000);
    const Effort effort = {200, seed, seed % 2 == 0 ? 1 : 2};
    const Itinerary found = searched(problem, effort);
    checked_score(problem, found);
    EXPECT_EQ(flattened(found), flattened(searched(problem, effort)));
  }
}

TEST(SearchProperty, AWarmStartIsNeverMadeWorse) {
  for (const std::uint64_t seed : search_seeds(40)) {
    SCOPED_TRACE(seed);
    // With tanks only `solve` promises this, by keeping a start that the search does not beat.
    const Problem problem =
        random_problem(seed + 2'000'000, kSmallProblem, seed % 2 == 0 ? RuleGroups{} : kDayRules);
    const Itinerary first = searched(problem, {100, seed, 1});
    const WarmStart start = warm_start_from(problem, finish(problem, first));
    EXPECT_TRUE(start.changes.empty());
    const Effort brief = {seed % 5 * 10, seed + 1, seed % 3 == 0 ? 2 : 1};
    const Itinerary second = searched(problem, brief, start.itinerary);
    EXPECT_TRUE(no_worse(checked_score(problem, second), checked_score(problem, first)));
  }
}

TEST(SearchProperty, APlanForAnotherProblemIsASafeStart) {
  for (const std::uint64_t seed : search_seeds(60)) {
    SCOPED_TRACE(seed);
    const Problem other = small_problem(seed + 3'000'000);
    const Problem problem = small_problem(seed + 4'000'000);
    const Itinerary start =
        warm_start_from(problem, finish(other, searched(other, {20, seed, 1}))).itinerary;
    const Itinerary found = searched(problem, {50, seed, 1}, start);
    EXPECT_TRUE(no_worse(checked_score(problem, found), checked_score(problem, start)));
  }
}

TEST(SearchProperty, TinyProblemsAreSolvedToTheOptimum) {
  std::vector<std::uint64_t> all = search_seeds(100);
  // In these an order must get less than would fit: to let another in, or to end sooner.
  all.insert(all.end(), {2906, 3522, 7349, 8793});
  // In these an order must be split so that its stop bridges a missing link.
  all.insert(all.end(), {567, 2637, 8941});
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    const Problem problem = tiny_problem(seed);
    const Score optimum = brute_force(problem).score;
    const Itinerary found = searched(problem, {5000, seed, 1});
    const Score score = checked_score(problem, found);
    EXPECT_TRUE(no_worse(score, optimum));
    // Fractions can beat the brute force, for example where pumping must end in time.
    if (has_only_whole_drops(found)) {
      EXPECT_TRUE(no_worse(optimum, score));
    }
  }
}

// The search does not try every time of a drop or every amount, so it may miss a few optima.
TEST(SearchProperty, TinyProblemsUnderAllRulesGetAllThatCanBeDeliveredAndMostlyTheOptimum) {
  std::vector<std::uint64_t> all = search_seeds(60);
  all.insert(all.end(), {299, 451, 889});  // where the fullest plan is hard to find
  std::vector<std::uint64_t> dearer;
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    const Problem problem = tiny_problem(seed, seed % 2 == 0 ? kDayRules : kAllRules);
    const Score optimum = brute_force(problem).score;
    const Score score = checked_score(problem, searched(problem, {1500, seed, 1}));
    EXPECT_LE(score.undelivered, optimum.undelivered);
    if (!no_worse(score, optimum)) dearer.push_back(seed);
  }
  EXPECT_LE(dearer.size(), (all.size() + 19) / 20) << testing::PrintToString(dearer);
}

// One rule at a time, and then mixed. The search does not try every wait, so it may miss a few.
TEST(SearchProperty, TinyOperationsGetAllThatCanBeDeliveredAndMostlyTheOptimum) {
  constexpr std::array kRules = {&RuleGroups::promises,       &RuleGroups::pins,
                                 &RuleGroups::all_or_nothing, &RuleGroups::overtime,
                                 &RuleGroups::return_costs,   &RuleGroups::long_route_breaks,
                                 &RuleGroups::berths,         &RuleGroups::production,
                                 &RuleGroups::traffic,        &RuleGroups::departure_windows,
                                 &RuleGroups::empty_running};
  const std::vector<std::uint64_t> all = search_seeds(120);
  std::vector<std::uint64_t> dearer;
  for (const std::uint64_t seed : all) {
    SCOPED_TRACE(seed);
    const std::size_t rule = seed % 15;
    RuleGroups groups = rule < kRules.size() ? RuleGroups{} : with_operation_rules({});
    if (rule < kRules.size()) groups.*kRules[rule] = true;
    groups.under_way = groups.return_costs;
    const Problem problem = tiny_operation(seed, groups);
    const Score bound = best_timed_plan(problem);
    const Score score = checked_score(problem, searched(problem, {500, seed, 1}));
    EXPECT_LE(score.undelivered, bound.undelivered);
    if (!no_worse(score, bound)) dearer.push_back(seed);
  }
  EXPECT_LE(dearer.size(), (all.size() + 19) / 20) << testing::PrintToString(dearer);
}

}  // namespace
}  // namespace hpso::test
