// Overloads help the search, and never reach a plan that it hands out.
#include <gtest/gtest.h>

#include "property/seeds.h"
#include "search/insert/overloader.h"
#include "search/moves/quantity_rebalancer.h"
#include "search/rig.h"
#include "search/search.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

using test::units;

// A random problem without the rules that keep the search strict.
Problem lenient_problem(std::uint64_t seed) {
  Problem problem = test::random_problem(seed + 9'000'000, {20, 4, 3, 3, 12, 4, 45, 6, true});
  for (Product& product : problem.products) product.incompatible.clear();
  for (Order& order : problem.orders)
    order = {order.customer, order.product, order.quantity, 0, {}};
  for (Customer& customer : problem.customers) customer.time_per_unit = 0;
  for (Depot& depot : problem.depots) {
    depot.time_per_unit = 0;
    std::ranges::fill(depot.stock, kUnlimitedQuantity);
  }
  for (VehicleType& type : problem.vehicle_types) {
    type.unmetered = false;
    type.max_payload = kInfinity;
    type.max_trips = 1;
    type.count *= 3;
    for (Compartment& compartment : type.compartments) compartment.products = {};
  }
  return problem;
}

void expect_true_tallies(const WorkingSolution& plan) {
  const SearchData& setting = plan.setting();
  std::size_t overloaded = 0;
  for (const Trip& trip : plan.draft().trips) {
    if (trip.route == kNone) continue;
    Tally loads{};
    for (int position = 1; position <= trip.size(); ++position) {
      ASSERT_GT(trip.stops[position].quantity, 0);
      const CustomerData& client = setting.clients[trip.stops[position].customer];
      for (int order = 0; order < client.order_count; ++order) {
        loads[setting.tally_index(client.first_order + order)] += trip.amounts_at(position)[order];
      }
    }
    Tally rooms{};
    ASSERT_EQ(trip.loads, loads);
    ASSERT_EQ(trip.excess, plan.carrier_of(trip).allot(loads, rooms));
    overloaded += trip.is_overloaded() ? 1 : 0;
  }
  EXPECT_EQ(plan.overloaded().size(), overloaded);
}

TEST(Overloads, AreTrackedAndNeverCountAsTheBest) {
  int overloaded = 0;
  for (const std::uint64_t seed : test::seeds(120)) {
    SCOPED_TRACE(seed);
    const Problem problem = lenient_problem(seed);
    Rig rig(problem, seed);
    if (rig.setting.fleet.empty() || rig.setting.tallied == 0) continue;
    const WorkingSolution& plan = rig.annealer.plan();
    for (int round = 0; round < 10; ++round) {
      rig.step(20, 0, 2);
      expect_true_tallies(plan);
      overloaded += plan.overloaded().empty() ? 0 : 1;
      const Solution& best = rig.annealer.best();
      ASSERT_EQ(rig.checked(best).undelivered, best.score.undelivered);
    }
    rig.step(0, 1, 2);
    EXPECT_TRUE(plan.overloaded().empty());
    EXPECT_EQ(rig.checked(plan.copy()).undelivered, plan.score().undelivered);
  }
  EXPECT_GT(overloaded, 50);
}

// Whoever cancels gets the best so far, so that must not wait for the overloads to end.
TEST(Overloads, ALongRunImprovesItsBestPlanEarly) {
  const Problem problem = test::delivery_round(test::RoundKind::kBulk, 400);
  constexpr std::int64_t kSteps = 50'000;
  Control control;
  const Itinerary best = optimise(problem, {}, {kSteps, 0, 2}, control);
  EXPECT_EQ(test::checked_score(problem, best).undelivered, 0);
  EXPECT_TRUE(std::ranges::any_of(control.history(), [](const Progress& progress) {
    return progress.iterations > kSteps / 4 && progress.iterations < kSteps / 2;
  }));
}

// Two customers on one road, and a vehicle with compartments of 10 and 6.
struct TwoCustomers {
  static Problem build() {
    Problem problem = test::road_problem(2);
    test::add_customer(problem, 100, {9, 4});
    test::add_customer(problem, 101, {2, 1});
    test::add_vehicle_type(problem, {10, 6});
    return problem;
  }

  TwoCustomers() {
    plan.load({}, Allowance::whole(setting));
    plan.set_lenient(true);
    const std::array amounts = {units(9), units(4)};
    plan.deliver(plan.open_trip(plan.open_route(0), 0, 0), 1, 0, amounts.data());
    plan.settle_all();
    plan.commit();
  }

  Problem problem = build();
  Control control;
  SearchData setting{problem, control};
  WorkingSolution plan{setting};
  Random random{0};
  InsertionEvaluator placer{plan, random};
  InsertionOptions habits;
  Overloader overloader{plan, placer, habits};
};

TEST(Overloader, OverloadsATripOnlyWhileThatCostsLessThanAnother) {
  for (const auto& [rate, trips] : {std::pair{10.0, 1}, {1000.0, 2}}) {
    TwoCustomers two;
    two.plan.set_fine_rate(0, rate / kQuantityScale);
    two.plan.set_usual_fine_rate(rate / kQuantityScale);
    EXPECT_FALSE(two.overloader.serve(1, 1));
    ASSERT_TRUE(two.overloader.serve(1, kInfinity));
    EXPECT_EQ(two.plan.score().undelivered, 0);
    EXPECT_EQ(two.plan.trip_count(), trips);
    EXPECT_EQ(two.plan.trip(0).excess, trips == 1 ? units(1) : 0);
  }
}

TEST(QuantityRebalancer, PassesAnExcessToATripThatSharesACustomer) {
  TwoCustomers two;
  WorkingSolution& plan = two.plan;
  const std::array first = {units(1.5), units(1)};
  const std::array second = {units(0.5), units(0)};
  plan.deliver(0, 2, 1, first.data());
  plan.deliver(plan.open_trip(plan.open_route(0), 0, 0), 1, 1, second.data());
  plan.settle_all();
  ASSERT_EQ(plan.trip(0).excess, units(0.5));
  QuantityRebalancer(plan).run();
  EXPECT_EQ(plan.trip(0).excess, 0);
  EXPECT_EQ(plan.trip(1).load, units(1));
  EXPECT_EQ(plan.score().undelivered, 0);
}

}  // namespace
}  // namespace hpso::search
