#include "stowage/hold.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <vector>

#include "control/random.h"
#include "model/limits.h"

namespace hpso {
namespace {

using Compartments = std::vector<Compartment>;
using Lots = std::vector<Lot>;
using testing::ElementsAre;
using testing::Optional;

constexpr int kProducts = 4;

Compartments undedicated(const std::vector<Quantity>& capacities) {
  Compartments compartments;
  for (const Quantity capacity : capacities) compartments.push_back({capacity, {}});
  return compartments;
}

Quantity capacity_for(int product, const Compartments& compartments, unsigned set) {
  Quantity capacity = 0;
  for (unsigned index = 0; index < compartments.size(); ++index) {
    const bool counts = (set >> index & 1U) != 0 && compartments[index].products.contains(product);
    if (counts) capacity += compartments[index].capacity;
  }
  return capacity;
}

// Tries every set of free compartments for every lot.
Quantity room_by_brute_force(const Compartments& compartments, const Lots& lots, int product) {
  const unsigned sets = 1U << compartments.size();
  std::vector<char> may_be_free(sets, 0);
  may_be_free.back() = 1;
  for (const Lot& lot : lots) {
    std::vector<char> takes(sets);
    for (unsigned set = 0; set < sets; ++set) {
      takes[set] = static_cast<char>(capacity_for(lot.product, compartments, set) >= lot.quantity);
    }
    std::vector<char> next(sets, 0);
    for (unsigned free = 0; free < sets; ++free) {
      if (may_be_free[free] == 0) continue;
      for (unsigned set = free;; set = (set - 1) & free) {
        if (takes[set] != 0) next[free ^ set] = 1;
        if (set == 0) break;
      }
    }
    may_be_free = next;
  }
  Quantity room = kNoRoom;
  for (unsigned free = 0; free < sets; ++free) {
    if (may_be_free[free] != 0) room = std::max(room, capacity_for(product, compartments, free));
  }
  return room;
}

void expect_sound_stowage(const Hold& hold, const Compartments& compartments, const Lots& lots) {
  const std::vector<int> lot_in = hold.stow(lots).value_or(std::vector<int>());
  ASSERT_EQ(lot_in.size(), compartments.size());
  for (int lot = 0; lot < static_cast<int>(lots.size()); ++lot) {
    Quantity capacity = 0;
    Quantity smallest = kUnlimitedQuantity;
    for (std::size_t index = 0; index < compartments.size(); ++index) {
      if (lot_in[index] != lot) continue;
      EXPECT_TRUE(compartments[index].products.contains(lots[lot].product));
      capacity += compartments[index].capacity;
      smallest = std::min(smallest, compartments[index].capacity);
    }
    EXPECT_GE(capacity, lots[lot].quantity);
    EXPECT_LT(capacity - smallest, lots[lot].quantity) << "a compartment to spare";
  }
}

// Equal, in few sizes or all different; undedicated, dedicated or bound to some products.
Compartments draw_compartments(int count, Random& random) {
  const int sizes = random.pick(std::vector{1, 3, 40, 1000});
  const int binding = random.below(4);
  Compartments compartments(count);
  for (Compartment& compartment : compartments) {
    compartment.capacity = Quantity{5} * (2 + random.below(sizes));
    if (binding == 0) compartment.products.only = {random.below(kProducts)};
    if (binding != 1) continue;
    for (int product = 0; product < kProducts; ++product) {
      if (random.chance(0.5)) compartment.products.only.push_back(product);
    }
  }
  return compartments;
}

// Lots near the limit of what fits, so that both answers are common.
Lots draw_lots(const Compartments& compartments, Random& random) {
  Lots lots(random.below(std::min(7, static_cast<int>(compartments.size()) + 2)));
  for (Lot& lot : lots) lot.product = random.below(kProducts);
  for (const Compartment& compartment : compartments) {
    if (lots.empty() || random.chance(0.15)) continue;
    Lot& lot = lots[random.below(static_cast<int>(lots.size()))];
    if (!compartment.products.contains(lot.product) && random.chance(0.9)) continue;
    lot.quantity += compartment.capacity + (random.chance(0.5) ? 0 : random.below(13) - 6);
  }
  return lots;
}

TEST(Hold, MatchesBruteForceUpToTwelveCompartments) {
  Random random(1);
  int fitting = 0;
  int cases = 0;
  for (int count = 1; count <= 12; ++count) {
    for (int round = 0; round < (count <= 9 ? 400 : 80); ++round, ++cases) {
      SCOPED_TRACE(testing::Message() << count << " compartments, round " << round);
      const Compartments compartments = draw_compartments(count, random);
      const Hold hold(compartments, kProducts);
      const Lots lots = draw_lots(compartments, random);
      const int product = random.below(kProducts);
      const Quantity room = room_by_brute_force(compartments, lots, product);
      ASSERT_TRUE(hold.exact());
      ASSERT_EQ(hold.room_beside(lots, product), room);
      ASSERT_EQ(hold.fits(lots), room >= 0);
      ASSERT_EQ(hold.stow(lots).has_value(), room >= 0);
      if (room < 0) continue;
      expect_sound_stowage(hold, compartments, lots);
      ++fitting;
    }
  }
  EXPECT_GT(fitting, cases / 4);
  EXPECT_LT(fitting, cases * 9 / 10);
}

TEST(Hold, LargeHoldsTakeWhatTheyOffer) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    SCOPED_TRACE(round);
    const int count = random.pick(std::vector{13, 16, 24, 24, 40, limits::kCompartments});
    const Compartments compartments = draw_compartments(count, random);
    const Hold hold(compartments, kProducts);
    Lots lots;
    for (int left = 1 + random.below(8); left > 0; --left) {
      const int product = random.below(kProducts);
      const Quantity room = hold.room_beside(lots, product);
      ASSERT_GE(room, 0);
      lots.push_back({product, room / left});
      random.shuffle(lots);
      ASSERT_TRUE(hold.fits(lots));
    }
    expect_sound_stowage(hold, compartments, lots);
  }
}

