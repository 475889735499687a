#include "stowage/allotter.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "control/random.h"

namespace hpso {
namespace {

// Tries every product in every compartment from `next` on.
Quantity excess_by_brute_force(const VehicleType& type, int products, Tally left,
                               std::size_t next = 0) {
  if (next == type.compartments.size()) return std::reduce(left.begin(), left.end());
  const Compartment& compartment = type.compartments[next];
  Quantity least = kUnlimitedQuantity;
  for (int product = 0; product < products; ++product) {
    if (!compartment.products.contains(product)) continue;
    Tally after = left;
    after[product] = std::max<Quantity>(0, left[product] - compartment.capacity);
    least = std::min(least, excess_by_brute_force(type, products, after, next + 1));
  }
  return least;
}

TEST(Allotter, LeavesAsLittleBehindAsBruteForce) {
  Random random(1);
  int overloaded = 0;
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const int products = 1 + random.below(round % 10 == 0 ? kMostTallied : 4);
    const bool is_bound = random.chance(0.2);
    VehicleType type;
    Quantity capacity = 0;
    for (int count = 1 + random.below(5); count > 0; --count) {
      Compartment& compartment = type.compartments.emplace_back();
      capacity += compartment.capacity = 1 + random.below(12);
      if (is_bound) compartment.products.only = {random.below(products)};
    }
    Tally loads{};
    for (int product = 0; product < products; ++product) loads[product] = random.below(12);

    const std::optional<Allotter> allotter = Allotter::of(type, products);
    ASSERT_TRUE(allotter);
    Tally rooms{};
    const Quantity excess = allotter->allot(loads, rooms);
    EXPECT_EQ(excess, excess_by_brute_force(type, products, loads));
    overloaded += excess > 0 ? 1 : 0;
    // The rooms describe a real sharing of all compartments.
    Tally capacities{};
    for (int product = 0; product < products; ++product) {
      capacities[product] = loads[product] + rooms[product];
    }
    EXPECT_EQ(std::reduce(capacities.begin(), capacities.end()), capacity);
    EXPECT_EQ(excess_by_brute_force(type, products, capacities), 0);
  }
  EXPECT_GT(overloaded, 100);
  EXPECT_LT(overloaded, 500);
}

TEST(Allotter, NoticesTheLastMillionthInAHugeHold) {
  VehicleType type;
  type.compartments = {{to_quantity(1e9), {}}, {to_quantity(7e8), {}}};
  const std::optional<Allotter> allotter = Allotter::of(type, 2);
  ASSERT_TRUE(allotter);
  Tally rooms{};
  EXPECT_EQ(allotter->allot({to_quantity(7e8), to_quantity(1e9)}, rooms), 0);
  EXPECT_EQ(allotter->allot({to_quantity(7e8) + 1, to_quantity(1e9)}, rooms), 1);
}

TEST(Allotter, DeclinesHoldsThatItCannotShareOutQuickly) {
  VehicleType type;
  type.compartments = {{5, {}}, {4, {}}};
  EXPECT_TRUE(Allotter::of(type, kMostTallied));
  EXPECT_FALSE(Allotter::of(type, kMostTallied + 1));

  VehicleType unmetered = type;
  unmetered.unmetered = true;
  EXPECT_FALSE(Allotter::of(unmetered, 2));

  VehicleType partly_bound = type;
  partly_bound.compartments[0].products.only = {1};
  EXPECT_FALSE(Allotter::of(partly_bound, 2));

  for (Quantity capacity = 16; capacity < 4096; capacity *= 2) {
    type.compartments.push_back({capacity, {}});
  }
  EXPECT_FALSE(Allotter::of(type, 5));
}

}  // namespace
}  // namespace hpso
