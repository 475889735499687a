#include "plan/sketch/breach_cutter.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "model/names.h"
#include "model/unit_text.h"
#include "plan/check.h"
#include "plan/order_index.h"
#include "plan/route_trace.h"
#include "plan/sentence.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/open_drops.h"
#include "plan/trimming.h"

namespace hpso {
namespace {

// Breaches are cut in this order, since an earlier cut often mends the later ones.
enum class Stage { kAccess, kOrders, kCargo, kTravel, kShared };

Stage stage_of(const Problem& problem, const Plan::Route& route, const Violation& violation) {
  switch (violation.code) {
    case ViolationCode::kAccess:
    case ViolationCode::kFleet:
      return Stage::kAccess;
    case ViolationCode::kVisits:
      return violation.path.ends_with("service_start") ? Stage::kShared : Stage::kAccess;
    case ViolationCode::kDemand:
      return violation.path.ends_with("deliveries") ? Stage::kOrders : Stage::kShared;
    case ViolationCode::kDropSize:
      return Stage::kOrders;
    case ViolationCode::kCargoBalance:
    case ViolationCode::kCompartment:
    case ViolationCode::kMinLoad:
    case ViolationCode::kPayload:
    case ViolationCode::kLoadLimit:
    case ViolationCode::kIncompatibleProducts:
    case ViolationCode::kChangeover:
      return Stage::kCargo;
    case ViolationCode::kStock:
      return problem.find_silo(route.trips[violation.trip].depot, violation.product) == kNone
                 ? Stage::kShared
                 : Stage::kTravel;
    case ViolationCode::kTank:
      return Stage::kShared;
    default:
      return Stage::kTravel;
  }
}

bool is_overflow(const Violation& violation) {
  return violation.code == ViolationCode::kTank && violation.path.ends_with("deliveries");
}

double dropped(const Plan::Stop& stop, int product) {
  double sum = 0;
  for (const Plan::Load& delivery : stop.deliveries) {
    if (delivery.product == product) sum += delivery.quantity;
  }
  return sum;
}

class BreachCutter {
 public:
  BreachCutter(const Problem& problem, Holds& holds, const Itinerary& locked,
               std::vector<Plan::Route>& routes, StartLog& log)
      : problem_(problem),
        text_(problem),
        holds_(holds),
        locked_(locked),
        routes_(routes),
        log_(log) {}

  void run() {
    constexpr int kMostRounds = 100;
    tidy();
    cut_overflows_at_given_times();
    for (round_ = 0; round_ < kMostRounds; ++round_) {
      finish_sketch(problem_, holds_, routes_);
      const std::vector<Violation> violations = route_violations(problem_, routes_);
      if (violations.empty()) return;
      const auto stage = [&](const Violation& it) {
        return stage_of(problem_, routes_[it.route], it);
      };
      const Stage first = stage(std::ranges::min(violations, {}, stage));
      is_stuck_ = true;
      for (const Violation& violation : violations) {
        if (stage(violation) == Stage::kTravel) overstretched_.insert(violation.route);
      }
      for (const Violation& violation : violations) {
        if (stage(violation) == first) cut(violation, first);
      }
      if (is_stuck_) break;
      tidy();
    }
    log_.changes.push_back({"routes", "unused: no part of them was found to keep the rules"});
    routes_.clear();
    for (const Itinerary::Route& route : locked_.routes) routes_.push_back(route.as_given.value());
  }

 private:
  // A slightly fuller tank should take slightly less, rather than make its ship wait.
  void cut_overflows_at_given_times() {
    if (problem_.tanks.empty()) return;
    std::vector<Violation> overflows = route_violations(problem_, routes_);
    std::vector<bool> is_timed;
    for (const Plan::Route& route : routes_) is_timed.push_back(route.end_time > 0);
    for (const Violation& violation : overflows) {
      if (violation.code == ViolationCode::kTiming) is_timed[violation.route] = false;
    }
    if (std::ranges::count(is_timed, false) > 0) return;
    for (const Violation& violation : overflows) {
      if (is_overflow(violation) &&
          stop_at({violation.route, violation.trip, violation.stop}).origin != kNone) {
        cut_amount(violation);
      }
    }
    tidy();
  }