TEST(Hold, FindsTheOnlyPackingOfOneLotPerCompartment) {
  Compartments compartments;
  Lots lots;
  for (int index = 0; index < 24; ++index) {
    compartments.push_back({100 + 7 * index, {}});
    lots.push_back({index, 100 + 7 * (23 - index)});
  }
  const Hold hold(compartments, 24);
  EXPECT_FALSE(hold.exact());
  EXPECT_EQ(hold.room_beside(lots, 0), 0);
  expect_sound_stowage(hold, compartments, lots);
  ++lots[5].quantity;
  EXPECT_FALSE(hold.fits(lots));
}

TEST(Hold, IsExactForManyCompartmentsInFewSizes) {
  std::vector<Quantity> capacities(12, 30);
  capacities.resize(24, 50);
  const Hold hold(undedicated(capacities), 2);
  EXPECT_TRUE(hold.exact());
  EXPECT_EQ(hold.room_beside(Lots{{0, 61}}, 1), 960 - 80);
}

TEST(Hold, LeavesTheLargeTankFree) {
  const Hold hold(undedicated({4000, 3500}), 2);
  EXPECT_EQ(hold.room_beside(Lots{{0, 3500}}, 1), 4000);
  EXPECT_EQ(hold.room_beside(Lots{{0, 3501}}, 1), 3500);
  EXPECT_EQ(hold.room_beside(Lots{{0, 4001}}, 1), 0);
  EXPECT_THAT(hold.stow(Lots{{0, 100}}), Optional(ElementsAre(kNone, 0)));
}

TEST(Hold, TwoLotsOfOneProductDoNotShare) {
  const Hold hold(Compartments{{10, {{0}}}, {5, {{1}}}}, 2);
  EXPECT_TRUE(hold.fits(Lots{{0, 1}, {1, 1}, {0, 0}}));
  EXPECT_FALSE(hold.fits(Lots{{0, 1}, {0, 1}}));
  EXPECT_EQ(hold.room_beside(Lots{{0, 1}}, 0), 0);
}

TEST(Hold, WithoutCapacityTakesNothing) {
  const Hold hold(undedicated({0}), 1);
  EXPECT_TRUE(hold.fits(Lots{{0, 0}}));
  EXPECT_FALSE(hold.fits(Lots{{0, 1}}));
  EXPECT_EQ(hold.room_beside({}, 0), 0);
}

}  // namespace
}  // namespace hpso
