// The search's own form of a plan.
#pragma once

#include <cstdint>
#include <vector>

#include "plan/score.h"
#include "search/data/timeline.h"
#include "stowage/allotter.h"
#include "stowage/lot.h"

namespace hpso::search {

struct Stop {
  int place = 0;
  int customer = kNone;
  Distance leg = 0;  // to the next stop
  Quantity quantity = 0;
  int slot = kNone;  // where its amounts begin in Trip::amounts, if it has several orders
};

// Visits a customer at most once.
struct Trip {
  // The first is the depot. The last is where the vehicle goes next: a depot or its end.
  std::vector<Stop> stops;
  std::vector<Quantity> amounts;
  std::vector<Lot> lots;  // kept only if the carrier has a hold

  int route = kNone;  // kNone: this slot is free
  int carrier = 0;
  int depot = 0;
  int gaps = 0;           // legs without a link
  Distance distance = 0;  // of the other legs
  Quantity load = 0;
  Cost dues = 0;
  std::uint64_t cargo_version = 0;  // changes with the lots, and is never used again

  // Kept only if the setting is tallied.
  bool is_unweighed = false;  // `excess` is stale, and the compartments may be shared out better
  Quantity excess = 0;        // what does not fit
  Time overtime = 0;          // of its route, which has no other trip
  Cost fine_rate = 0;         // per Quantity of excess; 0: not set yet
  Tally loads{};
  Tally rooms{};  // that each product's compartments have left

  [[nodiscard]] bool is_overloaded() const { return excess > 0 || overtime > 0; }

  // Customers are at the positions 1 to size().
  [[nodiscard]] int size() const { return static_cast<int>(stops.size()) - 2; }

  // kNone if the customer is not visited.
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
};

struct Route {
  std::vector<int> trips;
  // Kept only if the carrier is timed: the start, each trip's depot and stops, and the end.
  std::vector<Event> timeline;

  int carrier = kNone;  // kNone: this slot is free
  int gaps = 0;
  Distance distance = 0;
  Schedule schedule{0, 0};    // kept only if the carrier minds it
  Cost cost = 0;              // without the fixed cost
  bool within_limits = true;  // of time and distance
};

// The score of a draft that breaks a rule.
inline constexpr Score kNoPlan{kUnlimitedQuantity, kInfinity};

// Routes and trips in numbered slots, some of them free.
struct Solution {
  std::vector<Route> routes;
  std::vector<Trip> trips;
  Score score;

  // Copies a route of another draft into new slots.
  void adopt(const Solution& other, const Route& route) {
    Route& copy = routes.emplace_back(route);
    for (int& trip : copy.trips) {
      trips.push_back(other.trips[trip]);
      trips.back().route = static_cast<int>(routes.size()) - 1;
      trip = static_cast<int>(trips.size()) - 1;
    }
  }
};

}  // namespace hpso::search
