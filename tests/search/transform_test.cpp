// A change to an instance that should not matter to the plan, or matters in a known way, leaves the
// search as good as it was.
#include <gtest/gtest.h>

#include <functional>

#include "property/properties.h"
#include "property/seeds.h"
#include "search/search.h"
#include "search/working/verification.h"
#include "support/delivery_round.h"

namespace hpso::search {
namespace {

using test::RoundKind;

// Few enough for the search to find its best plan each time.
constexpr int kCustomers = kVerifies ? 6 : 14;
constexpr std::int64_t kSteps = kVerifies ? 600 : 12'000;

Score score_found(const Problem& problem, std::uint64_t seed) {
  Control control;
  return test::checked_score(problem, optimise(problem, {}, {kSteps, seed, 1}, control));
}

// `transform` edits the problem, and returns how its score turns into the original's.
using Restore = std::function<Score(Score)>;
void expect_as_good(RoundKind kind, const std::function<Restore(Problem&)>& transform) {
  for (const std::uint64_t seed : test::seeds(kVerifies ? 1 : 3)) {
    SCOPED_TRACE(seed);
    Problem problem = test::delivery_round(kind, kCustomers, seed);
    const Score before = score_found(problem, seed);
    const Restore restore = transform(problem);
    const Score after = restore(score_found(problem, seed + 1));
    EXPECT_EQ(after.undelivered, 0);
    EXPECT_LE(after.cost, before.cost * 1.005);
  }
}

Restore less_by(Score extra) {
  return [extra](Score score) {
    return Score{score.undelivered - extra.undelivered, score.cost - extra.cost};
  };
}

TEST(Transform, AConstantInTheCost) {
  expect_as_good(RoundKind::kWindows, [](Problem& problem) {
    for (Customer& customer : problem.customers) customer.visit_cost = 1e7;
    return less_by({0, 1e7 * kCustomers});
  });
}

TEST(Transform, AFixedCostThatDwarfsTheOthers) {
  expect_as_good(RoundKind::kOneVisit, [](Problem& problem) {
    problem.vehicle_types[0].count = 5;
    problem.vehicle_types[0].fixed_cost = 1e9;
    return less_by({0, 1e9});
  });
}

TEST(Transform, OtherUnits) {
  for (const double factor : {1e-3, 1e3}) {
    expect_as_good(RoundKind::kBulk, [factor](Problem& problem) -> Restore {
      const auto scale = [factor](Quantity& quantity) {
        quantity = test::units(to_units(quantity) * factor);
      };
      for (Order& order : problem.orders) {
        scale(order.quantity);
        scale(order.required);
      }
      for (Compartment& compartment : problem.vehicle_types[0].compartments)
        scale(compartment.capacity);
      problem.vehicle_types[0].cost_per_distance = factor;
      for (Position& at : problem.networks[0].positions) at = {at.x * factor, at.y * factor, 0};
      return [factor](Score score) {
        return Score{score.undelivered, score.cost / factor / factor};
      };
    });
  }
}

void postpone(Problem& problem, Time delay) {
  for (Customer& customer : problem.customers) {
    for (TimeWindow& window : customer.windows) window = {window.start + delay, window.end + delay};
  }
  for (VehicleType& type : problem.vehicle_types)
    type.shift = {type.shift.start + delay, type.shift.end + delay};
}

TEST(Transform, AClockThatCountsFrom1970) {
  constexpr Time kEpoch = 1.8e9;
  for (const std::uint64_t seed : test::seeds(kVerifies ? 1 : 3)) {
    Problem problem = test::delivery_round(RoundKind::kWindows, kCustomers, seed);
    problem.makespan_cost = 1;
    const Cost before = score_found(problem, seed).cost;
    postpone(problem, kEpoch);
    EXPECT_LE(score_found(problem, seed + 1).cost - kEpoch, before * 1.005) << seed;
  }
}

TEST(Transform, RulesThatCannotBind) {
  expect_as_good(RoundKind::kBulk, [](Problem& problem) {
    problem.customers[0].windows = {{0, 1e8}};
    problem.customers[1].time_per_unit = 0.01;
    std::ranges::fill(problem.depots[0].stock, test::units(1e6));
    problem.vehicle_types[0].max_duration = problem.vehicle_types[0].max_distance = 1e8;
    problem.vehicle_types[0].max_payload = 1e6;
    return less_by({});
  });
}

TEST(Transform, AnOrderThatIsFreeToLeave) {
  expect_as_good(RoundKind::kBulk, [](Problem& problem) {
    test::add_customer(problem, 2000, {30});
    problem.orders.back().required = 0;
    problem.orders.back().shortfall_cost = 0;
    return less_by({});
  });
}

TEST(Transform, AnImpossibleOrder) {
  expect_as_good(RoundKind::kBulk, [](Problem& problem) {
    test::add_customer(problem, 2000, {30}).windows = {{0, 1}};
    return less_by({test::units(30), 0});
  });
}

// A vehicle type for single trips, of which there is one for each customer.
void add_fleet(Problem& problem, double capacity, Cost fixed_cost) {
  VehicleType& type = test::add_vehicle_type(problem, {capacity});
  type.count = kCustomers;
  type.max_trips = 1;
  type.fixed_cost = fixed_cost;
}

TEST(Transform, MoreVehicleTypesToChooseFrom) {
  // Several small ones tempt where one large is best, and the reverse.
  for (const bool large_is_best : {true, false}) {
    for (const std::uint64_t seed : test::seeds(kVerifies ? 1 : 3)) {
      Problem problem = test::delivery_round(RoundKind::kOneVisit, kCustomers, seed);
      problem.vehicle_types.clear();
      add_fleet(problem, large_is_best ? 40 * kCustomers : 60, large_is_best ? 3'000 : 100);
      const Cost alone = score_found(problem, seed).cost;
      add_fleet(problem, large_is_best ? 60 : 40 * kCustomers, large_is_best ? 1'500 : 0);
      if (!large_is_best) problem.vehicle_types[1].cost_per_distance = 4;
      EXPECT_LE(score_found(problem, seed + 1).cost, alone * 1.005) << seed;
    }
  }
}

}  // namespace
}  // namespace hpso::search