  Plan::Stop& stop_at(const StopPlace& place) {
    return routes_[place.route].trips[place.trip].stops[place.stop];
  }

  template <class... Parts>
  void note(const Plan::Stop& stop, const Parts&... parts) {
    log_.changes.push_back({log_.stop_paths[stop.origin], sentence(parts...)});
    is_stuck_ = false;
  }

  [[nodiscard]] const std::string& name_of(const Plan::Stop& stop) const {
    return site_name(problem_, problem_.customers[stop.customer]);
  }

  void leave_out(const StopPlace& place, const std::string& cause) {
    if (!left_out_.insert(place).second) return;
    note(stop_at(place), "the stop at ", name_of(stop_at(place)), " is left out: ", cause);
  }

  // A smaller drop comes out of its last compartments.
  void resize(const StopPlace& place, int product, double quantity, const std::string& cause) {
    Plan::Stop& stop = stop_at(place);
    const Order& order = problem_.orders[find_order(problem_, stop.customer, product)];
    const double before = dropped(stop, product);
    quantity = to_units(to_quantity(std::max(0.0, quantity)));
    if (to_quantity(quantity) < order.min_drop) quantity = 0;
    if (quantity == before) return;
    note(stop, name_of(stop), " gets ", text_.quantity(quantity), " of ",
         problem_.products[product].id, " instead of ", text_.quantity(before), ": ", cause);
    if (std::abs(quantity - before) <= kNegligibleQuantity) log_.changes.pop_back();
    double left = quantity;
    for (Plan::Load& delivery : stop.deliveries) {
      if (delivery.product != product) continue;
      delivery.quantity = to_units(
          to_quantity(std::min(left, delivery.quantity + std::max(0.0, quantity - before))));
      left -= delivery.quantity;
    }
    std::erase_if(stop.deliveries,
                  [&](const Plan::Load& it) { return it.product == product && it.quantity <= 0; });
    if (stop.deliveries.empty()) left_out_.insert(place);
  }

  // The last stop that may be cut and that `suits`.
  template <class Suits>
  std::optional<StopPlace> last_stop(int first_route, int end_route, Suits suits) {
    for (int route = end_route; route-- > first_route;) {
      for (auto trip = static_cast<int>(routes_[route].trips.size()); trip-- > 0;) {
        for (auto stop = static_cast<int>(routes_[route].trips[trip].stops.size()); stop-- > 0;) {
          const StopPlace place{route, trip, stop};
          if (stop_at(place).origin != kNone && !left_out_.contains(place) && suits(place))
            return place;
        }
      }
    }
    return std::nullopt;
  }

  // The stop that is blamed. If that is locked, another one that takes the same thing.
  std::optional<StopPlace> stop_to_cut(const Violation& violation) {
    const StopPlace blamed{violation.route, violation.trip, violation.stop};
    const auto has_goods = [&](const StopPlace& place) {
      return violation.product == kNone || violation.code == ViolationCode::kDemand ||
             dropped(stop_at(place), violation.product) > 0;
    };
    // What a customer gets too much of is best taken off a route that must lose something anyway.
    if (violation.code == ViolationCode::kDemand && violation.path.ends_with("deliveries")) {
      const auto other =
          last_stop(0, static_cast<int>(routes_.size()), [&](const StopPlace& place) {
            return overstretched_.contains(place.route) &&
                   stop_at(place).customer == stop_at(blamed).customer &&
                   dropped(stop_at(place), violation.product) > 0;
          });
      if (other) return other;
    }
    if (blamed.stop != kNone && stop_at(blamed).origin != kNone) return blamed;
    if (blamed.trip == kNone) return std::nullopt;
    const auto own = last_stop(blamed.route, blamed.route + 1, [&](const StopPlace& place) {
      return blamed.stop == kNone && place.trip == blamed.trip && has_goods(place);
    });
    if (own) return own;
    return last_stop(0, static_cast<int>(routes_.size()), [&](const StopPlace& place) {
      const int depot = routes_[place.route].trips[place.trip].depot;
      return has_goods(place) &&
             (blamed.stop == kNone ? depot == routes_[blamed.route].trips[blamed.trip].depot
                                   : stop_at(place).customer == stop_at(blamed).customer);
    });
  }

