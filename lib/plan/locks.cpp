#include "plan/locks.h"

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "model/path.h"
#include "model/unit_text.h"
#include "plan/finish.h"
#include "plan/prover/lone_trip.h"
#include "plan/route_trace.h"
#include "plan/sentence.h"
#include "plan/tank_levels.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

// The locked trips with everything as early as it can be, and no breaks. Where a window is missed,
// the work starts on arrival, for the checker to object to.
Plan::Route earliest_route(const Problem& problem, int vehicle_type) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  Plan::Route route{vehicle_type, 0, {}, type.shift.start};
  for (const LockedTrip& trip : type.locked_trips)
    route.trips.push_back(plan_trip_of(problem, trip));
  add_cleaning(problem, type, route.trips);
  int here = type.start_location;
  Time now = route.start_time;
  const auto travel_to = [&](int to) {
    const Time duration = leg_between(problem, type, std::exchange(here, to), to, true).duration;
    if (duration < kInfinity) now += duration;
  };
  const auto serve = [&](const Site& site, const std::vector<Plan::Load>& loads, Time work) {
    travel_to(site.location);
    work += site.service_time;
    for (const Plan::Load& load : loads) work += site.time_per_unit * load.quantity;
    const Time opening = first_opening(site, now, work);
    const Time begin = opening < kInfinity ? opening : now;
    now = begin + work;
    return begin;
  };
  for (Plan::Trip& trip : route.trips) {
    if (trip.depot != kNone) {
      trip.load_start = serve(problem.depots[trip.depot], trip.loads, trip.cleaning_time);
      for (const Plan::Stop& stop : trip.stops) {
        now = std::max(now, problem.customers[stop.customer].release_time);
      }
      trip.departure = now;
    }
    for (Plan::Stop& stop : trip.stops) {
      stop.service_start = serve(problem.customers[stop.customer], stop.deliveries, 0);
      stop.departure = now;
    }
  }
  travel_to(type.end_location);
  route.end_time = now;
  return route;
}

// Whether a later start, a wait or a break could mend it.
bool depends_on_timing(const Violation& violation) {
  return violation.code == ViolationCode::kBreak ||
         (violation.code == ViolationCode::kTank && violation.path.ends_with("deliveries")) ||
         (violation.code == ViolationCode::kVisits && violation.path.ends_with("service_start")) ||
         (violation.code == ViolationCode::kRouteLimit && violation.path.ends_with("end_time"));
}

Violation lock_fault(const Problem& problem, int vehicle_type, int trip, int stop,
                     const std::string& cause) {
  const VehicleType& type = problem.vehicle_types[vehicle_type];
  const Path vehicle("vehicle_types", vehicle_type);
  if (type.locked_trips.empty()) {
    return {ViolationCode::kLockedTrip, vehicle.field("under_way").text(),
            type.id + " cannot reach its end: " + cause};
  }
  const Path trips = vehicle.field("locked_trips", trip);
  return {ViolationCode::kLockedTrip, (stop == kNone ? trips : trips.field("stops", stop)).text(),
          sentence(trip == kNone ? "the locked trips of " : "this locked trip of ", type.id,
                   " cannot be kept: ", cause)};
}

// Times the locked routes so that drops fit their tanks and visits are far enough apart. It delays
// the first stop that comes too early at each customer, until none does.
class LockTimer {
 public:
  // With `as_planned`, the stops at a customer keep the order of the times given with the locks.
  // Else they keep that in which the vehicles can be there.
  LockTimer(const Problem& problem, Itinerary itinerary, bool as_planned)
      : problem_(problem),
        holds_(problem),
        routes_(std::move(itinerary.routes)),
        timed_(routes_.size()),
        as_planned_(as_planned) {
    for (int route = 0; route < std::ssize(routes_); ++route) {
      for (int trip = 0; trip < std::ssize(routes_[route].trips); ++trip) {
        for (int stop = 0; stop < std::ssize(routes_[route].trips[trip].stops); ++stop) {
          add_if_tied({route, trip, stop});
        }
      }
    }
  }

