// The validated problem. Ids have become indices, defaults are filled in, and every algorithm
// takes it by const reference. The schema's comments give the meaning of each rule.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "model/network.h"
#include "model/unit_labels.h"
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

  bool operator==(const TimeWindow&) const = default;
};

struct LoadLimit {
  int vehicle_type = kNone;  // kNone: all
  Weight max_weight = 0;
};

// What depots and customers have in common.
struct Site {
  std::string id;
  int location = 0;
  // Starts and ends both rise. They overlap only with `finish_in_window`. Empty: always open.
  std::vector<TimeWindow> windows;
  Time service_time = 0;
  Time time_per_unit = 0;  // 1 / the pump rate; 0: instant
  bool finish_in_window = false;
  std::vector<LoadLimit> load_limits = {};  // on leaving a depot, and on reaching a customer

  // Infinite if no limit applies.
  [[nodiscard]] Weight max_weight_for(int vehicle_type) const {
    Weight most = kInfinity;
    for (const LoadLimit& limit : load_limits) {
      const bool applies = limit.vehicle_type == kNone || limit.vehicle_type == vehicle_type;
      if (applies) most = std::min(most, limit.max_weight);
    }
    return most;
  }

  [[nodiscard]] Time handling_time(Quantity quantity) const {
    return service_time + time_per_unit * to_units(quantity);
  }
};

struct Product {
  std::string id;
  double density = 1;
  std::vector<int> incompatible;  // sorted; holds both ways
};

struct Changeover {
  int from_product = 0;
  int to_product = 0;  // may be `from_product`
  Time time = 0;
  Cost cost = 0;
  bool forbidden = false;
};

// Adds to each leg that comes to a location from another one.
struct Access {
  Time time = 0;
  Cost cost = 0;
};

// What the calls at one location share.
struct LocationRules {
  int berths = kUnlimitedCount;
  std::vector<TimeWindow> bookings = {};           // by rising start; the end is not included
  std::vector<TimeWindow> departure_windows = {};  // disjoint and rising; empty: always
};

struct Depot : Site {
  // Per product: 0 if not on offer, or up to kUnlimitedQuantity. With a silo, the most that the
  // plan could load from it.
  std::vector<Quantity> stock;
};

// One customer's demand for one product.
struct Order {
  int customer = 0;
  int product = 0;
  // Above 0: empty demands make no order. For a tank, the most that it could take until the
  // horizon, which may be 0.
  Quantity quantity = 0;
  // At most `quantity`, but for a tank. For a single drop, all of `quantity` or its `min_quantity`.
  Quantity min_drop = 0;
  std::optional<Cost> shortfall_cost;  // per unit beyond `required`, or of a tank's shortfall
  Quantity required = 0;               // the part that must be delivered; 0 for a tank
  bool single_drop = false;
  int tank = kNone;               // index into Problem::tanks
  bool has_min_quantity = false;  // which then is `required`, even if it is 0

  // What must come of it if its customer takes all or nothing, and gets anything.
  [[nodiscard]] Quantity all_or_nothing_part() const {
    if (tank != kNone) return 0;
    return has_min_quantity || required > 0 ? required : quantity;
  }
};

// Holds from `start` until the next one starts.
struct Usage {
  Time start = 0;
  double rate = 0;  // in the user's unit per time
};

struct Tank {
  Quantity capacity = 0;
  Quantity level = 0;  // at time 0
  Quantity safety_stock = 0;
  std::vector<Usage> usage = {};  // starts rise and are before the horizon; none before the first
  Cost holding_cost = 0;          // per unit and time; may be negative
  Cost refill_cost = 0;           // per unit of room at the horizon
};

// A depot's stock of one product that production adds to.
struct Silo {
  int depot = 0;
  int product = 0;
  Quantity level = 0;                      // at time 0
  Quantity capacity = kUnlimitedQuantity;  // at least `level`
  std::vector<Usage> production = {};      // starts rise; none before the first
  Cost lost_production_cost = 0;           // per unit until the horizon, which then is finite
};

struct Promise {
  int customer = 0;               // it has orders
  int vehicle = kNone;            // index into Problem::vehicle_names; kNone: any
  std::optional<Time> time = {};  // of the service start
  double weight = 1;
};

struct Baseline {
  std::vector<Promise> promises = {};  // by rising customer
  Cost vehicle_change_cost = 0;
  Cost time_change_cost = 0;
  Time time_tolerance = 0;
};

struct Customer : Site {
  // Its orders are [first_order, end_order) of Problem::orders, by rising product. Maybe none.
  int first_order = 0;
  int end_order = 0;
  int max_visits = kUnlimitedCount;
  Admitted vehicle_types;
  Cost visit_cost = 0;
  Time release_time = 0;
  Time due_time = kInfinity;
  Cost lateness_cost = 0;
  Time min_time_between_visits = 0;
  Admitted vehicles = {};  // indices into Problem::vehicle_names
  bool all_or_nothing = false;
};

struct Compartment {
  Quantity capacity = 0;
  Admitted products;
  Quantity min_load = 0;     // at most `capacity`
  int last_product = kNone;  // kNone: clean
  Quantity on_board = 0;     // of `last_product`

  bool operator==(const Compartment&) const = default;
};

// Exactly one of `window`, `max_driving` and `max_work` is set.
struct BreakRule {
  Time duration = 0;                      // above 0
  std::optional<TimeWindow> window = {};  // its end is finite
  Time max_driving = kInfinity;           // above 0
  Time max_work = kInfinity;              // above 0
  Time used = 0;                          // at most that limit
  // With it, `window` binds the routes that overlap it and last longer than this.
  std::optional<Time> if_longer_than = {};

