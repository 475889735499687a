#include "stowage/overflow_assigner.h"

#include <gmock/gmock.h>

#include "stowage/packing_cases.h"

namespace hpso::test {
namespace {

TEST(OverflowAssigner, AgreesWithBruteForce) {
  int fitting = 0;
  int tabulated = 0;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const std::vector<Compartment> compartments = random_compartments(random, 5);
    const std::vector<Lot> lots = random_lots(random, 3);
    Quantity least = kUnlimitedQuantity;
    for (const std::vector<int>& lot_in : all_packings(compartments.size(), lots.size())) {
      least = std::min(least, miss_of(compartments, lots, lot_in));
    }
    const OverflowAssigner assigner(compartments, kPackedProducts, false);
    OverflowAssigner::Packing lot_in;
    const Quantity miss = assigner.pack(lots, lot_in);
    EXPECT_EQ(miss, miss_of(compartments, lots, lot_in));
    EXPECT_EQ(miss == 0, least == 0);
    fitting += least == 0 ? 1 : 0;

    std::vector<Quantity> capacities(lots.size());
    const bool is_tabulated = assigner.is_tabulated(lots.size());
    EXPECT_EQ(assigner.assign(lots, capacities.data()), is_tabulated ? least : miss);
    tabulated += is_tabulated ? 1 : 0;
  }
  EXPECT_GT(fitting, 300);
  EXPECT_GT(tabulated, 300);
}

TEST(OverflowAssigner, EquivalentQuantitiesFitTheSameCompartments) {
  const OverflowAssigner assigner({{1000, {}, 700}, {400, {}}}, 1, true);
  EXPECT_EQ(assigner.largest_equivalent(1), 1) << "too little to fill both";
  EXPECT_EQ(assigner.largest_equivalent(100), 400);
  EXPECT_EQ(assigner.largest_equivalent(401), 699);
  EXPECT_EQ(assigner.largest_equivalent(700), 1000);
  EXPECT_EQ(assigner.largest_equivalent(1001), 1400);
}

TEST(OverflowAssigner, CargoOnBoardIsAHoldBoundToItsProducts) {
  VehicleType type;
  type.compartments = {{10, {}, 9, 1, 6}, {5, {}, 0, 0, 0}};
  const std::vector<Compartment> hold = on_board_compartments(type);
  EXPECT_EQ(hold[0].capacity, 6);
  EXPECT_EQ(hold[0].min_load, 0);
  EXPECT_THAT(hold[0].products.only, testing::ElementsAre(1));
  EXPECT_EQ(hold[1].capacity, 0);
  type.unmetered = true;
  EXPECT_EQ(on_board_compartments(type)[0].min_load, 6);
}

}  // namespace
}  // namespace hpso::test
