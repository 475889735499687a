// The parts that the methods are made of, each against its definition.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <set>

#include "property/seeds.h"
#include "sequence/cases.h"
#include "sequence/genetic.h"
#include "sequence/move.h"
#include "sequence/neh.h"
#include "sequence/swarm.h"
#include "sequence/three_opt.h"

namespace hpso::sequence {
namespace {

struct Bench {
  explicit Bench(Problem given, int threads = 1)
      : problem(std::move(given)), evaluator(problem, Strategy::kBest, threads, incumbent) {}

  Problem problem;
  Sequence customers = customers_with_demand(problem);
  std::atomic<bool> cancelled = false;
  Control control{&cancelled};
  Incumbent incumbent{control, 0};
  Evaluator evaluator;
};

// Every sequence that cheapest insertions lead to. The first is that of the first positions.
std::vector<Sequence> all_neh_branches(Decoder& decoder, const Sequence& order) {
  std::vector<Sequence> branches(1);
  for (const int customer : order) {
    std::vector<Sequence> grown;
    for (const Sequence& branch : branches) {
      std::vector<Sequence> tries(branch.size() + 1, branch);
      Cost least = kInfinity;
      for (int position = 0; position < std::ssize(tries); ++position) {
        tries[position].insert(tries[position].begin() + position, customer);
        least = std::min(least, decoder.cost(tries[position]));
      }
      for (const Sequence& tried : tries) {
        if (!cheaper(least, decoder.cost(tried))) grown.push_back(tried);
      }
    }
    branches = grown;
  }
  return branches;
}

std::vector<Sequence> sequences_of(const std::vector<Priced>& all) {
  std::vector<Sequence> sequences;
  for (const Priced& priced : all) sequences.push_back(priced.sequence);
  return sequences;
}

TEST(Neh, TakesTheFirstCheapestPositionForEachOrder) {
  for (const std::uint64_t seed : test::seeds(40)) {
    Bench bench(drawn_problem(seed, 6));
    const std::vector<Sequence> orders = {bench.customers,
                                          {bench.customers.rbegin(), bench.customers.rend()}};
    Decoder& decoder = bench.evaluator.decoder();
    const std::vector<Sequence> expected = {all_neh_branches(decoder, orders[0]).front(),
                                            all_neh_branches(decoder, orders[1]).front()};
    EXPECT_EQ(sequences_of(neh(bench.evaluator, orders)), expected) << seed;
  }
}

TEST(ModifiedNeh, BranchesOnEveryTie) {
  std::size_t most_branches = 0;
  for (const std::uint64_t seed : test::seeds(40)) {
    Bench bench(drawn_problem(seed, 5));
    const auto expected = all_neh_branches(bench.evaluator.decoder(), bench.customers);
    const auto found = modified_neh(bench.evaluator, bench.customers, 1000);
    EXPECT_THAT(sequences_of(found), testing::UnorderedElementsAreArray(expected)) << seed;
    for (const Priced& branch : found) EXPECT_LE(bench.incumbent.best().cost, branch.cost);
    most_branches = std::max(most_branches, found.size());
  }
  EXPECT_GT(most_branches, 2);
}

TEST(ModifiedNeh, KeepsTheBranchOfNehWithinItsBound) {
  for (const std::uint64_t seed : test::seeds(40)) {
    Bench bench(drawn_problem(seed, 15));
    const auto found = sequences_of(modified_neh(bench.evaluator, bench.customers, 3));
    EXPECT_LE(found.size(), 3);
    const Sequence plain = neh(bench.evaluator, {&bench.customers, 1}).at(0).sequence;
    EXPECT_THAT(found, testing::Contains(plain)) << seed;
  }
}

TEST(ThreeOpt, HasSevenReconnections) {
  std::set<Sequence> found;
  for (int way = 1; way <= Reconnection::kReverseWhole; ++way) {
    Sequence result;
    Reconnection{1, 3, 5, way}.apply({0, 1, 2, 3, 4, 5}, result);
    found.insert(result);
  }
  EXPECT_EQ(found, std::set<Sequence>({{0, 2, 1, 3, 4, 5},
                                       {0, 1, 2, 4, 3, 5},
                                       {0, 2, 1, 4, 3, 5},
                                       {0, 3, 4, 1, 2, 5},
                                       {0, 3, 4, 2, 1, 5},
                                       {0, 4, 3, 1, 2, 5},
                                       {0, 4, 3, 2, 1, 5}}));
}

// The sequence itself if no reconnection improves it.
Sequence first_improvement(Decoder& decoder, const Priced& start) {
  const int length = static_cast<int>(start.sequence.size());
  Sequence result;
  for (int first = 0; first < length; ++first) {
    for (int middle = first + 1; middle < length; ++middle) {
      for (int last = middle + 1; last <= length; ++last) {
        for (int way = 1; way <= 7; ++way) {
          Reconnection{first, middle, last, way}.apply(start.sequence, result);
          if (cheaper(decoder.cost(result), start.cost)) return result;
        }
      }
    }
  }
  return start.sequence;
}

TEST(ThreeOpt, MakesTheFirstImprovementOfAFullScanUntilThereIsNone) {
  for (const std::uint64_t seed : test::seeds(40)) {
    Bench bench(drawn_problem(seed, 1 + static_cast<int>(seed % 11)));
    bench.evaluator.offer(bench.customers);
    for (bool improved = true; improved;) {
      const Priced before = bench.incumbent.best();
      const Sequence expected = first_improvement(bench.evaluator.decoder(), before);
      improved = improve_by_three_opt(bench.evaluator);
      ASSERT_EQ(bench.incumbent.best().sequence, expected) << seed;
      ASSERT_EQ(improved, expected != before.sequence) << seed;
    }
  }
}

TEST(Swarm, StartsAtItsSeedAndLeapsToWhatNehMakesOfIt) {
  Bench bench(case_d1());
  Settings settings;
  settings.particles = 1;
  Random random(1);
  const Priced seed{bench.customers, 0};
  Swarm swarm(bench.evaluator, settings, bench.customers, {&seed, 1}, random);
  EXPECT_EQ(bench.incumbent.best().sequence, bench.customers);
  swarm.leap();
  EXPECT_NE(bench.incumbent.best().sequence, bench.customers);
  EXPECT_EQ(bench.incumbent.best().sequence,
            neh(bench.evaluator, {&bench.customers, 1}).at(0).sequence);
}

TEST(Move, SwapsRelocatesAndReverses) {
  const auto after = [](Move move) {
    Sequence sequence = {0, 1, 2, 3, 4, 5};
    move.apply(sequence);
    return sequence;
  };
  EXPECT_EQ(after({Move::Kind::kSwap, 4, 1}), Sequence({0, 4, 2, 3, 1, 5}));
  EXPECT_EQ(after({Move::Kind::kRelocate, 1, 4}), Sequence({0, 2, 3, 4, 1, 5}));
  EXPECT_EQ(after({Move::Kind::kRelocate, 4, 1}), Sequence({0, 4, 1, 2, 3, 5}));
  EXPECT_EQ(after({Move::Kind::kReverse, 4, 1}), Sequence({0, 4, 3, 2, 1, 5}));
}

TEST(Genetic, OrderCrossoverKeepsASliceAndFillsInFromTheFather) {
  Sequence child;
  cross({1, 2, 3, 4, 5, 6, 7}, {6, 3, 7, 5, 2, 1, 4}, 2, 5, child);
  EXPECT_EQ(child, Sequence({7, 2, 3, 4, 5, 1, 6}));
}

TEST(Evaluator, EachThreadEndsWithinOneLargeSequenceOfACancellation) {
  for (const int threads : {1, 3}) {
    Bench bench(drawn_problem(1, 20'000), threads);
    std::atomic<int> calls = 0;
    std::atomic<int> late_calls = 0;
    const auto source = [&](int, Sequence&) -> const Sequence& {
      if (bench.cancelled) ++late_calls;
      if (++calls == 4) bench.cancelled = true;
      return bench.customers;
    };
    const auto costs =
        bench.evaluator.price(1000, static_cast<int>(bench.customers.size()), source);
    EXPECT_LT(late_calls, threads);
    EXPECT_EQ(std::count(costs.begin(), costs.end(), kInfinity), 1000 - calls);
  }
}

// Left alone, each of these stages would take days on so many customers.
TEST(Stages, LaterOnesStopTooAndKeepTheBestSequence) {
  for (const bool leap : {true, false}) {
    Bench bench(drawn_problem(1, 10'000));
    const Settings settings;
    Random random(1);
    Swarm swarm(bench.evaluator, settings, bench.customers, {}, random);
    const Cost before = bench.incumbent.best().cost;
    bench.control.set_time_limit(bench.control.elapsed() + 0.02, true);
    if (leap) swarm.leap();
    while (improve_by_three_opt(bench.evaluator)) continue;
    EXPECT_TRUE(bench.incumbent.stopped());
    EXPECT_LE(bench.incumbent.best().cost, before);
    EXPECT_EQ(bench.incumbent.best().sequence.size(), bench.customers.size());
  }
}

}  // namespace
}  // namespace hpso::sequence
