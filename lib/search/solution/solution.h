// The search's own form of a plan.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "plan/score.h"
#include "search/data/search_data.h"
#include "search/solution/route_schedule.h"
#include "search/solution/trip_load.h"

namespace hpso::search {

struct Stop {
  int place = 0;
  int customer = kNone;
  Distance leg = 0;  // to the next stop
  Quantity quantity = 0;
  int slot = kNone;  // where its amounts begin in Trip::amounts, if it has several orders
  int tie = kNone;   // the entry of SearchData::ties that bounds its start, besides its window
};

struct Trip {
  // The values of `route` for a slot without a trip, and for a trip on its way to another route.
  static constexpr int kFree = kNone;
  static constexpr int kDetached = -2;

  // The first is the depot, or the vehicle's start. The last is where the vehicle goes next: a
  // depot or its end.
  std::vector<Stop> stops;
  std::vector<Quantity> amounts;
  std::vector<TimeWindow> windows;  // on the start of each stop; empty unless stops can have any

  int route = kFree;
  int vehicle = 0;
  int depot = 0;  // may be SearchData::on_board_depot
  int missing_links = 0;
  int barred_stops = 0;  // at customers that do not admit the vehicle
  bool has_stale_load = false;
  bool has_stale_times = false;
  Distance distance = 0;  // of the legs that have links
  Cost charges = 0;       // for the trip, its visits and accesses
  Cost holding_rate = 0;  // per time, of what it drops into tanks
  Cost penalty_rate = 0;  // for an excess of one hold
  TripLoad load;
  TripSchedule schedule;

  // Customers are at the positions 1 to size().
  [[nodiscard]] int size() const { return static_cast<int>(stops.size()) - 2; }

  // Otherwise it delivers what is on board, and is the first of its route.
  [[nodiscard]] bool loads() const { return !load.is_on_board(); }
  // Of the last call at the customer, or kNone.
  [[nodiscard]] int position_of(int customer) const {
    for (int position = size(); position > 0; --position) {
      if (stops[position].customer == customer) return position;
    }
    return kNone;
  }

  // One amount for each of the customer's orders.
  [[nodiscard]] const Quantity* amounts_at(int position) const {
    const Stop& stop = stops[position];
    return stop.slot == kNone ? &stop.quantity : &amounts[stop.slot];
  }
  // About the penalty for each Quantity of an overload.
  [[nodiscard]] Cost overload_price() const { return penalty_rate * load.holds_per_quantity(); }
  [[nodiscard]] TimeWindow window_at(int position) const {
    return windows.empty() ? kAnyTime : windows[position];
  }
  [[nodiscard]] TimeWindow bounds_at(const SearchData& data, int position) const {
    return data.bounds_of(window_at(position), stops[position].tie);
  }
};

// By what is chosen, whichever vehicle makes them.
inline bool are_same_stops(const SearchData& data, const Trip& a, int in_a, const Trip& b,
                           int in_b) {
  const Stop& stop = a.stops[in_a];
  const Stop& other = b.stops[in_b];
  return stop.customer == other.customer && stop.quantity == other.quantity &&
         stop.tie == other.tie && a.window_at(in_a).start == b.window_at(in_b).start &&
         a.window_at(in_a).end == b.window_at(in_b).end &&
         (stop.slot == kNone ||
          std::equal(a.amounts_at(in_a),
                     a.amounts_at(in_a) + data.customers[stop.customer].order_count,
                     b.amounts_at(in_b)));
}

inline bool are_same_trips(const SearchData& data, const Trip& a, const Trip& b) {
  if (a.depot != b.depot || a.size() != b.size()) return false;
  for (int position = 1; position <= a.size(); ++position) {
    if (!are_same_stops(data, a, position, b, position)) return false;
  }
  return true;
}

// What a route's changeovers come to.
struct RouteCleaning {
  Cost cost = 0;
  int forbidden = 0;
  std::vector<Time> times;  // per trip; empty if all are 0
};

struct Route {
  std::vector<int> trips;  // empty only for a vehicle that must run
  int vehicle = kNone;     // kNone: this slot is free
  int loadings = 0;
  int broken_rules = 0;  // of those that are never relaxed, in its trips too
  Distance distance = 0;
  Cost cost = 0;          // without the fixed cost
  double excess = 0;      // of time and distance, in typical routes
  Cost penalty_rate = 0;  // for an excess of one route
  Cost penalty = 0;       // for all that it and its trips violate
  bool is_feasible = true;
  RouteSchedule schedule;
  RouteCleaning cleaning;
};

// The score of a solution that breaks a rule.
inline constexpr Score kNoPlan{kUnlimitedQuantity, kInfinity};

// Routes and trips in numbered slots, some of them free.
struct Solution {
  std::vector<Route> routes;
  std::vector<Trip> trips;
  Score score;

  // Copies a route of another solution into new slots.
  void adopt(const Solution& other, const Route& route) {
    Route& copy = routes.emplace_back(route);
    for (int& trip : copy.trips) {
      trips.push_back(other.trips[trip]);
      trips.back().route = static_cast<int>(routes.size()) - 1;
      trip = static_cast<int>(trips.size()) - 1;
    }
  }
};

// The leg into a route's trip `index`, or into its end.
struct Junction {
  int from = 0;
  int to = 0;
  bool is_driven = true;  // not by an unused vehicle, nor into a trip from on board
};

HPSO_ALWAYS_INLINE Junction junction_of(const VehicleData& vehicle, const Route& route,
                                        std::span<const Trip> trips, int index) {
  Junction junction{vehicle.start, vehicle.end, vehicle.must_run || !route.trips.empty()};
  if (index > 0) junction.from = trips[route.trips[index - 1]].stops.rbegin()[1].place;
  if (index == std::ssize(route.trips)) return junction;
  const Trip& next = trips[route.trips[index]];
  return {junction.from, next.stops.front().place, next.loads()};
}

// Amounts for each of one customer's orders.
struct Goods {
  const Quantity* amounts = nullptr;
  Quantity total = 0;
  Weight weight = 0;

  static Goods of(const SearchData& data, int customer, const Quantity* amounts) {
    Goods goods{amounts};
    const OrderData* orders = data.orders_of(customer);
    for (int order = 0; order < data.customers[customer].order_count; ++order) {
      goods.total += amounts[order];
      goods.weight += orders[order].density * static_cast<double>(amounts[order]);
    }
    return goods;
  }
};

// What amounts for a customer's tanks cost per time while they lie there.
inline Cost holding_rate_of(const SearchData& data, int customer, const Quantity* amounts) {
  if (!data.has.holding_costs) return 0;
  const OrderData* orders = data.orders_of(customer);
  Cost rate = 0;
  for (int order = 0; order < data.customers[customer].order_count; ++order) {
    rate += orders[order].holding_cost * static_cast<double>(amounts[order]);
  }
  return rate;
}

// Where a customer can get goods: at a new stop, at one that exists, or on a new trip.
struct Placement {
  const Trip* trip = nullptr;  // an empty one of the right vehicle, for a new trip
  int trip_index = kNone;      // kNone: a new trip
  int route = kNone;           // kNone: a new route
  int index = 0;               // of the trip in its route
  int depot = 0;
  int position = 1;
  bool tops_up = false;

  [[nodiscard]] bool opens_trip() const { return trip_index == kNone; }
};

}  // namespace hpso::search
