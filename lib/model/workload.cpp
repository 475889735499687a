#include "model/workload.h"

#include <algorithm>
#include <cstddef>

#include "model/limits.h"

namespace hpso {
namespace {

// A scarce type, one with few trips in all, adds few trips to a plan however small its vehicles
// are. So trips are counted for the largest plentiful type, on what the scarce types cannot carry.
struct FleetLoads {
  std::vector<std::vector<Quantity>> plentiful;  // per type and product; 0 for scarce types
  std::vector<Quantity> best_plentiful;          // per product
  double scarce_trips = 0;
  double scarce_volume = 0;
  Quantity largest_scarce = 0;
};

FleetLoads measure_fleet(const Problem& problem) {
  FleetLoads fleet;
  fleet.best_plentiful.resize(problem.products.size());
  for (const VehicleType& type : problem.vehicle_types) {
    std::vector<Quantity> loads = largest_loads(problem, type);
    const double trips = static_cast<double>(type.count) * type.max_trips;
    if (trips <= limits::kImpliedTrips) {
      const Quantity largest = std::ranges::max(loads);
      fleet.scarce_trips += trips;
      fleet.scarce_volume += trips * to_units(largest);
      if (trips > 0) fleet.largest_scarce = std::max(fleet.largest_scarce, largest);
      std::ranges::fill(loads, 0);
    }
    for (std::size_t product = 0; product < loads.size(); ++product) {
      fleet.best_plentiful[product] = std::max(fleet.best_plentiful[product], loads[product]);
    }
    fleet.plentiful.push_back(std::move(loads));
  }
  return fleet;
}

double plentiful_trips(const Order& order, const Customer& customer, const FleetLoads& fleet) {
  Quantity load = customer.vehicle_types.only.empty() ? fleet.best_plentiful[order.product] : 0;
  for (const int type : customer.vehicle_types.only) {
    load = std::max(load, fleet.plentiful[type][order.product]);
  }
  if (load == 0 || load < order.min_drop) return 0;
  const double trips = static_cast<double>(order.quantity) / static_cast<double>(load);
  if (customer.max_visits == kUnlimitedCount) return trips;
  return std::min<double>(trips, customer.max_visits);
}

}  // namespace

std::vector<Quantity> largest_loads(const Problem& problem, const VehicleType& type) {
  std::vector<Quantity> loads(problem.products.size());
  Quantity for_any = 0;
  for (const Compartment& compartment : type.compartments) {
    if (compartment.products.only.empty()) for_any += compartment.capacity;
    for (const int product : compartment.products.only) loads[product] += compartment.capacity;
  }
  for (std::size_t product = 0; product < loads.size(); ++product) {
    loads[product] += for_any;
    const double by_weight = type.max_payload / problem.products[product].density;
    if (by_weight < to_units(loads[product])) loads[product] = to_quantity(by_weight);
  }
  return loads;
}

double implied_trips(const Problem& problem) {
  if (problem.orders.empty()) return 0;
  const FleetLoads fleet = measure_fleet(problem);
  double volume = 0;
  double trips = 0;
  for (const Order& order : problem.orders) {
    volume += to_units(order.quantity);
    trips += plentiful_trips(order, problem.customers[order.customer], fleet);
  }
  trips *= std::max(0.0, 1 - fleet.scarce_volume / volume);
  if (fleet.largest_scarce == 0) return trips;
  return trips + std::min(fleet.scarce_trips, volume / to_units(fleet.largest_scarce));
}

}  // namespace hpso
