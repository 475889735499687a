#include "search/moves/savings.h"

#include <algorithm>
#include <tuple>

#include "search/moves/trip_reinsertion.h"

namespace hpso::search {
namespace {

constexpr std::size_t kNeighboursJoined = 48;

struct Saving {
  Distance gain = 0;
  int from = 0;
  int to = 0;
};

// Those of which there are enough to shape the plan. Trips made for a rare one would be left over.
std::vector<int> common_vehicles(const SearchData& data) {
  constexpr double kLeastShare = 0.2;
  constexpr int kTripsPerRoute = 3;
  double demand = 0;
  for (const int customer : data.active)
    demand += static_cast<double>(data.customers[customer].demand);
  std::vector<int> all;
  std::vector<int> common;
  for (const int index : data.fleet) {
    const VehicleData& vehicle = data.vehicles[index];
    if (vehicle.must_run) continue;
    all.push_back(index);
    const double trips =
        static_cast<double>(vehicle.route_limit) * std::min(vehicle.trip_limit, kTripsPerRoute);
    if (trips * static_cast<double>(vehicle.hold.typical_capacity) >= kLeastShare * demand)
      common.push_back(index);
  }
  return common.empty() ? all : common;
}

class Merger {
 public:
  Merger(const SearchData& data, const Control& control)
      : data_(data), common_(common_vehicles(data)), plan_(data), reinsertion_(plan_, random_) {
    plan_.work().watch([&control] { return control.should_stop(); });
    for (const int vehicle : common_) plan_.set_route_limit(vehicle, kUnlimitedCount);
    for (int vehicle = 0; vehicle < std::ssize(data.vehicles); ++vehicle) {
      if (data.vehicles[vehicle].must_run) plan_.set_route_limit(vehicle, 0);
    }
    plan_.load({});
    plan_.commit();
  }

  // Counts one turn.
  bool must_stop() {
    constexpr int kWorkPerTurn = 100;
    plan_.work().spend(kWorkPerTurn);
    return plan_.work().must_stop();
  }
  void send_own_trip(int customer);
  void list_savings(int customer, std::vector<Saving>& savings) const;
  void join(int from, int to);
  // Moves the trip to the route where it costs least.
  void pack(int trip);
  [[nodiscard]] std::vector<int> trips_by_length() const;
  [[nodiscard]] Solution fullest_first() const;

 private:
  [[nodiscard]] int trip_of(int customer) const {
    return plan_.demands().some_trips_of(customer)[0];
  }
  void keep_if_feasible();

