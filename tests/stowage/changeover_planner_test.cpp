#include "stowage/changeover_planner.h"

#include <gmock/gmock.h>

#include <utility>

#include "stowage/packing_cases.h"

namespace hpso::test {
namespace {

using TripLots = std::vector<std::vector<Lot>>;
using CleaningRank = std::pair<int, Cost>;  // forbidden changeovers, then cost

ChangeoverPlanner planned(const Problem& problem, const OverflowAssigner& assigner,
                          const std::vector<int>& last_products, const TripLots& trips) {
  ChangeoverPlanner planner(problem);
  planner.begin({}, assigner, last_products);
  for (const std::vector<Lot>& lots : trips) planner.add_trip(lots);
  planner.minimise_changes();
  return planner;
}

// Whether the lots fit, and would not without any one of their compartments.
bool is_minimal_packing(const std::vector<Compartment>& hold, const std::vector<Lot>& lots,
                        std::vector<int> lot_in) {
  for (int& lot : lot_in) {
    const int held = std::exchange(lot, kNone);
    if (held != kNone && miss_of(hold, lots, lot_in) == 0) return false;
    lot = held;
  }
  return miss_of(hold, lots, lot_in) == 0;
}

CleaningRank least_cleaning(const Problem& problem, const std::vector<Compartment>& hold,
                            const std::vector<int>& last_products,
                            std::span<const std::vector<Lot>> trips) {
  if (trips.empty()) return {0, 0};
  CleaningRank least = {1000, 0};
  for (const std::vector<int>& lot_in : all_packings(hold.size(), trips[0].size())) {
    if (!is_minimal_packing(hold, trips[0], lot_in)) continue;
    std::vector<int> products = last_products;
    Cleaning cleaning;
    for (std::size_t index = 0; index < hold.size(); ++index) {
      if (lot_in[index] == kNone) continue;
      products[index] = trips[0][lot_in[index]].product;
      cleaning.add(problem, last_products[index], products[index]);
    }
    const auto [forbidden, cost] = least_cleaning(problem, hold, products, trips.subspan(1));
    least = std::min(least, {forbidden + cleaning.forbidden, cost + cleaning.cost});
  }
  return least;
}

TEST(ChangeoverPlanner, SpreadsALotOnlyToLiftABan) {
  Problem problem;
  problem.changeovers = {{0, 2, 0, 0, true}};
  const OverflowAssigner assigner({{1000, {}}, {1000, {}}}, 3, true);
  const ChangeoverPlanner planner = planned(problem, assigner, {0, 0}, {{{1, 500}}, {{2, 1900}}});
  EXPECT_THAT(planner.packing(0), testing::ElementsAre(0, 0));
  EXPECT_EQ(planner.cleaning(1).forbidden, 0);
  EXPECT_FALSE(planned(problem, assigner, {0, 0}, {{{1, 500}}, {{2, 900}}}).flushes());
}

TEST(ChangeoverPlanner, TakesFewStepsForALongRouteOfManyHolds) {
  Problem problem;
  for (int from = 0; from < 4; ++from) {
    for (int to = 0; to < 4; ++to)
      problem.changeovers.push_back({from, to, 0, 1.0 + 4 * from + to});
  }
  std::vector<Compartment> hold;
  for (Quantity index = 0; index < 14; ++index) hold.push_back({300 + 41 * index, {}});
  TripLots trips;
  for (int trip = 0; trip < 40; ++trip) trips.push_back({{trip % 4, 2500}, {(trip + 1) % 4, 1900}});
  const OverflowAssigner assigner(hold, 4, true);
  EXPECT_LT(planned(problem, assigner, std::vector(14, kNone), trips).steps(), 100'000);
}

TEST(ChangeoverPlanner, LeavesACompartmentCleanForALaterTrip) {
  Problem problem;
  problem.changeovers = {{0, 1, 2, 7}};
  const OverflowAssigner assigner({{4, {}}, {9, {}, 0}, {9, {{1}}}}, 2, true);
  const ChangeoverPlanner planner =
      planned(problem, assigner, {kNone, kNone, kNone}, {{{0, 3}}, {{1, 13}}, {{1, 22}}});
  EXPECT_EQ(planner.cleaning(1).cost, 0);
  EXPECT_EQ(planner.cleaning(2).cost, 7);
  EXPECT_EQ(planner.cleaning(2).time, 2);
}

TEST(ChangeoverPlanner, CleansAsLittleAsBruteForce) {
  int cleaned = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    Problem problem;
    for (int pair = 0; pair < kPackedProducts * kPackedProducts; ++pair) {
      if (random.chance(0.3)) continue;
      problem.changeovers.push_back({pair / kPackedProducts, pair % kPackedProducts, 0,
                                     1.0 + random.below(9), random.chance(0.15)});
    }
    const std::vector<Compartment> hold = random_compartments(random, 3);
    const OverflowAssigner assigner(hold, kPackedProducts, false);
    std::vector<int> last_products(hold.size());
    for (int& product : last_products) product = random.below(kPackedProducts + 1) - 1;
    TripLots trips;
    for (int attempt = 0; attempt < 8 && trips.size() < 4; ++attempt) {
      OverflowAssigner::Packing lot_in;
      if (assigner.pack(trips.emplace_back(random_lots(random, 2)), lot_in) > 0) trips.pop_back();
    }

    const ChangeoverPlanner planner = planned(problem, assigner, last_products, trips);
    CleaningRank total = {0, 0};
    for (int trip = 0; trip < std::ssize(trips); ++trip) {
      EXPECT_EQ(miss_of(hold, trips[trip], planner.packing(trip)), 0);
      total.first += planner.cleaning(trip).forbidden;
      total.second += planner.cleaning(trip).cost;
    }
    EXPECT_EQ(total, least_cleaning(problem, hold, last_products, trips));
    cleaned += total.second > 0 ? 1 : 0;
  }
  EXPECT_GT(cleaned, 300);
}

}  // namespace
}  // namespace hpso::test
