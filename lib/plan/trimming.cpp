#include "plan/trimming.h"

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

#include "plan/timetable.h"

namespace hpso {
namespace {

// How much more of a product may come aboard beside `lots`, compartments aside.
Quantity allowance_beside(const Problem& problem, const VehicleType& type,
                          std::span<const Lot> lots, int product) {
  const std::vector<int>& shunned = problem.products[product].incompatible;
  Weight weight = 0;
  for (const Lot& lot : lots) {
    if (std::binary_search(shunned.begin(), shunned.end(), lot.product)) return 0;
    weight += to_units(lot.quantity) * problem.products[lot.product].density;
  }
  return quantity_weighing(type.max_payload - weight, problem.products[product].density);
}

bool carries_as_given(const Problem& problem, const VehicleType& type,
                      const Itinerary::Trip& trip) {
  const std::vector<Lot> lots = cargo_of(problem, type, trip).lots;
  if (!stow_as_given(type, lots, trip.stowage)) return false;
  for (std::size_t count = 0; count < lots.size(); ++count) {
    const Lot& lot = lots[count];
    const std::span<const Lot> earlier(lots.data(), count);
    if (lot.quantity > allowance_beside(problem, type, earlier, lot.product)) return false;
  }
  return true;
}

// Adds as much of a drop to `lots` as the vehicle takes, and returns that.
Quantity take_aboard(const Problem& problem, const VehicleType& type, const Hold& hold,
                     const Itinerary::Drop& drop, std::vector<Lot>& lots) {
  const Order& order = problem.orders[drop.order];
  const Quantity allowance = allowance_beside(problem, type, lots, order.product);
  Lot own = {order.product, 0};
  const auto same = std::find_if(lots.begin(), lots.end(),
                                 [&](const Lot& lot) { return lot.product == order.product; });
  if (!type.unmetered && same != lots.end()) {
    own = *same;
    lots.erase(same);
  }
  const Quantity room = hold.room_beside(lots, order.product) - own.quantity;
  Quantity taken = std::min({drop.quantity, allowance, room});
  if (taken < order.min_drop) taken = 0;
  own.quantity += taken;
  if (own.quantity > 0) lots.push_back(own);
  return taken;
}

// Builds a route up again from runs of its stops, halving a run that breaks a limit.
class RouteRebuilder {
 public:
  RouteRebuilder(const Problem& problem, const Itinerary::Route& route)
      : problem_(problem), original_(route) {
    kept_.vehicle_type = route.vehicle_type;
    for (std::size_t trip = 0; trip < route.trips.size(); ++trip) {
      for (const Itinerary::Stop& stop : route.trips[trip].stops) stops_.push_back({trip, &stop});
    }
    add(stops_);
  }

  Itinerary::Route& kept() { return kept_; }
  std::vector<int>& left_out() { return left_out_; }

 private:
  struct Place {
    std::size_t trip = 0;
    const Itinerary::Stop* stop = nullptr;
  };

  void add(std::span<const Place> run) {
    if (run.empty()) return;
    for (const Place& place : run) push(place);
    const Voyage voyage = voyage_of(problem_, kept_);
    if (keeps_limit(voyage.distance(), voyage.type->max_distance) &&
        !timing_options(voyage).empty()) {
      return;
    }
    for (std::size_t count = 0; count < run.size(); ++count) pop();
    calls_left_ -= static_cast<std::int64_t>(voyage.calls.size());
    if (run.size() == 1 || calls_left_ < 0) {
      for (const Place& place : run) left_out_.push_back(place.stop->customer);
      return;
    }
    add(run.first(run.size() / 2));
    add(run.subspan(run.size() / 2));
  }

  void push(const Place& place) {
    if (origins_.empty() || origins_.back() != place.trip) {
      const Itinerary::Trip& trip = original_.trips[place.trip];
      kept_.trips.push_back({trip.depot, {}, trip.stowage});
      origins_.push_back(place.trip);
    }
    kept_.trips.back().stops.push_back(*place.stop);
  }

  void pop() {
    kept_.trips.back().stops.pop_back();
    if (!kept_.trips.back().stops.empty()) return;
    kept_.trips.pop_back();
    origins_.pop_back();
  }

  const Problem& problem_;
  const Itinerary::Route& original_;
  std::vector<Place> stops_;
  Itinerary::Route kept_;
  std::vector<std::size_t> origins_;  // per kept trip, its index in the original
  std::vector<int> left_out_;
  // Bounds the work on a route of thousands of stops. Once spent, runs are no longer halved.
  std::int64_t calls_left_ = 2'000'000;
};

}  // namespace

Quantity trim_to_vehicle(const Problem& problem, int vehicle_type, Holds& holds,
                         Itinerary::Trip& trip) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  if (carries_as_given(problem, type, trip)) return 0;

  const Hold& hold = holds.of(vehicle_type);
  std::vector<Lot> lots;
  Quantity taken_off = 0;
  for (Itinerary::Stop& stop : trip.stops) {
    for (Itinerary::Drop& drop : stop.drops) {
      const Quantity taken = take_aboard(problem, type, hold, drop, lots);
      taken_off += drop.quantity - taken;
      drop.quantity = taken;
    }
    std::erase_if(stop.drops, [](const Itinerary::Drop& drop) { return drop.quantity == 0; });
  }
  std::erase_if(trip.stops, [](const Itinerary::Stop& stop) { return stop.drops.empty(); });

  trip.stowage = hold.stow(lots).value();
  for (int& content : trip.stowage) {
    if (content != kNone) content = lots[content].product;
  }
  return taken_off;
}

std::vector<int> trim_to_limits(const Problem& problem, Itinerary::Route& route) {
  RouteRebuilder rebuilder(problem, route);
  route = std::move(rebuilder.kept());
  return std::move(rebuilder.left_out());
}

}  // namespace hpso
