// The validated problem. Ids have become indices, defaults are filled in, and every algorithm
// takes it by const reference. The schema's comments give the meaning of each rule.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <vector>

#include "model/network.h"
#include "model/units.h"

namespace hpso {

// A set of products or vehicle types that a rule admits.
struct Admitted {
  std::vector<int> only;  // sorted; empty: all

  [[nodiscard]] bool contains(int index) const {
    return only.empty() || std::binary_search(only.begin(), only.end(), index);
  }
  bool operator==(const Admitted&) const = default;
};

// Both ends are included.
struct TimeWindow {
  Time start = 0;
  Time end = kInfinity;
};

// What depots and customers have in common.
struct Site {
  std::string id;
  int location = 0;
  std::vector<TimeWindow> windows;  // sorted and disjoint; empty: always open
  Time service_time = 0;
  Time time_per_unit = 0;  // 1 / the pump rate; 0: instant

  [[nodiscard]] Time handling_time(Quantity quantity) const {
    return service_time + time_per_unit * to_units(quantity);
  }
};

struct Product {
  std::string id;
  double density = 1;
  std::vector<int> incompatible;  // sorted; holds both ways
};

struct Depot : Site {
  std::vector<Quantity> stock;  // per product: 0 if not on offer, or up to kUnlimitedQuantity
};

// One customer's demand for one product.
struct Order {
  int customer = 0;
  int product = 0;
  Quantity quantity = 0;               // above 0: empty demands make no order
  Quantity least_drop = 0;             // `min_drop` capped at `quantity`; all of it if unsplittable
  std::optional<Cost> shortfall_cost;  // per unit; unset: it must be delivered
};

struct Customer : Site {
  // Its orders are [first_order, end_order) of Problem::orders, by rising product. Maybe none.
  int first_order = 0;
  int end_order = 0;
  int max_visits = kUnlimitedCount;
  Admitted vehicle_types;
  Cost visit_cost = 0;
  Time release_time = 0;
};

struct Compartment {
  Quantity capacity = 0;
  Admitted products;
};

struct VehicleType {
  std::string id;
  int count = 1;  // may be 0
  std::vector<Compartment> compartments;
  Weight max_payload = kInfinity;  // against the sum of to_units(quantity) * density
  bool unmetered = false;

  std::vector<int> load_depots;  // never empty
  int start_location = 0;
  int end_location = 0;  // kNone: an open end
  int network = 0;
  double speed = 1;

  int max_trips = kUnlimitedCount;
  TimeWindow shift;
  Time max_duration = kInfinity;
  Distance max_distance = kInfinity;

  Cost fixed_cost = 0;
  Cost cost_per_distance = 1;
  Cost cost_per_time = 0;
  Cost cost_per_trip = 0;
};

struct Problem {
  std::vector<std::string> location_ids;
  std::vector<Product> products;
  std::vector<Network> networks;  // never empty
  std::vector<Depot> depots;
  std::vector<Customer> customers;
  std::vector<Order> orders;
  std::vector<VehicleType> vehicle_types;
  Cost makespan_cost = 0;
};

}  // namespace hpso
