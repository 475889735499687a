#include "plan/sketch/finish_sketch.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "plan/check.h"
#include "plan/route_trace.h"
#include "plan/sketch/amounts.h"
#include "plan/sketch/compartments.h"
#include "plan/sketch/times.h"
#include "plan/sketch/trips.h"
#include "plan/totals.h"

namespace hpso {
namespace {

using Routes = std::vector<Plan::Route>;

void copy_open_parts_from_locks(const Problem& problem, Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  for (int index = count_locked_trips(problem, route); index-- > 0;) {
    Plan::Trip& trip = route.trips[index];
    Plan::Trip locked = plan_trip_of(problem, type.locked_trips[index]);
    if (trip.depot == kNone) trip.depot = locked.depot;
    for (std::size_t stop = 0; stop < trip.stops.size(); ++stop) {
      std::vector<Plan::Load>& given = trip.stops[stop].deliveries;
      const auto is_open = [](const Plan::Load& it) {
        return it.quantity == 0 || it.compartment == kNone;
      };
      if (std::ranges::all_of(given, is_open)) given = std::move(locked.stops[stop].deliveries);
    }
  }
}

void load_orders(const Problem& problem, Holds& holds, Routes& routes) {
  for (Plan::Route& route : routes) copy_open_parts_from_locks(problem, route);
  choose_depots(problem, routes);
  choose_order_amounts(problem, holds, routes);
}

// Returns the customers of the trips that need a reload, on the routes that were `given` without.
std::vector<int> customers_without_room(const Problem& problem, Holds& holds, const Routes& given,
                                        const Routes& loaded) {
  ResourceUsage usage(problem);
  std::vector<Itinerary::Route> itineraries;
  for (const Plan::Route& route : loaded) {
    for (const Itinerary::Trip& trip : itineraries.emplace_back(itinerary_of(problem, route)).trips)
      usage.add(trip);
  }
  std::vector<int> customers;
  for (std::size_t index = 0; index < given.size(); ++index) {
    for (const Itinerary::Trip& trip : itineraries[index].trips) {
      if (!given[index].lacks_reloads ||
          !needs_reload(problem, holds, usage, given[index].vehicle_type, trip))
        continue;
      for (const Itinerary::Stop& stop : trip.stops) customers.push_back(stop.customer);
    }
  }
  return customers;
}

// It begins with few reloads, since a split order or a range is mostly meant to take what room is
// left.
void reload_and_load(const Problem& problem, Holds& holds, Routes& routes) {
  constexpr int kMostRounds = 8;
  const Routes given = routes;
  Routes cut = given;
  std::vector<bool> counts_in_full(problem.customers.size());
  for (int round = 1;; ++round) {
    place_reloads(problem, holds, counts_in_full, cut);
    routes = cut;
    load_orders(problem, holds, routes);
    std::vector<bool> is_raised(counts_in_full.size());
    for (const int customer : customers_without_room(problem, holds, given, routes))
      is_raised[customer] = !counts_in_full[customer];
    if (std::ranges::count(is_raised, true) == 0) return;
    if (round == kMostRounds) is_raised.assign(is_raised.size(), true);
    for (std::size_t index = 0; index < given.size(); ++index) {
      for (const Plan::Trip& trip : routes[index].trips) {
        for (const Plan::Stop& stop : trip.stops) {
          if (!is_raised[stop.customer]) continue;
          counts_in_full[stop.customer] = true;
          if (!cut[index].lacks_reloads) cut[index] = given[index];
        }
      }
    }
  }
}

bool concerns_compartments(const Violation& violation) {
  return violation.code == ViolationCode::kCompartment ||
         violation.code == ViolationCode::kMinLoad ||
         violation.code == ViolationCode::kChangeover ||
         (violation.code == ViolationCode::kCargoBalance && violation.compartment);
}

bool has_times(const Plan::Route& route) { return route.end_time > 0; }

// The checker says which of the given compartments and times still work.
void stow_and_time(const Problem& problem, Holds& holds, Routes& routes, std::size_t open) {
  std::vector<std::vector<bool>> is_unstowed;  // per route and trip
  bool gives_any = false;
  for (Plan::Route& route : std::span(routes).first(open)) {
    std::vector<bool>& own = is_unstowed.emplace_back();
    for (Plan::Trip& trip : route.trips) {
      own.push_back(!derive_loads(trip));
      gives_any |= !own.back();
    }
    gives_any |= has_times(route);
  }
  std::vector<Violation> violations;
  const auto find_violations = [&] {
    // Of the routes that stay, only the times matter, and those only to routes that have any.
    const bool needs_all = std::ranges::any_of(std::span(routes).first(open), has_times);
    violations =
        route_violations(problem, std::span(routes).first(needs_all ? routes.size() : open));
  };
  if (gives_any) find_violations();
  for (const Violation& violation : violations) {
    if (!concerns_compartments(violation) || violation.route >= static_cast<int>(open)) continue;
    is_unstowed[violation.route][violation.trip] = true;
  }
  bool cleaning_may_differ = false;
  for (std::size_t index = 0; index < open; ++index) {
    if (std::ranges::count(is_unstowed[index], true) > 0) {
      stow_trips(problem, holds, is_unstowed[index], routes[index]);
      cleaning_may_differ |= has_times(routes[index]);
    }
    add_cleaning(problem, problem.vehicle_types[routes[index].vehicle_type], routes[index].trips);
  }
  if (cleaning_may_differ) find_violations();
  mend_times(problem, violations, routes, open);
}

// A host that edits a plan leaves its old arrivals and distance behind.
bool looks_edited(const Problem& problem, const Plan::Route& route) {
  const auto differs = [](double stated, double real) {
    return stated > 0 && std::abs(stated - real) > kNegligibleQuantity + 1e-6 * real;
  };
  const RouteTrace trace = trace_route(problem, route);
  Distance distance = trace.last_leg.distance;
  for (const RouteTrace::Stay& call : trace.calls) {
    distance += call.approach.distance;
    if (call.stop == kNone) continue;
    const Time stated = route.trips[call.trip].stops[call.stop].arrival;
    if (stated > 0 && std::abs(stated - call.arrival) > 100 * time_tolerance(stated)) return true;
  }
  return differs(route.distance, distance);
}

}  // namespace

void finish_sketch(const Problem& problem, Holds& holds, Routes& routes, std::size_t open) {
  open = std::min(open, routes.size());
  if (std::ranges::any_of(routes, &Plan::Route::lacks_reloads)) {
    reload_and_load(problem, holds, routes);
  } else {
    load_orders(problem, holds, routes);
  }
  if (has_open_tank_drops(problem, routes)) {
    // A tank's room depends on the time, and with a pump the time on the amounts before.
    constexpr int kRounds = 4;
    const Routes unfilled = routes;
    for (int round = 0; round < kRounds; ++round) {
      const Routes timed = std::exchange(routes, unfilled);
      choose_tank_amounts(problem, holds, round == 0 ? nullptr : &timed, routes);
      stow_and_time(problem, holds, routes, open);
    }
  } else {
    stow_and_time(problem, holds, routes, open);
  }
  for (Plan::Route& route : std::span(routes).first(open)) describe(problem, route);
}

Plan::Route locked_sketch(const Problem& problem, int vehicle_type) {
  Plan::Route route{vehicle_type, 0, {}};
  for (const LockedTrip& trip : problem.vehicle_types[vehicle_type].locked_trips) {
    route.trips.push_back(plan_trip_of(problem, trip));
  }
  return route;
}

int count_locked_trips(const Problem& problem, const Plan::Route& route) {
  const auto is_same = [](const LockedTrip& locked, const Plan::Trip& trip) {
    return std::ranges::equal(locked.stops, trip.stops, {}, &LockedTrip::Stop::customer,
                              &Plan::Stop::customer);
  };
  const std::vector<LockedTrip>& locks = problem.vehicle_types[route.vehicle_type].locked_trips;
  return static_cast<int>(std::ranges::mismatch(locks, route.trips, is_same).in1 - locks.begin());
}

Routes finished_routes(const Problem& problem, Holds& holds, Routes routes) {
  std::vector<bool> has_route(problem.vehicle_types.size());
  for (Plan::Route& route : routes) {
    const bool lost_a_trip =
        std::erase_if(route.trips, [](const auto& trip) { return trip.stops.empty(); }) > 0;
    if (has_times(route) && (lost_a_trip || looks_edited(problem, route)))
      route.end_time = kStaleTimes;
    has_route[route.vehicle_type] = true;
  }
  std::erase_if(routes, [&](const Plan::Route& route) {
    return route.trips.empty() && !problem.vehicle_types[route.vehicle_type].must_run();
  });
  for (int type = 0; type < std::ssize(has_route); ++type) {
    if (has_route[type] || !problem.vehicle_types[type].must_run()) continue;
    routes.emplace_back(locked_sketch(problem, type)).end_time = kStaleTimes;
  }
  finish_sketch(problem, holds, routes);
  return routes;
}

}  // namespace hpso
