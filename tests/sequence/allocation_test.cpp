#include <gtest/gtest.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#include "control/random.h"
#include "sequence/cases.h"
#include "sequence/decoder.h"

namespace {

thread_local std::int64_t allocations = 0;

}  // namespace

// Inlined, these would look to the compiler like a mismatch of new and free.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  ++allocations;
  return std::malloc(size == 0 ? 1 : size);
}
[[gnu::noinline]] void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

namespace hpso::sequence {
namespace {

TEST(Decoder, AllocatesNothingPerEvaluation) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const Problem problem = drawn_problem(seed, 40);
    const Tariff tariff(problem);
    Sequence sequence = customers_with_demand(problem);
    Random random(seed);

    const std::int64_t before_construction = allocations;
    Decoder decoder(problem, tariff, Strategy::kBest);
    const std::int64_t before_evaluations = allocations;
    ASSERT_GT(before_evaluations, before_construction) << "allocations are not being counted";
    for (std::size_t length = 1; length <= sequence.size(); ++length) {
      random.shuffle(sequence);
      EXPECT_LT(decoder.cost({sequence.data(), length}), kInfinity);
    }
    EXPECT_EQ(allocations, before_evaluations);
  }
}

}  // namespace
}  // namespace hpso::sequence