  bool operator==(const BreakRule&) const = default;
};

// A price on the part of a route that is past both limits. One of them is 0.
struct Overtime {
  Time after_duration = 0;
  Time after_time = 0;
  Cost cost = 0;  // above 0

  [[nodiscard]] Cost cost_of(Time start, Time end) const {
    return cost * std::max(0.0, end - std::max(start + after_duration, after_time));
  }
  bool operator==(const Overtime&) const = default;
};

struct LockedTrip {
  struct Delivery {
    int compartment = 0;
    int order = 0;
    Quantity quantity = 0;  // above 0
  };
  struct Stop {
    int customer = 0;
    std::vector<Delivery> deliveries;  // never empty; by rising compartment, each once
    Time planned_start = 0;            // as given; only a hint
  };

  int depot = kNone;        // kNone: from on board
  std::vector<Stop> stops;  // never empty
  Time planned_load_start = 0;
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

  std::vector<BreakRule> break_rules = {};
  bool under_way = false;                     // then `count` is 1
  std::vector<LockedTrip> locked_trips = {};  // if any, `count` is 1

  std::vector<std::string> names = {};  // by vehicle number, at most `count`; empty: the default
  // The vehicles that a promise or a customer names: each one's number, rising, and its index into
  // Problem::vehicle_names. No rule tells the other vehicles of the type apart.
  std::vector<std::pair<int, int>> named_vehicles = {};
  Cost return_cost = 0;
  std::vector<Overtime> overtime = {};
  Time overdue = 0;  // by how much its shift was over when it got under way; `shift.end` is later
  std::vector<std::string> compartment_names = {};   // empty if none has one
  std::optional<double> empty_speed = {};            // unset if it is `speed`
  std::optional<Cost> empty_cost_per_distance = {};  // unset if it is `cost_per_distance`

  [[nodiscard]] std::string name_of(int vehicle) const {
    if (vehicle >= 0 && vehicle < std::ssize(names) && !names[vehicle].empty()) {
      return names[vehicle];
    }
    return count > 1 ? id + " " + std::to_string(vehicle + 1LL) : id;
  }

  // Into Problem::vehicle_names, or kNone if no rule names the vehicle.
  [[nodiscard]] int name_index(int vehicle) const {
    const auto found =
        std::lower_bound(named_vehicles.begin(), named_vehicles.end(), std::pair(vehicle, kNone));
    return found != named_vehicles.end() && found->first == vehicle ? found->second : kNone;
  }

  [[nodiscard]] Cost overtime_cost(Time start, Time end) const {
    Cost cost = 0;
    for (const Overtime& tier : overtime) cost += tier.cost_of(start, end);
    return cost;
  }

  // Whether every plan has a route of this type.
  [[nodiscard]] bool must_run() const { return under_way || !locked_trips.empty(); }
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
  std::vector<Changeover> changeovers = {};  // sorted by their two products, each pair once
  std::vector<Access> access = {};           // per location; empty if none has any
  std::vector<Tank> tanks = {};              // each belongs to one order
  Time horizon = kInfinity;                  // finite if there are tanks
  UnitLabels labels = {};
  // The names that promises and customers give. Several vehicles may have one, or none.
  std::vector<std::string> vehicle_names = {};
  Baseline baseline = {};
  std::vector<LocationRules> location_rules = {};  // per location; empty if none has any
  std::vector<std::string> location_names = {};    // likewise
  std::vector<Silo> silos = {};                    // by depot, then product

  [[nodiscard]] bool may_call(int vehicle_type, int vehicle, int customer) const {
    return customers[customer].vehicle_types.contains(vehicle_type) &&
           customers[customer].vehicles.contains(vehicle_types[vehicle_type].name_index(vehicle));
  }

  // Whether any vehicle of the type may.
  [[nodiscard]] bool may_call(int vehicle_type, int customer) const {
    const Admitted& names = customers[customer].vehicles;
    const VehicleType& type = vehicle_types[vehicle_type];
    return type.count > 0 && customers[customer].vehicle_types.contains(vehicle_type) &&
           (names.only.empty() || std::ranges::any_of(type.named_vehicles, [&](const auto& named) {
              return names.contains(named.second);
            }));
  }

  [[nodiscard]] bool limits_berths(int location) const {
    return !location_rules.empty() && location_rules[location].berths != kUnlimitedCount;
  }

  // Index into `silos`, or kNone if that stock has no production.
  [[nodiscard]] int find_silo(int depot, int product) const {
    const auto found = std::partition_point(silos.begin(), silos.end(), [&](const Silo& silo) {
      return std::pair(silo.depot, silo.product) < std::pair(depot, product);
    });
    const bool exists = found != silos.end() && found->depot == depot && found->product == product;
    return exists ? static_cast<int>(found - silos.begin()) : kNone;
  }

  // Null if the change is free, as from a clean compartment (kNone).
  [[nodiscard]] const Changeover* find_changeover(int from_product, int to_product) const {
    const auto key = [](const Changeover& changeover) {
      return std::pair(changeover.from_product, changeover.to_product);
    };
    const std::pair wanted(from_product, to_product);
    const auto found = std::partition_point(
        changeovers.begin(), changeovers.end(),
        [&](const Changeover& changeover) { return key(changeover) < wanted; });
    return found != changeovers.end() && key(*found) == wanted ? &*found : nullptr;
  }
};

}  // namespace hpso