  LockedRoutes run() {
    for (int round = 0; round <= 8 * tied_count_; ++round) {
      if (!time_routes()) return {{}, std::move(faults_)};
      bool delayed = false;
      for (auto& [customer, places] : tied_) delayed |= delay_first_early_stop(customer, places);
      if (!faults_.empty()) return {{}, std::move(faults_)};
      if (!delayed) return pinned();
    }
    add_fault(last_delayed_, "it and the other locked stops there keep delaying each other");
    return {{}, std::move(faults_)};
  }

 private:
  struct Place {
    int route = 0;
    int trip = 0;
    int stop = 0;
  };

  Itinerary::Stop& stop_at(const Place& place) {
    return routes_[place.route].trips[place.trip].stops[place.stop];
  }

  [[nodiscard]] Time time_at(const Place& place) const {
    return timed_[place.route].trips[place.trip].stops[place.stop].service_start;
  }

  void add_if_tied(const Place& place) {
    Itinerary::Stop& stop = stop_at(place);
    if (!is_tied_to_other_stops(problem_, stop)) return;
    tied_[stop.customer].push_back(place);
    ++tied_count_;
    for (const Itinerary::Drop& drop : stop.drops) {
      if (problem_.orders[drop.order].tank != kNone) stop.window.end = problem_.horizon;
    }
  }

  void add_fault(const Place& place, const std::string& cause) {
    faults_.push_back(
        lock_fault(problem_, routes_[place.route].vehicle_type, place.trip, place.stop, cause));
  }

  bool time_routes() {
    for (int index = 0; index < std::ssize(routes_); ++index) {
      const auto delay = delays_.find(index);
      if (is_timed_ && delay == delays_.end()) continue;
      if (std::optional<Plan::Route> timed = finish_route(problem_, routes_[index], holds_)) {
        timed_[index] = *std::move(timed);
      } else if (delay != delays_.end()) {
        add_fault(delay->second.first,
                  delay->second.second + ", and no timetable of the route allows that");
      } else {
        const VehicleType& type = problem_.vehicle_types[routes_[index].vehicle_type];
        add_fault({index, kNone, kNone},
                  sentence("no timetable keeps the time windows and the shift",
                           type.max_duration < kInfinity ? ", within max_duration" : "",
                           type.break_rules.empty() ? "" : ", with the breaks that are due"));
      }
    }
    is_timed_ = true;
    delays_.clear();
    return faults_.empty();
  }

  bool delay_first_early_stop(int customer_index, std::vector<Place>& places) {
    const Customer& customer = problem_.customers[customer_index];
    std::ranges::stable_sort(places, {}, [&](const Place& place) {
      const VehicleType& type = problem_.vehicle_types[routes_[place.route].vehicle_type];
      const Time planned = type.locked_trips[place.trip].stops[place.stop].planned_start;
      return std::pair(as_planned_ ? planned : 0, time_at(place));
    });
    std::map<int, std::vector<TankDrop>> drops;  // per tank
    std::optional<Time> previous;
    for (const Place& place : places) {
      Time earliest = previous ? *previous + customer.min_time_between_visits : 0;
      std::string cause = "the stop must follow another locked stop there";
      for (const auto& [order, quantity] : stop_at(place).drops) {
        const int tank = problem_.orders[order].tank;
        if (tank == kNone) continue;
        const Time fits = first_fit(problem_.tanks[tank], drops[tank], to_units(quantity));
        drops[tank].push_back({time_at(place), to_units(quantity)});
        if (fits <= earliest) continue;
        earliest = fits;
        cause =
            sentence("the tank of ", problem_.products[problem_.orders[order].product].id, " at ",
                     customer.id, " has no room for ", UnitText(problem_).quantity(quantity));
      }
      if (earliest > time_at(place) + 1e-6) return delay(place, earliest, cause);
      previous = time_at(place);
    }
    return false;
  }