  // What an earlier cut has taken off the same tank or order is no longer too much.
  bool cut_amount(const Violation& violation) {
    const std::optional<StopPlace> place = stop_to_cut(violation);
    if (!place || !violation.excess || dropped(stop_at(*place), violation.product) == 0)
      return false;
    const double before = dropped(stop_at(*place), violation.product);
    double& taken = taken_off_[{violation.site, violation.product}];
    if (*violation.excess <= taken) return true;
    resize(*place, violation.product, before - (*violation.excess - taken), violation.message);
    taken += before - dropped(stop_at(*place), violation.product);
    return true;
  }

  // A drop that must now be larger is worth keeping, once, if the order still has that much open.
  void cut_drop_size(const Violation& violation, const StopPlace& place) {
    const Plan::Stop& stop = stop_at(place);
    const Order& order = problem_.orders[find_order(problem_, stop.customer, violation.product)];
    const bool may_grow = dropped(stop, violation.product) < to_units(order.min_drop) &&
                          raised_.emplace(stop.origin, violation.product).second;
    resize(place, violation.product, may_grow ? to_units(order.min_drop) : 0, violation.message);
  }

  bool cut_cargo(const Violation& violation) {
    const Plan::Route& route = routes_[violation.route];
    if (route.trips[violation.trip].stops.front().origin == kNone) return false;
    if (!trimmed_.emplace(violation.route, violation.trip).second) return true;
    const Itinerary::Trip whole = itinerary_of(problem_, route).trips[violation.trip];
    Itinerary::Trip trimmed = whole;
    trimmed.stowage.clear();
    if (trim_to_vehicle(problem_, route.vehicle_type, holds_, trimmed) == 0) return false;
    for (int stop = 0; stop < std::ssize(whole.stops); ++stop) {
      const std::vector<Itinerary::Drop>& kept = trimmed.stops[stop].drops;
      for (const auto& [order, quantity] : whole.stops[stop].drops) {
        const auto drop = std::ranges::find(kept, order, &Itinerary::Drop::order);
        if (drop != kept.end() && drop->quantity == quantity) continue;
        resize({violation.route, violation.trip, stop}, problem_.orders[order].product,
               drop == kept.end() ? 0 : to_units(drop->quantity), violation.message);
      }
    }
    return true;
  }

  // One stop a round, since the later breaches may only follow from it. After many rounds ever more
  // of the route's end goes with it, so that the work is bounded.
  void cut_route(const Violation& violation) {
    constexpr int kRoundsOfSingleStops = 30;
    const int route = violation.route;
    if (!shortened_.insert(route).second) return;
    const auto any = [](const StopPlace& /*place*/) { return true; };
    std::optional<StopPlace> place =
        violation.trip == kNone ? std::nullopt : stop_to_cut(violation);
    if (!place) place = last_stop(route, route + 1, any);
    if (!place) return fall_back_on_locks(violation);
    leave_out(*place, violation.message);
    const int doublings = std::clamp(round_ - kRoundsOfSingleStops, 0, 20);
    for (int more = (1 << doublings) - 1; more > 0 && (place = last_stop(route, route + 1, any));
         --more) {
      leave_out(*place, violation.message);
    }
  }

