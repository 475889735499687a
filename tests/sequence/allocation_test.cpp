#include <gtest/gtest.h>

#include <cstdint>

#include "control/random.h"
#include "sequence/cases.h"
#include "sequence/decoder.h"
#include "support/allocation_count.h"

namespace hpso::sequence {
namespace {

TEST(Decoder, AllocatesNothingPerEvaluation) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Problem problem = drawn_problem(seed, 40);
    const LegCosts leg_costs(problem);
    Sequence sequence = customers_with_demand(problem);
    Random random(seed);

    const std::int64_t before_construction = test::allocation_count();
    Decoder decoder(problem, leg_costs, Strategy::kBest);
    const std::int64_t before_evaluations = test::allocation_count();
    ASSERT_GT(before_evaluations, before_construction) << "allocations are not being counted";
    for (std::size_t length = 1; length <= sequence.size(); ++length) {
      random.shuffle(sequence);
      EXPECT_LT(decoder.cost({sequence.data(), length}), kInfinity);
    }
    EXPECT_EQ(test::allocation_count(), before_evaluations);
  }
}

}  // namespace
}  // namespace hpso::sequence