  const SearchData& data_;
  std::vector<int> common_;
  Random random_{0};
  WorkingSolution plan_;
  TripReinsertion reinsertion_;
  StopList stops_;
};

void Merger::keep_if_feasible() {
  plan_.update();
  if (plan_.is_feasible()) {
    plan_.commit();
  } else {
    plan_.rollback();
  }
}

// On the largest vehicle that can make it, from the nearest depot that has the goods.
void Merger::send_own_trip(int customer) {
  constexpr std::size_t kMostTries = 12;
  const CustomerData& target = data_.customers[customer];
  if (target.has_tanks || target.is_spaced) return;
  std::vector<std::tuple<Quantity, Distance, int, int>> ways;
  for (const int index : common_) {
    const VehicleData& vehicle = data_.vehicles[index];
    if (!data_.admits(customer, index)) continue;
    const TravelTable& travel = *vehicle.travel;
    for (const int depot : vehicle.type->load_depots) {
      const int place = data_.depots[depot].place;
      const Distance way = travel.distance(vehicle.start, place) +
                           travel.distance(place, target.timing.place) +
                           travel.distance(target.timing.place, vehicle.end);
      ways.emplace_back(-vehicle.hold.capacity, way, index, depot);
    }
  }
  plan_.work().spend(std::ssize(ways));
  const std::span tried = std::span(ways).first(std::min(ways.size(), kMostTries));
  std::ranges::partial_sort(ways, ways.begin() + std::ssize(tried));
  const std::span<const Quantity> left = plan_.demands().left(customer);
  const std::vector<Quantity> amounts(left.begin(), left.end());
  for (const auto& [capacity, way, vehicle, depot] : tried) {
    plan_.add_stop(plan_.open_trip(plan_.open_route(vehicle), 0, depot), 1, customer,
                   amounts.data());
    keep_if_feasible();
    if (trip_of(customer) != kNone) return;
  }
}

void Merger::list_savings(int customer, std::vector<Saving>& savings) const {
  if (trip_of(customer) == kNone) return;
  const Trip& trip = plan_.trip(trip_of(customer));
  const std::span<const int> near = data_.neighbours.of(customer);
  for (const int other : near.first(std::min(kNeighboursJoined, near.size())).subspan(1)) {
    if (trip_of(other) == kNone) continue;
    const Trip& next = plan_.trip(trip_of(other));
    if (next.vehicle != trip.vehicle) continue;
    const Distance link =
        plan_.vehicle_of(trip).travel->distance(trip.stops[1].place, next.stops[1].place);
    const Distance gain = trip.stops[1].leg + next.stops[0].leg - link;
    if (gain > 0) savings.push_back({gain, customer, other});
  }
}

// Lets `to` follow `from`, if both are at an end of their trips.
void Merger::join(int from, int to) {
  const int head = trip_of(from);
  const int tail = trip_of(to);
  const Trip& front = plan_.trip(head);
  const Trip& back = plan_.trip(tail);
  if (head == tail || back.load.total() > plan_.rooms()[head]) return;
  const bool flips_front = front.stops[front.size()].customer != from;
  const bool flips_back = back.stops[1].customer != to;
  if (flips_front && (data_.has.windows || front.stops[1].customer != from)) return;
  if (flips_back && (data_.has.windows || back.stops[back.size()].customer != to)) return;
  if (flips_front) plan_.reverse(head, 1, front.size());
  if (flips_back) plan_.reverse(tail, 1, back.size());
  plan_.cut_stops(tail, 1, back.size(), stops_);
  plan_.append_stops(head, stops_);
  keep_if_feasible();
}

void Merger::pack(int trip) {
  if (reinsertion_.relocate(trip, {}) && plan_.cost_rise() <= 0) {
    keep_if_feasible();
  } else {
    plan_.rollback();
  }
}

std::vector<int> Merger::trips_by_length() const {
  std::vector<int> trips;
  for (int trip = 0; trip < std::ssize(plan_.trips()); ++trip) {
    if (plan_.trip(trip).route >= 0) trips.push_back(trip);
  }
  std::ranges::stable_sort(trips, {}, [this](int trip) { return -plan_.trip(trip).distance; });
  return trips;
}

Solution Merger::fullest_first() const {
  std::vector<std::pair<Quantity, const Route*>> routes;
  for (const Route& route : plan_.solution().routes) {
    Quantity load = 0;
    for (const int trip : route.trips) load += plan_.trip(trip).load.total();
    if (load > 0) routes.emplace_back(-load, &route);
  }
  std::ranges::sort(routes);
  Solution solution;
  for (const auto& [load, route] : routes) solution.adopt(plan_.solution(), *route);
  return solution;
}

}  // namespace

Solution solution_by_savings(const SearchData& data, const Control& control) {
  Merger merger(data, control);
  for (const int customer : data.active) {
    if (merger.must_stop()) return {};
    merger.send_own_trip(customer);
  }

  std::vector<Saving> savings;
  // Growing it would raise the peak memory of the whole search.
  savings.reserve(data.active.size() * std::min(kNeighboursJoined, data.active.size()));
  for (const int customer : data.active) {
    if (merger.must_stop()) return {};
    merger.list_savings(customer, savings);
  }
  const auto larger = [](const Saving& a, const Saving& b) {
    return std::tie(b.gain, a.from, a.to) < std::tie(a.gain, b.from, b.to);
  };
  // In bands of falling gain, so that no single sort keeps a cancellation waiting.
  for (auto first = savings.begin(); first != savings.end();) {
    const auto last = first + std::min(savings.end() - first,
                                       std::max<std::ptrdiff_t>(1 << 16, std::ssize(savings) / 16));
    std::nth_element(first, last, savings.end(), larger);
    std::sort(first, last, larger);
    for (; first != last; ++first) {
      if (merger.must_stop()) return merger.fullest_first();
      merger.join(first->from, first->to);
    }
  }
  if (data.has.chains) {
    for (const int trip : merger.trips_by_length()) {
      if (merger.must_stop()) break;
      merger.pack(trip);
    }
  }
  return merger.fullest_first();
}

}  // namespace hpso::search
