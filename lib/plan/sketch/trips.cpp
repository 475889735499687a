#include "plan/sketch/trips.h"

#include <algorithm>
#include <map>
#include <span>
#include <tuple>
#include <utility>

#include "plan/resource_usage.h"
#include "plan/route_trace.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/tank_levels.h"
#include "plan/trimming.h"

namespace hpso {
namespace {

// About what each stop will get: what it is given, or else an equal share of what is open.
class LikelyDrops {
 public:
  LikelyDrops(const Problem& problem, const std::vector<Plan::Route>& routes)
      : problem_(problem), given_(problem), open_stops_(problem.customers.size()) {
    for (const Plan::Route& route : routes) {
      for (const Plan::Trip& trip : route.trips) {
        for (const Plan::Stop& stop : trip.stops) {
          const Itinerary::Stop own = itinerary_of(problem, stop);
          given_.add(trip.depot, own);
          if (own.drops.empty()) ++open_stops_[stop.customer];
        }
      }
    }
  }

  [[nodiscard]] const ResourceUsage& given() const { return given_; }
  [[nodiscard]] bool is_split(int customer) const { return open_stops_[customer] > 1; }

  [[nodiscard]] Itinerary::Stop at(const Plan::Stop& stop) const {
    Itinerary::Stop likely = itinerary_of(problem_, stop);
    if (!likely.drops.empty()) return likely;
    const Customer& customer = problem_.customers[stop.customer];
    for (int index = customer.first_order; index < customer.end_order; ++index) {
      const Order& order = problem_.orders[index];
      Quantity wanted = order.quantity;
      if (order.tank != kNone) {
        const Tank& tank = problem_.tanks[order.tank];
        wanted = std::max(order.min_drop, wanted - tank.capacity + tank.safety_stock);
      }
      const Quantity share = (wanted - given_.delivered(index)) / open_stops_[stop.customer];
      if (share > 0) likely.drops.push_back({index, share});
    }
    return likely;
  }

  // What no other stop can bring instead, and may not stay behind.
  [[nodiscard]] Itinerary::Stop least_at(const Plan::Stop& stop) const {
    Itinerary::Stop least = at(stop);
    if (!itinerary_of(problem_, stop).drops.empty()) return least;
    for (auto& [index, quantity] : least.drops) {
      const Order& order = problem_.orders[index];
      if (order.tank != kNone) continue;
      const Quantity required = order.required == 0 ? 0 : std::max(order.required, order.min_drop);
      quantity = is_split(stop.customer) ? 0 : std::min(quantity, required);
    }
    std::erase_if(least.drops, [](const Itinerary::Drop& drop) { return drop.quantity == 0; });
    return least;
  }