  // After the drops so far.
  static Time first_fit(const Tank& tank, const std::vector<TankDrop>& drops, double quantity) {
    if (quantity > to_units(tank.capacity)) return kInfinity;
    const Time from = drops.empty() ? 0 : drops.back().time;
    const double excess =
        follow_tank(tank, drops, from).final_level + quantity - to_units(tank.capacity) - 1e-7;
    return excess <= 0 ? from : time_to_use(tank, from, excess);
  }

  bool delay(const Place& place, Time earliest, const std::string& cause) {
    TimeWindow& window = stop_at(place).window;
    if (earliest > window.end + 1e-6) {
      add_fault(place, cause + " before the horizon");
      return false;
    }
    window.start = std::min(earliest, window.end);
    last_delayed_ = place;
    delays_[place.route] = {
        place, sentence(cause, ", so it cannot start before ", UnitText(problem_).time(earliest))};
    return true;
  }

  LockedRoutes pinned() {
    for (std::size_t index = 0; index < routes_.size() && tied_count_ > 0; ++index) {
      pin_tied_stops(problem_, timed_[index], routes_[index]);
      // With breaks, a timetable that exists is not always found again.
      if (!finish_route(problem_, routes_[index], holds_)) routes_[index].as_given = timed_[index];
    }
    return {{std::move(routes_)}, {}};
  }

  const Problem& problem_;
  Holds holds_;
  std::vector<Itinerary::Route> routes_;
  std::vector<Plan::Route> timed_;
  bool as_planned_;
  bool is_timed_ = false;
  std::map<int, std::vector<Place>> tied_;  // per customer
  int tied_count_ = 0;
  std::map<int, std::pair<Place, std::string>> delays_;  // per route, since it was last timed
  Place last_delayed_;
  std::vector<Violation> faults_;
};

}  // namespace

LockedRoutes locked_routes(const Problem& problem) {
  Plan earliest;
  for (int type = 0; type < std::ssize(problem.vehicle_types); ++type) {
    if (problem.vehicle_types[type].must_run())
      earliest.routes.push_back(earliest_route(problem, type));
  }
  LockedRoutes locked;
  if (earliest.routes.empty()) return locked;
  for (const Violation& violation : check(problem, earliest).violations) {
    if (!violation.is_about_routes() || depends_on_timing(violation)) continue;
    std::vector<int> at = indices_in(violation.path);  // route, trip and stop
    if (violation.path.find(".stops[") == std::string::npos) at.resize(2, kNone);
    at.resize(3, kNone);
    locked.faults.push_back(
        lock_fault(problem, earliest.routes[at[0]].vehicle_type, at[1], at[2], violation.message));
  }
  if (!locked.faults.empty()) return locked;

  Itinerary untimed;
  for (const Plan::Route& route : earliest.routes)
    untimed.routes.push_back(itinerary_of(problem, route));
  locked = LockTimer(problem, untimed, true).run();
  return locked.faults.empty() ? locked : LockTimer(problem, untimed, false).run();
}

bool is_tied_to_other_stops(const Problem& problem, const Itinerary::Stop& stop) {
  const auto fills_tank = [&](const Itinerary::Drop& drop) {
    return problem.orders[drop.order].tank != kNone;
  };
  return problem.customers[stop.customer].min_time_between_visits > 0 ||
         std::ranges::any_of(stop.drops, fills_tank);
}

void pin_tied_stops(const Problem& problem, const Plan::Route& timed, Itinerary::Route& route) {
  for (std::size_t trip = 0; trip < route.trips.size(); ++trip) {
    std::vector<Itinerary::Stop>& stops = route.trips[trip].stops;
    for (std::size_t index = 0; index < stops.size(); ++index) {
      const Time start = timed.trips[trip].stops[index].service_start;
      if (is_tied_to_other_stops(problem, stops[index])) stops[index].window = {start, start};
    }
  }
}

}  // namespace hpso
