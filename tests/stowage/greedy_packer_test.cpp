#include "stowage/greedy_packer.h"

#include <gmock/gmock.h>

#include <numeric>

#include "stowage/packing_cases.h"

namespace hpso::test {
namespace {

Quantity greedy_miss(const std::vector<Compartment>& compartments, const std::vector<Lot>& lots,
                     std::vector<int>& lot_in) {
  std::vector<int> by_capacity(compartments.size());
  std::iota(by_capacity.begin(), by_capacity.end(), 0);
  std::ranges::stable_sort(by_capacity, {}, [&](int it) { return -compartments[it].capacity; });
  lot_in.resize(compartments.size());
  return stowage::pack_greedily(compartments, by_capacity, lots, lot_in);
}

TEST(GreedyPacker, TakesTheSmallestCompartmentsThatServe) {
  std::vector<int> lot_in;
  EXPECT_EQ(greedy_miss({{9, {}}, {3, {}}, {6, {}}}, {{0, 5}, {1, 2}}, lot_in), 0);
  EXPECT_THAT(lot_in, testing::ElementsAre(kNone, 1, 0));
}

TEST(GreedyPacker, ExchangesCompartmentsToMakeLotsFit) {
  std::vector<int> lot_in;
  EXPECT_EQ(greedy_miss({{6, {}}, {4, {}}, {4, {}}}, {{0, 8}, {1, 6}}, lot_in), 0);
  EXPECT_THAT(lot_in, testing::ElementsAre(1, 0, 0));
}

TEST(GreedyPacker, ReportsTheTrueMissOfItsPacking) {
  for (std::uint64_t seed = 0; seed < 2000; ++seed) {
    Random random(seed);
    const std::vector<Compartment> compartments = random_compartments(random, 20);
    const std::vector<Lot> lots = random_lots(random, static_cast<int>(compartments.size()));
    std::vector<int> lot_in;
    const Quantity miss = greedy_miss(compartments, lots, lot_in);
    EXPECT_EQ(miss, miss_of(compartments, lots, lot_in)) << seed;
  }
}

}  // namespace
}  // namespace hpso::test