  // Its way home may lead through other stops, or its times be in the way of other routes.
  void fall_back_on_locks(const Violation& violation) {
    const int type = routes_[violation.route].vehicle_type;
    const auto locked = std::ranges::find(locked_.routes, type, &Itinerary::Route::vehicle_type);
    if (locked == locked_.routes.end() || !fallen_back_.insert(type).second) return;
    routes_[violation.route].end_time = kStaleTimes;
    replacements_.emplace_back(violation.route, &locked->as_given.value());
    is_stuck_ = false;
  }

  void cut(const Violation& violation, Stage stage) {
    if (violation.code == ViolationCode::kStock && stage == Stage::kShared && cut_amount(violation))
      return;
    if ((is_overflow(violation) ||
         (violation.code == ViolationCode::kDemand && stage == Stage::kOrders)) &&
        cut_amount(violation)) {
      return;
    }
    if (stage == Stage::kCargo && violation.compartment &&
        violation.code == ViolationCode::kChangeover) {
      return cut_route(violation);
    }
    const bool is_empty_stop =
        violation.code == ViolationCode::kCargoBalance && !violation.compartment;
    if (stage == Stage::kCargo && !is_empty_stop && cut_cargo(violation)) return;
    const std::optional<StopPlace> place =
        violation.stop == kNone ? std::nullopt : stop_to_cut(violation);
    if (stage == Stage::kTravel || !place) {
      cut_route(violation);
    } else if (violation.code == ViolationCode::kDropSize) {
      cut_drop_size(violation, *place);
    } else {
      leave_out(*place, violation.message);
    }
  }

  // Carries out the round's cuts.
  void tidy() {
    for (auto place = left_out_.rbegin(); place != left_out_.rend(); ++place) {
      Plan::Route& route = routes_[place->route];
      std::vector<Plan::Stop>& stops = route.trips[place->trip].stops;
      stops.erase(stops.begin() + place->stop);
      if (stops.empty()) route.trips.erase(route.trips.begin() + place->trip);
      route.end_time = kStaleTimes;
    }
    for (const auto& [index, route] : replacements_) routes_[index] = *route;
    std::erase_if(routes_, [](const Plan::Route& route) {
      return route.trips.empty() && route.end_time == kStaleTimes;
    });
    std::erase_if(routes_, [&](const Plan::Route& route) {
      return route.trips.empty() && !problem_.vehicle_types[route.vehicle_type].under_way;
    });
    std::set<int> running;
    for (const Plan::Route& route : routes_) running.insert(route.vehicle_type);
    for (const Itinerary::Route& route : locked_.routes) {
      if (running.contains(route.vehicle_type) ||
          !problem_.vehicle_types[route.vehicle_type].must_run())
        continue;
      routes_.push_back(route.as_given.value());
    }
    left_out_.clear();
    replacements_.clear();
    trimmed_.clear();
    shortened_.clear();
    overstretched_.clear();
    taken_off_.clear();
  }

  const Problem& problem_;
  UnitText text_;
  Holds& holds_;
  const Itinerary& locked_;
  std::vector<Plan::Route>& routes_;
  StartLog& log_;
  int round_ = 0;
  bool is_stuck_ = false;
  std::set<std::pair<int, int>> raised_;  // origins and products
  std::set<int> fallen_back_;             // vehicle types

  // Of this round:
  std::set<StopPlace> left_out_;
  std::vector<std::pair<int, const Plan::Route*>> replacements_;
  std::set<std::pair<int, int>> trimmed_;  // routes and trips
  std::set<int> shortened_;
  std::set<int> overstretched_;  // the routes that break a limit of time or distance
  std::map<std::pair<std::string, int>, double> taken_off_;  // per site and product
};

}  // namespace

void cut_breaches(const Problem& problem, Holds& holds, const Itinerary& locked,
                  std::vector<Plan::Route>& routes, StartLog& log) {
  BreachCutter(problem, holds, locked, routes, log).run();
}

}  // namespace hpso
