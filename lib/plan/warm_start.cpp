#include "plan/warm_start.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <stdexcept>
#include <utility>

#include "model/limits.h"
#include "model/names.h"
#include "model/path.h"
#include "plan/check.h"
#include "plan/locks.h"
#include "plan/order_index.h"
#include "plan/sentence.h"
#include "plan/sketch/breach_cutter.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/trips.h"
#include "plan/start_itinerary.h"

namespace hpso {
namespace {

template <class Items>
bool names_one_of(int index, const Items& items) {
  return index >= 0 && index < std::ssize(items);
}

// Makes a sketch of any plan, by leaving out what the instance does not know.
class StartReader {
 public:
  StartReader(const Problem& problem, StartLog& log) : problem_(problem), log_(log) {}

  std::vector<Plan::Route> read(const Plan& plan) {
    std::vector<Plan::Route> routes = plan.routes;
    std::vector<bool> has_vehicle;
    for (const Plan::Route& route : routes) {
      has_vehicle.push_back(names_one_of(route.vehicle_type, problem_.vehicle_types) &&
                            take({route.vehicle_type, route.vehicle}));
    }
    for (int index = 0; index < std::ssize(routes); ++index) {
      const Path path("routes", index);
      if (has_vehicle[index] || find_other_vehicle(routes[index], path)) {
        read_route(routes[index], path);
      } else {
        routes[index].vehicle_type = kNone;
      }
    }
    std::erase_if(routes, [](const Plan::Route& route) { return route.vehicle_type == kNone; });
    return routes;
  }

 private:
  template <class... Parts>
  void note(const Path& path, const Parts&... parts) {
    log_.changes.push_back({path.text(), sentence(parts...)});
  }

  bool take(const Vehicle& vehicle) {
    return vehicle.number >= 0 && vehicle.number < problem_.vehicle_types[vehicle.type].count &&
           taken_.insert(vehicle).second;
  }

  bool find_other_vehicle(Plan::Route& route, const Path& path) {
    if (!names_one_of(route.vehicle_type, problem_.vehicle_types)) {
      note(path, "the route is left out: the instance has no such vehicle");
      return false;
    }
    const VehicleType& type = problem_.vehicle_types[route.vehicle_type];
    for (route.vehicle = 0; route.vehicle < type.count; ++route.vehicle) {
      if (!take({route.vehicle_type, route.vehicle})) continue;
      note(path, "the route goes to ", type.name_of(route.vehicle),
           ": its own vehicle is not available");
      return true;
    }
    note(path, "the route is left out: no further vehicle of type ", type.id, " is available");
    return false;
  }

  void read_route(Plan::Route& route, const Path& path) {
    bool is_timed = true;
    const auto read_time = [&](Time& time) {
      if (std::abs(time) < limits::kPlanTime) return;
      time = 0;
      is_timed = false;
    };
    for (Time* time : {&route.start_time, &route.end_time}) read_time(*time);
    for (Plan::Break& rest : route.breaks) {
      for (Time* time : {&rest.start, &rest.end}) read_time(*time);
    }
    for (int index = 0; index < std::ssize(route.trips); ++index) {
      Plan::Trip& trip = route.trips[index];
      const Path at = route.lacks_reloads ? path : path.field("trips", index);
      for (Time* time : {&trip.load_start, &trip.departure}) read_time(*time);
      read_depot(route, trip, at);
      std::erase_if(trip.loads, [&](const Plan::Load& load) {
        return !names_one_of(load.product, problem_.products) || !std::isfinite(load.quantity);
      });
      for (int number = 0; number < std::ssize(trip.stops); ++number) {
        Plan::Stop& stop = trip.stops[number];
        for (Time* time : {&stop.service_start, &stop.departure}) read_time(*time);
        if (!read_stop(stop, at.field("stops", number))) stop.customer = kNone;
      }
      is_timed &=
          std::erase_if(trip.stops, [](const auto& stop) { return stop.customer == kNone; }) == 0;
    }
    is_timed &=
        std::erase_if(route.trips, [](const auto& trip) { return trip.stops.empty(); }) == 0;
    if (!begin_with_locks(route, path) || !is_timed) route.end_time = kStaleTimes;
  }

