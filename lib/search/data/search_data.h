// What the search derives from a problem once. Immutable, so threads share it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "control/control.h"
#include "model/problem.h"
#include "search/data/neighbours.h"
#include "search/data/timeline.h"
#include "search/data/travel_table.h"
#include "stowage/allotter.h"
#include "stowage/hold.h"

namespace hpso::search {

// A site's place and clock.
struct SiteTiming {
  int place = 0;
  Hours hours;
  Time service = 0;
  Time time_per_quantity = 0;

  [[nodiscard]] Event event(Time travel, Quantity quantity, Time release = -kInfinity) const {
    return {travel, hours, service + time_per_quantity * static_cast<double>(quantity), release};
  }
};

// A customer.
struct CustomerData {
  int first_order = 0;
  int order_count = 0;
  Quantity demand = 0;
  bool indivisible = false;  // a single stop must bring all that it gets
  std::uint64_t barred = 0;  // one bit for each of the first 64 vehicle types
  bool choosy = false;       // bars some vehicle type
  bool has_least_drop = false;
  Cost visit_cost = 0;
  SiteTiming berth;
  Time release = 0;
  Distance remoteness = 0;  // from the nearest depot
};

// A vehicle type.
struct VehicleData {
  const VehicleType* type = nullptr;
  const TravelTable* roads = nullptr;
  std::optional<Hold> hold;          // none where the total quantity decides what fits
  std::optional<Allotter> allotter;  // of the hold, where the setting is tallied
  Quantity capacity = 0;
  Quantity most_excess = 0;        // that a search may put on a trip for a while
  Time most_overtime = 0;          // likewise, beyond `max_duration`
  double excess_per_overtime = 0;  // that is fined alike
  double fine_growth = 0;          // of the rate, per Quantity of excess
  int start = 0;
  int end = 0;
  // Where trips cannot affect each other, each is searched as a route of its own, and they are
  // dealt out to vehicles at the end.
  int routes_per_vehicle = 1;
  int route_limit = 0;
  int trip_limit = 1;        // per route
  bool round_trips = false;  // every trip starts and ends at the same place
  bool timed = false;
  bool minds_duration = false;

  [[nodiscard]] Time duration(int from, int to, Distance length) const {
    return roads->duration(from, to, length, type->speed);
  }
  // As Allotter::allot. Only where the setting is tallied.
  Quantity allot(const Tally& loads, Tally& rooms) const {
    if (allotter) return allotter->allot(loads, rooms);
    rooms[0] = capacity - loads[0];
    return std::max<Quantity>(0, -rooms[0]);
  }
  [[nodiscard]] Time overtime_of(Time duration) const {
    return std::max(0.0, duration - (type->max_duration + kSlack));
  }
  // What one more route adds in fixed costs.
  [[nodiscard]] Cost fixed_cost_after(int routes) const {
    return routes % routes_per_vehicle == 0 ? type->fixed_cost : 0;
  }
  [[nodiscard]] Event start_event() const { return {0, {type->shift.start}, 0, -kInfinity}; }
  [[nodiscard]] Event end_event(Time travel) const {
    return {travel, {-kInfinity, type->shift.end + kSlack}, 0, -kInfinity};
  }
};

struct SearchData {
  SearchData(const Problem& source, const Control& control);
  SearchData(const SearchData&) = delete;
  SearchData& operator=(const SearchData&) = delete;

  [[nodiscard]] bool admits(int customer, int carrier) const {
    if (carrier < 64) return (clients[customer].barred >> carrier & 1U) == 0;
    return problem.customers[customer].vehicle_types.contains(carrier);
  }
  [[nodiscard]] int tally_index(int order) const { return tally_indices[order]; }
  [[nodiscard]] std::size_t stock_index(int depot, int product) const {
    return static_cast<std::size_t>(depot) * problem.products.size() + product;
  }

  const Problem& problem;
  std::vector<int> customers;  // those with orders
  Places places;
  std::deque<TravelTable> roads;
  std::vector<CustomerData> clients;
  std::vector<SiteTiming> depots;
  std::vector<VehicleData> carriers;
  std::vector<int> fleet;  // the carriers that can deliver something
  Neighbours neighbours;
  Time least_depot_service = kInfinity;
  int most_orders = 0;  // of one customer

  // The entries of a Tally that are in use. 0 unless trips may be overloaded for a while.
  int tallied = 0;
  std::vector<std::uint8_t> tally_indices;  // per order

  // Which rules occur at all, so that an instance pays only for those that it uses.
  bool has_stock = false;
  bool has_prices = false;
  bool has_rates = false;
  bool has_gaps = false;
  bool has_clashes = false;
  bool has_chains = false;        // some route may have several trips
  bool has_route_limits = false;  // of time or distance
  bool has_splits = false;
  bool has_choosy_customers = false;
  bool has_choice_of_costs = false;  // vehicles differ in what they cost
  bool has_windows = false;          // some site closes
  bool has_several_windows = false;
  bool exact_holds = true;

  // A rough cost of one dear trip, the yardstick for penalties.
  Cost trip_cost = 0;
  Quantity mean_order = 1;
  Quantity grain = 1;       // divides every order, least drop and compartment
  Quantity resolution = 1;  // of amounts that weight or time cut short; divides `grain`
};

}  // namespace hpso::search
