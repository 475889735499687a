#include "support/problem_builder.h"

#include <string>

namespace hpso::test {

Quantity units(double amount) { return to_quantity(amount); }

Problem road_problem(int product_count) {
  Problem problem;
  problem.networks.emplace_back();
  for (int product = 0; product < product_count; ++product) {
    problem.products.emplace_back().id = 'P' + std::to_string(product);
  }
  add_depot(problem, 0);
  return problem;
}

int add_location(Problem& problem, double x, double y) {
  Network& network = problem.networks.front();
  problem.location_ids.push_back('L' + std::to_string(network.size));
  network.positions.push_back({x, y, 0});
  return network.size++;
}

Depot& add_depot(Problem& problem, double x) {
  Depot depot;
  depot.id = 'D' + std::to_string(problem.depots.size());
  depot.location = add_location(problem, x);
  depot.stock.assign(problem.products.size(), kUnlimitedQuantity);
  return problem.depots.emplace_back(depot);
}

Customer& add_customer(Problem& problem, double x, const std::vector<double>& amounts) {
  const int index = static_cast<int>(problem.customers.size());
  Customer customer;
  customer.id = 'C' + std::to_string(index);
  customer.location = add_location(problem, x);
  customer.first_order = static_cast<int>(problem.orders.size());
  for (int product = 0; product < static_cast<int>(amounts.size()); ++product) {
    if (amounts[product] == 0) continue;
    problem.orders.push_back({index, product, units(amounts[product]), 0, std::nullopt});
    problem.orders.back().required = problem.orders.back().quantity;
  }
  customer.end_order = static_cast<int>(problem.orders.size());
  return problem.customers.emplace_back(customer);
}

Tank& add_tank(Problem& problem, double x, double capacity, double level, double rate) {
  add_customer(problem, x, {capacity - level + rate * problem.horizon});
  problem.orders.back().required = 0;
  problem.orders.back().tank = static_cast<int>(problem.tanks.size());
  return problem.tanks.emplace_back(Tank{units(capacity), units(level), 0, {{0, rate}}});
}

VehicleType& add_vehicle_type(Problem& problem, const std::vector<double>& capacities) {
  VehicleType type;
  type.id = 'V' + std::to_string(problem.vehicle_types.size());
  for (const double capacity : capacities) type.compartments.push_back({units(capacity), {}});
  type.load_depots = {0};
  type.start_location = type.end_location = problem.depots.front().location;
  return problem.vehicle_types.emplace_back(type);
}

Distance& link(Problem& problem, int from, int to) {
  Network& network = problem.networks.front();
  if (network.distances.empty()) {
    for (int row = 0; row < network.size; ++row) network.tabulate_row(row);
  }
  return network.distances[network.cell(from, to)];
}

Itinerary::Trip full_trip(const Problem& problem, std::initializer_list<int> customers, int depot) {
  Itinerary::Trip trip;
  trip.depot = depot;
  for (const int index : customers) {
    const Customer& customer = problem.customers[index];
    trip.stops.push_back({index, {}});
    for (int order = customer.first_order; order < customer.end_order; ++order) {
      trip.stops.back().drops.push_back({order, problem.orders[order].quantity});
    }
  }
  return trip;
}

Itinerary::Stop stop_with(const Problem& problem, int customer, double amount) {
  return {customer, {{problem.customers[customer].first_order, units(amount)}}};
}

LockedTrip locked_drop(const Problem& problem, int customer, double amount) {
  return {0, {{customer, {{0, problem.customers[customer].first_order, units(amount)}}}}};
}

}  // namespace hpso::test
