#pragma once

#include <compare>
#include <vector>

#include "plan/loading.h"
#include "plan/resource_usage.h"

namespace hpso {

// Where a stop is in a plan.
struct StopPlace {
  int route = 0;
  int trip = 0;
  int stop = 0;

  auto operator<=>(const StopPlace&) const = default;
};

// The amounts of a sketch, while those that it leaves open are being chosen.
class OpenDrops {
 public:
  // A stop, and the orders for which its amount is open.
  struct Stop {
    StopPlace place;
    int customer = 0;
    std::vector<int> orders;
  };

  // Covers either the tanks or the other orders.
  OpenDrops(const Problem& problem, Holds& holds, std::vector<Plan::Route>& routes, bool of_tanks);

  [[nodiscard]] const std::vector<Stop>& stops() const { return stops_; }
  [[nodiscard]] Quantity amount(const StopPlace& place, int order) const;
  [[nodiscard]] bool is_empty(const StopPlace& place) const { return stop_at(place).drops.empty(); }
  // What no stop brings of an order so far.
  [[nodiscard]] Quantity unassigned(int order) const;
  // How much more of an order the vehicle and its depot allow at a stop, minimum loads aside.
  [[nodiscard]] Quantity room(const StopPlace& place, int order) const;

  void set(const StopPlace& place, int order, Quantity quantity);
  // Lowers open amounts where that lets compartments keep their minimum loads.
  void suit_min_loads();
  // The new deliveries have no compartment yet.
  void write();

 private:
  [[nodiscard]] const Itinerary::Trip& trip_at(const StopPlace& place) const {
    return work_[place.route].trips[place.trip];
  }
  [[nodiscard]] const Itinerary::Stop& stop_at(const StopPlace& place) const {
    return trip_at(place).stops[place.stop];
  }

  const Problem& problem_;
  Holds& holds_;
  std::vector<Plan::Route>& routes_;
  std::vector<Itinerary::Route> work_;
  ResourceUsage usage_;
  std::vector<Stop> stops_;
};

// Whether a sketch's stop leaves its amount of one of its customer's orders open.
[[nodiscard]] bool leaves_open(const Plan::Stop& stop, const Order& order);

}  // namespace hpso
