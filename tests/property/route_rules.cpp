#include "property/route_rules.h"

#include <algorithm>
#include <map>

namespace hpso::test {
namespace {

// Per product and, if unmetered, per stop.
using Needs = std::map<std::pair<int, std::size_t>, Quantity>;

// Tries each further compartment on each need. Using a compartment never does harm.
bool can_meet(Needs& needs, const VehicleType& type, std::size_t index) {
  if (index == type.compartments.size()) {
    return std::all_of(needs.begin(), needs.end(),
                       [](const auto& need) { return need.second <= 0; });
  }
  const Compartment& compartment = type.compartments[index];
  for (auto& [key, need] : needs) {
    const Quantity given = compartment.products.contains(key.first) ? compartment.capacity : 0;
    need -= given;
    if (can_meet(needs, type, index + 1)) return true;
    need += given;
  }
  return false;
}

struct Step {
  const Site* site = nullptr;
  Quantity quantity = 0;
  Time release = 0;
  Time travel = 0;  // to get there
};

std::vector<Step> steps_of(const Problem& problem, const Itinerary::Route& route) {
  std::vector<Step> steps;
  for (const Itinerary::Trip& trip : route.trips) {
    const std::size_t loading = steps.size();
    steps.push_back({&problem.depots[trip.depot]});
    for (const Itinerary::Stop& stop : trip.stops) {
      const Customer& customer = problem.customers[stop.customer];
      steps.push_back({&customer});
      for (const Itinerary::Drop& drop : stop.drops) steps.back().quantity += drop.quantity;
      steps[loading].quantity += steps.back().quantity;
      steps[loading].release = std::max(steps[loading].release, customer.release_time);
    }
  }
  return steps;
}

// Infinite if a window is missed.
Time last_departure(const std::vector<Step>& steps, Time now) {
  for (const Step& step : steps) {
    now += step.travel;
    Time begin = step.site->windows.empty() ? now : kInfinity;
    for (const TimeWindow& window : step.site->windows) {
      if (now <= window.end) begin = std::min(begin, std::max(now, window.start));
    }
    now = std::max(begin + step.site->handling_time(step.quantity), step.release);
  }
  return now;
}

// From then on nothing makes a vehicle wait, so a later start gains nothing.
Time last_opening(const std::vector<Step>& steps) {
  Time last = 0;
  for (const Step& step : steps) {
    last = std::max(last, step.release);
    for (const TimeWindow& window : step.site->windows) last = std::max(last, window.start);
  }
  return last;
}

Cost cost_of_calls(const Problem& problem, const Itinerary::Route& route) {
  Cost cost = 0;
  for (const Itinerary::Trip& trip : route.trips) {
    cost += problem.vehicle_types[route.vehicle_type].cost_per_trip;
    for (const auto& [customer, drops] : trip.stops) cost += problem.customers[customer].visit_cost;
  }
  return cost;
}

}  // namespace

bool can_carry(const Problem& problem, const VehicleType& type, const Itinerary::Trip& trip) {
  Needs needs;
  Weight weight = 0;
  for (std::size_t stop = 0; stop < trip.stops.size(); ++stop) {
    for (const Itinerary::Drop& drop : trip.stops[stop].drops) {
      const int product = problem.orders[drop.order].product;
      needs[{product, type.unmetered ? stop : 0}] += drop.quantity;
      weight += to_units(drop.quantity) * problem.products[product].density;
    }
  }
  for (const auto& one : needs) {
    const std::vector<int>& shunned = problem.products[one.first.first].incompatible;
    for (const auto& other : needs) {
      if (std::count(shunned.begin(), shunned.end(), other.first.first) > 0) return false;
    }
  }
  return weight <= type.max_payload && can_meet(needs, type, 0);
}

std::vector<std::pair<Time, Cost>> ends_and_costs(const Problem& problem,
                                                  const Itinerary::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const Network& network = problem.networks[type.network];
  int here = type.start_location;
  Distance distance = 0;
  const auto travel_to = [&](int location) {
    distance += network.distance(here, location);
    return network.duration(std::exchange(here, location), location, type.speed);
  };
  std::vector<Step> steps = steps_of(problem, route);
  for (Step& step : steps) step.travel = travel_to(step.site->location);
  const Time way_back = type.end_location == kNone ? 0 : travel_to(type.end_location);
  if (distance == kInfinity || distance > type.max_distance) return {};

  const Cost untimed =
      type.fixed_cost + type.cost_per_distance * distance + cost_of_calls(problem, route);
  std::vector<std::pair<Time, Cost>> result;
  const auto latest = static_cast<int>(std::max(type.shift.start, last_opening(steps)));
  for (auto start = static_cast<int>(type.shift.start); start <= latest; ++start) {
    const Time end = last_departure(steps, start) + way_back;
    if (end == kInfinity || end > type.shift.end) break;
    if (end - start > type.max_duration) continue;
    result.emplace_back(end, untimed + type.cost_per_time * (end - start));
  }
  return result;
}

}  // namespace hpso::test
