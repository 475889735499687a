#include "support/delivery_round.h"

#include <vector>

#include "control/random.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

void make_dispatch_day(Problem& problem, Random& random) {
  add_depot(problem, 300);
  for (Depot& depot : problem.depots) {
    depot.service_time = 30;
    depot.time_per_unit = 0.2;
  }
  for (Customer& customer : problem.customers) {
    const Time open = 600 + random.below(3000);
    customer.windows = {{open, open + 1500}};
    customer.service_time = 30;
    customer.time_per_unit = 0.5;
    customer.max_visits = 2;
  }
  add_vehicle_type(problem, {70, 50, 40}).unmetered = true;
  for (VehicleType& type : problem.vehicle_types) {
    type.count = static_cast<int>(problem.customers.size());
    type.load_depots = {0, 1};
    type.shift = {0, 6000};
    type.max_duration = 4000;
    type.fixed_cost = type.unmetered ? 300 : 500;
    type.cost_per_time = 0.5;
  }
}

}  // namespace

Problem delivery_round(RoundKind kind, int customers, std::uint64_t seed) {
  Random random(seed);
  const bool bulk = kind == RoundKind::kBulk || kind == RoundKind::kDispatch;
  Problem problem = road_problem(bulk ? 5 : 1);
  for (int count = 0; count < customers; ++count) {
    std::vector<double> amounts(problem.products.size());
    for (int orders = bulk ? 3 : 1; orders > 0; --orders) {
      amounts[random.below(static_cast<int>(amounts.size()))] = 1 + random.below(bulk ? 50 : 40);
    }
    Customer& customer = add_customer(problem, random.below(1001) - 500, amounts);
    problem.networks[0].positions[customer.location].y = random.below(1001) - 500;
    if (!bulk) customer.max_visits = 1;
    if (kind != RoundKind::kWindows) continue;
    const Time open = 800 + random.below(2000);
    customer.windows = {{open, open + 600}};
    customer.service_time = 30;
  }
  VehicleType& type = add_vehicle_type(problem, {110, 90, 70, 40});
  if (kind == RoundKind::kWindows) {
    type.count = customers;
    type.max_trips = 1;
    type.max_duration = 2500;
  }
  if (kind == RoundKind::kDispatch) make_dispatch_day(problem, random);
  return problem;
}

}  // namespace hpso::test
