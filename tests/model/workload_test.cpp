#include "model/workload.h"

#include <gtest/gtest.h>

namespace hpso {
namespace {

VehicleType tanker(double capacity, int max_trips = kUnlimitedCount) {
  VehicleType type;
  type.compartments = {{to_quantity(capacity), {}}};
  type.max_trips = max_trips;
  return type;
}

Problem thousand_units(std::vector<VehicleType> fleet) {
  Problem problem;
  problem.products.resize(1);
  problem.customers.resize(1);
  problem.orders.emplace_back().quantity = to_quantity(1000);
  problem.vehicle_types = std::move(fleet);
  return problem;
}

TEST(Workload, TheLargestLoadFollowsCompartmentsAndPayload) {
  Problem problem;
  problem.products = {{"light", 0.5, {}}, {"heavy", 4, {}}, {"other", 1, {}}};
  VehicleType type = tanker(10);
  type.compartments.push_back({to_quantity(5), {{0, 1}}});
  type.max_payload = 20;
  EXPECT_EQ(largest_loads(problem, type),
            (std::vector{to_quantity(15), to_quantity(5), to_quantity(10)}));
}

TEST(Workload, TripsAreThoseOfTheLargestVehicleThatMayCall) {
  Problem problem = thousand_units({tanker(1), tanker(100)});
  EXPECT_DOUBLE_EQ(implied_trips(problem), 10);
  problem.customers[0].vehicle_types.only = {0};
  EXPECT_DOUBLE_EQ(implied_trips(problem), 1000);
  problem.customers[0].max_visits = 3;
  EXPECT_DOUBLE_EQ(implied_trips(problem), 3);
  problem.orders[0].min_drop = to_quantity(2);
  EXPECT_DOUBLE_EQ(implied_trips(problem), 0);
}

TEST(Workload, AVehicleThatRunsOutOfTripsLeavesTheRestToOthers) {
  EXPECT_DOUBLE_EQ(implied_trips(thousand_units({tanker(100, 5)})), 5);
  EXPECT_DOUBLE_EQ(implied_trips(thousand_units({tanker(100, 5), tanker(1)})), 505);
  EXPECT_DOUBLE_EQ(implied_trips(thousand_units({tanker(100, 50), tanker(1)})), 10);
}

}  // namespace
}  // namespace hpso
