#include "plan/locks.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>

#include "model/path.h"
#include "plan/sentence.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/suggest.h"
#include "plan/start_itinerary.h"

namespace hpso {
namespace {

Violation lock_fault(const Problem& problem, const Plan::Route& route, Violation violation) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const Path vehicle("vehicle_types", route.vehicle_type);
  const Path trips = vehicle.field("locked_trips", violation.trip);
  const bool is_late =
      violation.code == ViolationCode::kTimeWindow || violation.path.ends_with("end_time");
  violation.code = ViolationCode::kLockedTrip;
  if (type.locked_trips.empty()) {
    violation.path = vehicle.field("under_way").text();
    violation.message = violation.vehicle + " cannot reach its end: " + violation.message;
    return violation;
  }
  violation.path = (violation.stop == kNone ? trips : trips.field("stops", violation.stop)).text();
  violation.message =
      sentence(violation.trip == kNone ? "the locked trips of " : "this locked trip of ",
               violation.vehicle, " cannot be kept: ", violation.message,
               is_late && !route.breaks.empty() ? ", with the breaks that are due" : "");
  return violation;
}

bool is_all_or_nothing(const Violation& violation) {
  return violation.code == ViolationCode::kDemand && !violation.path.ends_with("deliveries");
}

// Whether it is about the way from a route's last stop to its end, or about the route as a whole.
bool further_stops_may_mend(const Violation& violation) {
  return is_all_or_nothing(violation) || violation.path.ends_with("departure") ||
         (violation.trip == kNone && violation.code != ViolationCode::kFleet);
}

class LockFinisher {
 public:
  explicit LockFinisher(const Problem& problem) : problem_(problem), holds_(problem) {}

  LockedRoutes run() {
    finish_locks(GivenTimes::kAsOrder);
    LockedRoutes locked;
    for (const Violation& violation : violations_) {
      locked.faults.push_back(lock_fault(problem_, routes_[violation.route], violation));
    }
    for (const GivenTimes use :
         {GivenTimes::kAsOrder, GivenTimes::kIgnored, GivenTimes::kAsWishes}) {
      if (use != GivenTimes::kAsOrder) finish_locks(use);
      if (!violations_.empty() && std::ranges::all_of(violations_, further_stops_may_mend))
        add_further_stops();
      if (violations_.empty()) return {start_itinerary(problem_, holds_, std::move(routes_)), {}};
    }
    return locked;
  }

 private:
  enum class GivenTimes { kAsOrder, kIgnored, kAsWishes };

  void finish(std::vector<Plan::Route> routes) {
    routes_ = std::move(routes);
    finish_sketch(problem_, holds_, routes_);
    violations_ = route_violations(problem_, routes_);
  }

  void finish_locks(GivenTimes use) {
    std::vector<Plan::Route> routes;
    for (int type = 0; type < std::ssize(problem_.vehicle_types); ++type) {
      if (!problem_.vehicle_types[type].must_run()) continue;
      Plan::Route& route = routes.emplace_back(locked_sketch(problem_, type));
      if (use != GivenTimes::kAsWishes) route.end_time = kStaleTimes;
      for (Plan::Trip& trip : route.trips) {
        for (Plan::Stop& stop : trip.stops) {
          if (use == GivenTimes::kIgnored) stop.service_start = 0;
        }
      }
    }
    if (!routes.empty()) finish(std::move(routes));
  }

  // A customer whose orders find no place gets first pick in the next attempt.
  void add_further_stops() {
    constexpr int kMostAttempts = 12;
    const std::vector<Plan::Route> routes = routes_;
    const std::vector<Violation> violations = violations_;
    std::vector<int> first_picks;
    for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
      const int stuck = mend_in_turn(first_picks);
      if (stuck == kNone || (!first_picks.empty() && first_picks.front() == stuck)) return;
      std::erase(first_picks, stuck);
      first_picks.insert(first_picks.begin(), stuck);
      std::tie(routes_, violations_) = std::tie(routes, violations);
    }
  }

