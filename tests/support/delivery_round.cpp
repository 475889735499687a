#include "support/delivery_round.h"

#include <vector>

#include "control/random.h"
#include "support/problem_builder.h"

namespace hpso::test {

Problem delivery_round(RoundKind kind, int customers, std::uint64_t seed) {
  Random random(seed);
  const bool bulk = kind == RoundKind::kBulk;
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
  return problem;
}

}  // namespace hpso::test