 private:
  const Problem& problem_;
  ResourceUsage given_;
  std::vector<int> open_stops_;  // per customer
};

Cost cost_of_leg(const Problem& problem, const VehicleType& type, int from, int to, bool is_laden) {
  const Leg leg = leg_between(problem, type, from, to, is_laden);
  if (leg.distance == kInfinity) return kInfinity;
  return leg.distance_cost + leg.access_cost + type.cost_per_time * leg.duration;
}

Cost cost_by_way_of(const Problem& problem, const VehicleType& type, int from, int depot, int to) {
  const int via = problem.depots[depot].location;
  return cost_of_leg(problem, type, from, via, false) + cost_of_leg(problem, type, via, to, true);
}

int location_of(const Problem& problem, const Plan::Stop& stop) {
  return problem.customers[stop.customer].location;
}

// A shortest path over the places where a trip can begin (Beasley 1983). The first trip may be the
// one from on board.
void cut_into_trips(const Problem& problem, Holds& holds, std::span<const Itinerary::Stop> drops,
                    std::vector<Plan::Stop> stops, Plan::Route& route) {
  constexpr std::size_t kMostStopsTried = 200;
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  struct Way {
    std::pair<int, Cost> price = {kUnlimitedCount, 0};  // its trips if those are limited, and cost
    std::size_t last_begin = 0;
    bool last_is_on_board = false;
  };
  std::vector<Way> ways(stops.size() + 1);
  ways[0].price = {0, 0};
  // A part of a trip that fits also fits, unless it is then under a minimum load.
  const bool has_min_loads = std::ranges::any_of(type.compartments, &Compartment::min_load);
  Quantity volume = 0;
  for (const Compartment& compartment : type.compartments) volume += compartment.capacity;
  std::map<int, std::size_t> fits_until;  // per depot
  const auto extend = [&](std::size_t begin, int depot, std::pair<int, Cost> price) {
    Itinerary::Trip trip{depot, {}, {}};
    Quantity load = 0;
    for (std::size_t end = begin + 1; end <= std::min(stops.size(), begin + kMostStopsTried);
         ++end) {
      if (end > begin + 1) {
        if (stops[end - 2].customer == stops[end - 1].customer) return;
        price.second += cost_of_leg(problem, type, location_of(problem, stops[end - 2]),
                                    location_of(problem, stops[end - 1]), true);
      }
      trip.stops.push_back(drops[end - 1]);
      for (const Itinerary::Drop& drop : drops[end - 1].drops) load += drop.quantity;
      if ((!has_min_loads && end <= fits_until[depot]) ||
          (load <= volume && has_room_for(problem, route.vehicle_type, holds, trip))) {
        fits_until[depot] = std::max(fits_until[depot], end);
      } else if (end > begin + 1 || depot == kNone) {
        if (has_min_loads && load <= volume) continue;
        return;
      }
      if (price < ways[end].price) ways[end] = {price, begin, depot == kNone};
    }
  };
  for (std::size_t begin = 0; begin < stops.size(); ++begin) {
    const bool is_first = begin == 0 && route.trips.empty();
    const int from = is_first     ? type.start_location
                     : begin == 0 ? location_of(problem, route.trips.back().stops.back())
                                  : location_of(problem, stops[begin - 1]);
    const int to = location_of(problem, stops[begin]);
    if (is_first && type.under_way)
      extend(0, kNone, {0, cost_of_leg(problem, type, from, to, true)});
    const int depot = std::ranges::min(type.load_depots, {}, [&](int candidate) {
      return cost_by_way_of(problem, type, from, candidate, to);
    });
    const Cost reload = cost_by_way_of(problem, type, from, depot, to) + type.cost_per_trip +
                        type.cost_per_time * problem.depots[depot].service_time;
    const auto [trips, cost] = ways[begin].price;
    extend(begin, depot, {trips + (type.max_trips == kUnlimitedCount ? 0 : 1), cost + reload});
  }
  const auto fixed = std::ssize(route.trips);
  for (std::size_t end = stops.size(); end > 0; end = ways[end].last_begin) {
    Plan::Trip& trip = *route.trips.emplace(route.trips.begin() + fixed);
    trip.depot = ways[end].last_is_on_board ? kNone : Plan::kUnknownDepot;
    trip.stops.assign(stops.begin() + static_cast<std::ptrdiff_t>(ways[end].last_begin),
                      stops.begin() + static_cast<std::ptrdiff_t>(end));
  }
}

// Whether what is on board is enough to be meant for the first trip.
bool suits_cargo_on_board(const Problem& problem, const LikelyDrops& likely,
                          const Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const Plan::Trip& trip = route.trips.front();
  if (!type.under_way) return false;
  if (type.max_trips < std::ssize(route.trips) || count_locked_trips(problem, route) > 0)
    return true;
  for (const Plan::Stop& stop : trip.stops) {
    for (const auto& [index, quantity] : likely.at(stop).drops) {
      const Order& order = problem.orders[index];
      Quantity on_board = 0;
      for (const Compartment& compartment : type.compartments) {
        if (compartment.last_product == order.product) on_board += compartment.on_board;
      }
      const bool takes_any = order.tank != kNone || likely.is_split(stop.customer);
      if (on_board > 0 && (takes_any || 2 * on_board >= quantity)) return true;
    }
  }
  return false;
}

int best_depot(const Problem& problem, const VehicleType& type, int from,
               const Itinerary::Trip& trip, const ResourceUsage& usage) {
  std::map<int, Quantity> needs;  // per product
  for (const Itinerary::Stop& stop : trip.stops) {
    for (const auto& [order, quantity] : stop.drops)
      needs[problem.orders[order].product] += quantity;
  }
  const int to = problem.customers[trip.stops.front().customer].location;
  return std::ranges::min(type.load_depots, {}, [&](int depot) {
    Quantity lacking = 0;
    Quantity total = 0;
    for (const auto& [product, quantity] : needs) {
      lacking += quantity - std::clamp<Quantity>(usage.stock_left(depot, product), 0, quantity);
      total += quantity;
    }
    const Cost cost = cost_by_way_of(problem, type, from, depot, to) +
                      type.cost_per_time * problem.depots[depot].handling_time(total);
    return std::tuple(cost == kInfinity, lacking, cost);
  });
}

}  // namespace

void cut_off_locked_trips(const Problem& problem, Plan::Route& route) {
  const std::vector<LockedTrip>& locks = problem.vehicle_types[route.vehicle_type].locked_trips;
  while (route.lacks_reloads && !route.trips.empty() && route.trips.size() <= locks.size()) {
    const LockedTrip& locked = locks[route.trips.size() - 1];
    std::vector<Plan::Stop>& stops = route.trips.back().stops;
    const auto [unmatched, first_other] = std::ranges::mismatch(
        locked.stops, stops, {}, &LockedTrip::Stop::customer, &Plan::Stop::customer);
    if (unmatched != locked.stops.end()) return;
    Plan::Trip rest{kNone, {}, {first_other, stops.end()}};
    stops.erase(first_other, stops.end());
    route.lacks_reloads = !rest.stops.empty();
    if (route.lacks_reloads) route.trips.push_back(std::move(rest));
  }
}

void place_reloads(const Problem& problem, Holds& holds, const std::vector<bool>& counts_in_full,
                   std::vector<Plan::Route>& routes) {
  const LikelyDrops likely(problem, routes);
  for (Plan::Route& route : routes) {
    cut_off_locked_trips(problem, route);
    if (!std::exchange(route.lacks_reloads, false) || route.trips.empty()) continue;
    std::vector<Plan::Stop> stops = std::move(route.trips.back().stops);
    route.trips.pop_back();
    std::vector<Itinerary::Stop> drops;
    for (const Plan::Stop& stop : stops)
      drops.push_back(counts_in_full[stop.customer] ? likely.at(stop) : likely.least_at(stop));
    cut_into_trips(problem, holds, drops, std::move(stops), route);
  }
}

bool needs_reload(const Problem& problem, Holds& holds, const ResourceUsage& usage,
                  int vehicle_type, const Itinerary::Trip& trip) {
  Cost left_behind = 0;
  bool is_split = false;
  for (const Itinerary::Stop& stop : trip.stops) {
    const Customer& customer = problem.customers[stop.customer];
    is_split |= usage.visits(stop.customer) != 1;
    for (int index = customer.first_order; index < customer.end_order; ++index) {
      const Order& order = problem.orders[index];
      if (order.tank != kNone) continue;
      if (usage.delivered(index) < order.required) return true;
      left_behind +=
          order.shortfall_cost.value_or(0) * to_units(order.quantity - usage.delivered(index));
    }
  }
  if ((is_split || left_behind > 0) && !has_room_for(problem, vehicle_type, holds, trip))
    return true;
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  const int last = problem.customers[trip.stops.back().customer].location;
  const int depot = trip.depot == kNone ? type.load_depots.front() : trip.depot;
  return left_behind > 0 &&
         left_behind > type.cost_per_trip + cost_by_way_of(problem, type, last, depot, last);
}

void choose_depots(const Problem& problem, std::vector<Plan::Route>& routes) {
  const auto lacks_depot = [](const Plan::Trip& trip) { return trip.depot < 0; };
  if (std::ranges::none_of(
          routes, [&](const auto& it) { return std::ranges::any_of(it.trips, lacks_depot); })) {
    return;
  }
  const LikelyDrops likely(problem, routes);
  ResourceUsage usage = likely.given();
  for (Plan::Route& route : routes) {
    const VehicleType& type = problem.vehicle_types[route.vehicle_type];
    int here = type.start_location;
    for (Plan::Trip& trip : route.trips) {
      const int from = std::exchange(here, location_of(problem, trip.stops.back()));
      const bool is_first = &trip == &route.trips.front();
      if (!lacks_depot(trip)) continue;
      if (is_first && trip.depot == kNone && suits_cargo_on_board(problem, likely, route)) continue;
      Itinerary::Trip wanted;
      for (const Plan::Stop& stop : trip.stops) wanted.stops.push_back(likely.at(stop));
      trip.depot = wanted.depot = best_depot(problem, type, from, wanted, usage);
      usage.add(wanted);
    }
  }
}

}  // namespace hpso