  void read_depot(const Plan::Route& route, Plan::Trip& trip, const Path& path) {
    const VehicleType& type = problem_.vehicle_types[route.vehicle_type];
    if (trip.depot == kNone || std::ranges::count(type.load_depots, trip.depot) > 0) return;
    note(path, "the trip loads elsewhere: ", type.name_of(route.vehicle),
         " may not use the depot that it names");
    trip.depot = Plan::kUnknownDepot;
  }

  bool read_stop(Plan::Stop& stop, const Path& path) {
    if (!names_one_of(stop.customer, problem_.customers)) {
      note(path, "the stop is left out: the instance has no such customer");
      return false;
    }
    const bool is_open = stop.deliveries.empty();
    std::erase_if(stop.deliveries, [&](Plan::Load& delivery) {
      if (find_order(problem_, stop.customer, delivery.product) == kNone) {
        note(path,
             "a delivery is left out: ", site_name(problem_, problem_.customers[stop.customer]),
             " has no order for its product");
        return true;
      }
      if (!(delivery.quantity >= 0)) {
        note(path, "a delivery is left out: its quantity is ", delivery.quantity);
        return true;
      }
      delivery.quantity = std::min(delivery.quantity, limits::kQuantity);
      return false;
    });
    stop.origin = static_cast<int>(log_.stop_paths.size());
    log_.stop_paths.push_back(path.text());
    return is_open || !stop.deliveries.empty();
  }

  // Returns whether it did so already. A locked stop has no origin, so that it is never cut.
  bool begin_with_locks(Plan::Route& route, const Path& path) {
    std::vector<Plan::Trip> trips = locked_sketch(problem_, route.vehicle_type).trips;
    if (trips.empty()) return true;
    cut_off_locked_trips(problem_, route);
    const bool has_them = count_locked_trips(problem_, route) == std::ssize(trips);
    if (!has_them) {
      note(path, "the route now begins with the locked trips of ",
           problem_.vehicle_types[route.vehicle_type].name_of(route.vehicle));
    }
    for (Plan::Trip& locked : trips) {
      const auto same = std::ranges::find_if(route.trips, [&](const Plan::Trip& trip) {
        return std::ranges::equal(trip.stops, locked.stops, {}, &Plan::Stop::customer,
                                  &Plan::Stop::customer);
      });
      if (same == route.trips.end()) continue;
      locked.load_start = same->load_start;
      locked.departure = same->departure;
      for (std::size_t stop = 0; stop < locked.stops.size(); ++stop) {
        locked.stops[stop].service_start = same->stops[stop].service_start;
        locked.stops[stop].departure = same->stops[stop].departure;
      }
      if (same + 1 == route.trips.end()) route.lacks_reloads = false;
      route.trips.erase(same);
    }
    route.trips.insert(route.trips.begin(), trips.begin(), trips.end());
    return has_them;
  }

  const Problem& problem_;
  StartLog& log_;
  std::set<Vehicle> taken_;
};

}  // namespace

bool has_valid_routes(const Problem& problem, const Plan& plan) {
  return std::ranges::none_of(plan.routes, &Plan::Route::lacks_reloads) &&
         std::ranges::none_of(check(problem, plan).violations, &Violation::is_about_routes);
}

WarmStart warm_start_from(const Problem& problem, const Plan& plan) {
  Holds holds(problem);
  if (!plan.routes.empty() && has_valid_routes(problem, plan)) {
    return {start_itinerary(problem, holds, plan.routes), {}};
  }
  const LockedRoutes locked = locked_routes(problem);
  if (!locked.faults.empty()) throw std::logic_error(locked.faults.front().message);
  StartLog log;
  std::vector<Plan::Route> routes = StartReader(problem, log).read(plan);
  cut_breaches(problem, holds, locked.itinerary, routes, log);
  std::ranges::stable_sort(log.changes, {},
                           [](const WarmStart::Change& change) { return indices_in(change.path); });
  return {start_itinerary(problem, holds, std::move(routes)), std::move(log.changes)};
}

}  // namespace hpso
