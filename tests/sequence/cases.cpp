#include "sequence/cases.h"

#include <gtest/gtest.h>

#include "control/random.h"
#include "property/properties.h"
#include "support/problem_builder.h"

namespace hpso::sequence {
namespace {

void add_port(Problem& problem, double x, double y, const std::vector<double>& amounts) {
  test::add_customer(problem, x, amounts);
  problem.networks.front().positions.back().y = y;
}

}  // namespace

Problem case_d1() {
  Problem problem = test::road_problem(4);
  problem.networks.front().positions.front() = {100, 100};
  add_port(problem, 80, 70, {10, 0, 70, 0});
  add_port(problem, 120, 30, {80, 20, 10, 10});
  add_port(problem, 40, 80, {0, 0, 0, 40});
  add_port(problem, 50, 150, {0, 20, 0, 50});
  add_port(problem, 20, 30, {70, 50, 30, 0});
  add_port(problem, 130, 120, {30, 30, 60, 0});
  add_port(problem, 70, 150, {10, 40, 60, 40});
  add_port(problem, 120, 140, {60, 40, 60, 0});
  add_port(problem, 150, 110, {70, 40, 50, 0});
  test::add_vehicle_type(problem, {100, 100, 100});
  return problem;
}

Problem cement_case(int ship) {
  const std::vector<std::vector<double>> demands = {{719, 279}, {811}, {527}, {221}, {1030},
                                                    {610, 538}, {204}, {302}, {462}};
  const std::vector<std::vector<double>> holds = {{1500}, {5200}, {4000, 3500}, {3400, 2500}};
  const std::vector<std::vector<double>> to_earlier_ports = {
      {},
      {744},
      {432, 369},
      {163, 616, 573},
      {274, 617, 680, 153},
      {361, 928, 728, 376, 352},
      {301, 606, 711, 170, 78, 412},
      {634, 382, 336, 774, 881, 930, 913},
      {768, 150, 417, 713, 715, 1025, 703, 321},
      {882, 449, 558, 1021, 1023, 1178, 1011, 361, 374}};
  Problem problem = test::road_problem(2);
  for (const std::vector<double>& amounts : demands) test::add_customer(problem, 0, amounts);
  for (int from = 0; from < std::ssize(to_earlier_ports); ++from) {
    for (int to = 0; to < from; ++to) {
      test::link(problem, from, to) = to_earlier_ports[from][to];
      test::link(problem, to, from) = to_earlier_ports[from][to];
    }
  }
  test::add_vehicle_type(problem, holds[ship - 1]);
  return problem;
}

Sequence ports(const std::vector<int>& numbers) {
  Sequence sequence;
  for (const int number : numbers) sequence.push_back(number - 2);
  return sequence;
}

Problem drawn_problem(std::uint64_t seed, int customers) {
  Random random = Random(seed).fork();
  const int products = 1 + random.below(5);
  Problem problem = test::road_problem(products);
  for (int customer = 0; customer < customers; ++customer) {
    std::vector<double> amounts(products);
    for (double& amount : amounts) amount = random.chance(0.6) ? 1 + random.below(12) : 0;
    if (customer == 0) amounts.back() += 1;
    const double x = random.below(200) - 100;
    add_port(problem, x, random.below(200) - 100, amounts);
    if (random.chance(0.2)) problem.customers.back().visit_cost = random.below(30);
  }
  std::vector<double> capacities(1 + random.below(5));
  for (double& capacity : capacities) capacity = 1 + random.below(20);
  VehicleType& vehicle = test::add_vehicle_type(problem, capacities);
  vehicle.fixed_cost = random.below(2) * 50;
  vehicle.cost_per_trip = random.below(2) * 20;
  vehicle.cost_per_distance = random.chance(0.05) ? 0 : 0.5 * (1 + random.below(3));
  return problem;
}

void roughen_network(Problem& problem, std::uint64_t seed) {
  Random random(seed);
  const int size = problem.networks.front().size;
  for (int from = 0; from < size; ++from) {
    for (int to = 0; to < size; ++to) {
      const bool missing = from > 0 && to > 0 && random.chance(0.2);
      test::link(problem, from, to) += missing ? kInfinity : random.below(20);
    }
  }
}

Sequence customers_with_demand(const Problem& problem) {
  Sequence customers;
  for (const Order& order : problem.orders) {
    if (customers.empty() || customers.back() != order.customer)
      customers.push_back(order.customer);
  }
  return customers;
}

Settings settings_for(Method method) {
  Settings settings;
  settings.method = method;
  return settings;
}

Result run(const Problem& problem, const Settings& settings, const Effort& effort) {
  Control control;
  return solve(problem, settings, effort, control);
}

Cost checked_cost(const Problem& problem, const Itinerary& itinerary) {
  const Score score = test::checked_score(problem, itinerary);
  EXPECT_EQ(score.undelivered, 0);
  return score.cost;
}

}  // namespace hpso::sequence