  // Returns the customer whose orders found no place, if it came to that.
  int mend_in_turn(const std::vector<int>& first_picks) {
    const auto customer_of = [&](const Violation& it) {
      return is_all_or_nothing(it) ? routes_[it.route].trips[it.trip].stops[it.stop].customer
                                   : kNone;
    };
    for (std::size_t left = violations_.size() + problem_.customers.size();
         left > 0 && !violations_.empty(); --left) {
      const Violation first = std::ranges::min(violations_, {}, [&](const Violation& it) {
        return std::pair(is_all_or_nothing(it), std::ranges::find(first_picks, customer_of(it)));
      });
      const int customer = customer_of(first);
      if (customer == kNone) {
        if (!find_way_home(first.route)) break;
      } else {
        if (!place_rest_of_orders(problem_, holds_, customer, routes_)) return customer;
        violations_ = route_violations(problem_, routes_);
      }
    }
    return kNone;
  }

  // Each way to go on with one more stop: with the least of each order, and with what fits.
  [[nodiscard]] std::vector<Plan::Route> continuations(const Plan::Route& route) const {
    const VehicleType& type = problem_.vehicle_types[route.vehicle_type];
    std::vector<Plan::Route> beginnings;
    if (route.trips.size() > type.locked_trips.size()) beginnings.push_back(route);
    if (route.trips.empty()) beginnings.emplace_back(route).trips.push_back({kNone, {}, {}});
    for (const int depot : type.load_depots)
      beginnings.emplace_back(route).trips.push_back({depot, {}, {}});
    std::vector<Plan::Route> routes;
    for (int index = 0; index < std::ssize(problem_.customers) && std::ssize(routes) < tries_left_;
         ++index) {
      const Customer& customer = problem_.customers[index];
      if (customer.first_order == customer.end_order ||
          !problem_.may_call(route.vehicle_type, 0, index))
        continue;
      for (const Plan::Route& beginning : beginnings) {
        for (int number = customer.first_order; number < customer.end_order; ++number) {
          const Order& order = problem_.orders[number];
          const Quantity least =
              order.min_drop > 0 ? order.min_drop : std::max<Quantity>(1, order.quantity / 1000);
          routes.emplace_back(beginning).trips.back().stops.push_back(
              {index, {{kNone, order.product, to_units(least)}}});
        }
        routes.emplace_back(beginning).trips.back().stops.push_back({index, {}});
      }
    }
    return routes;
  }

  // Whether a way through other stops can be shorter or quicker than the direct one.
  [[nodiscard]] bool may_have_shortcuts(const VehicleType& type) const {
    const Network& network = problem_.networks[type.network];
    return !network.distances.empty() || !network.durations.empty() || network.rounding_scale > 0 ||
           !network.periods.empty() || !problem_.location_rules.empty() ||
           type.empty_speed.value_or(type.speed) < type.speed;
  }

  // Breadth first, through those continuations that break nothing but the way home. It goes on from
  // a customer only if it has not left there as early before.
  bool find_way_home(int index) {
    if (!may_have_shortcuts(problem_.vehicle_types[routes_[index].vehicle_type])) return false;
    const std::vector<Plan::Route> before = routes_;
    std::vector<Time> left_at(problem_.customers.size(), kInfinity);
    const auto blames_others = [&](const Violation& it) {
      return it.route != index && !is_all_or_nothing(it);
    };
    const auto others = std::ranges::count_if(violations_, blames_others);
    std::vector<Plan::Route> queue = {before[index]};
    queue.front().end_time = kStaleTimes;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      for (Plan::Route& longer : continuations(queue[next])) {
        if ((tries_left_ -= std::ssize(before)) < 0) return false;
        std::vector<Plan::Route> routes = before;
        routes[index] = longer;
        finish(std::move(routes));
        if (!std::ranges::all_of(violations_, further_stops_may_mend) ||
            std::ranges::count_if(violations_, blames_others) > others) {
          continue;
        }
        const auto blames_it = [&](const Violation& it) {
          return it.route == index && !is_all_or_nothing(it);
        };
        if (std::ranges::none_of(violations_, blames_it)) return true;
        const Plan::Stop& last = routes_[index].trips.back().stops.back();
        if (last.departure >= left_at[last.customer]) continue;
        left_at[last.customer] = last.departure;
        queue.push_back(std::move(longer));
      }
    }
    finish(before);
    return false;
  }

  const Problem& problem_;
  Holds holds_;
  std::vector<Plan::Route> routes_;
  std::vector<Violation> violations_;
  std::ptrdiff_t tries_left_ = 3'000;  // in routes finished
};

}  // namespace

LockedRoutes locked_routes(const Problem& problem) { return LockFinisher(problem).run(); }

}  // namespace hpso
