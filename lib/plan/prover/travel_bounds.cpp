#include "plan/prover/travel_bounds.h"

#include <algorithm>

namespace hpso {
namespace {

// A route passes only through the locations of its loadings and stops.
std::vector<char> passable_locations(const Problem& problem, int count) {
  std::vector<char> passable(count, 0);
  for (const Depot& depot : problem.depots) passable[depot.location] = 1;
  for (const Order& order : problem.orders)
    passable[problem.customers[order.customer].location] = 1;
  return passable;
}

}  // namespace

Travel TravelBounds::bound(const VehicleType& type, int hub, int other, bool outward) {
  const Network& network = problem_.networks[type.network];
  const bool metric = network.distances.empty() && network.rounding_scale == 0;
  const Distance distance =
      metric ? network.distance(hub, other) : least(type.network, false, hub, other, outward);
  // Periods that take their durations from elsewhere may make any leg as quick as they like.
  double pace = 1;
  for (const TravelPeriod& period : network.periods) {
    pace = std::min(pace, period.network == type.network ? period.factor : 0);
  }
  const Time duration = network.durations.empty()
                            ? distance / std::max(type.speed, type.empty_speed.value_or(0))
                            : least(type.network, true, hub, other, outward);
  return {distance, duration == kInfinity ? kInfinity : pace * duration};
}

double TravelBounds::least(int network, bool timed, int hub, int other, bool outward) {
  std::vector<double>& lengths = known_[{network, timed, hub, outward}];
  if (lengths.empty()) {
    const Network& links = problem_.networks[network];
    const std::int64_t legs = std::int64_t{links.size} * links.size / 2;
    if (legs > legs_left_) return 0;
    legs_left_ -= legs;
    lengths = search(links, timed, hub, outward);
  }
  return lengths[other];
}

// Dijkstra's algorithm for a dense graph. The hub too is reached by a leg, as on a route.
std::vector<double> TravelBounds::search(const Network& network, bool timed, int hub,
                                         bool outward) const {
  const auto length = [&](int near, int far) {
    const int from = outward ? near : far;
    const int to = outward ? far : near;
    return timed ? network.duration(from, to, 1) : network.distance(from, to);
  };
  const std::vector<char> passable = passable_locations(problem_, network.size);
  std::vector<double> lengths(network.size);
  std::vector<int> open(network.size);
  for (int location = 0; location < network.size; ++location) {
    lengths[location] = length(hub, location);
    open[location] = location;
  }
  while (!open.empty()) {
    const auto nearest = std::min_element(open.begin(), open.end(),
                                          [&](int a, int b) { return lengths[a] < lengths[b]; });
    const int via = *nearest;
    open.erase(nearest);
    if (passable[via] == 0) continue;
    for (const int far : open)
      lengths[far] = std::min(lengths[far], lengths[via] + length(via, far));
  }
  return lengths;
}

}  // namespace hpso
