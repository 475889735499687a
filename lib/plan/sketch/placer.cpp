#include "plan/sketch/placer.h"

#include <algorithm>
#include <set>
#include <utility>

#include "plan/route_trace.h"
#include "plan/site_calendar.h"
#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/joint_timer.h"
#include "plan/totals.h"

namespace hpso {
namespace {

Vehicle vehicle_of(const Plan::Route& route) { return {route.vehicle_type, route.vehicle}; }

template <class Suits>
bool has_stop(const Plan::Route& route, Suits suits) {
  return std::ranges::any_of(route.trips, [&](const Plan::Trip& trip) {
    return std::ranges::any_of(trip.stops,
                               [&](const Plan::Stop& stop) { return suits(stop.customer); });
  });
}

Quantity total_of(const Itinerary::Stop& stop) {
  Quantity total = 0;
  for (const Itinerary::Drop& drop : stop.drops) total += drop.quantity;
  return total;
}

}  // namespace

Placer::Placer(const Problem& problem, Holds& holds, std::vector<Plan::Route> routes, int customer,
               Extent extent)
    : problem_(problem),
      holds_(holds),
      finder_(problem, holds),
      customer_(customer),
      extent_(extent),
      usage_(problem),
      violations_(route_violations(problem, routes)) {
  plan_.routes = std::move(routes);
  add_up(problem, plan_);
  score_ = score_of(problem, plan_);
  for (const Plan::Route& route : plan_.routes) {
    route_of_.emplace(vehicle_of(route), &route - plan_.routes.data());
    for (const Itinerary::Trip& trip : itinerary_of(problem, route).trips) usage_.add(trip);
  }
  bool shares_sites = SiteCalendar::is_needed(problem);
  for (const auto& [order, quantity] : wanted(usage_).drops) {
    const int product = problem.orders[order].product;
    for (int depot = 0; depot < std::ssize(problem.depots); ++depot) {
      shares_sites |= usage_.drawn(depot, product) > 0 &&
                      usage_.stock_left(depot, product) < problem.orders[order].quantity;
    }
  }
  for (std::size_t index = 0; index < plan_.routes.size(); ++index) {
    const auto bears = [&](int other) {
      return other == customer || ties_its_stops(problem, other);
    };
    if (shares_sites || has_stop(plan_.routes[index], bears)) related_.push_back(index);
  }
}

std::vector<Vehicle> Placer::vehicles(int most_idle) const {
  std::set<Vehicle> all;
  for (const auto& [vehicle, index] : route_of_) all.insert(vehicle);
  for (int index = 0; index < std::ssize(problem_.vehicle_types); ++index) {
    const VehicleType& type = problem_.vehicle_types[index];
    for (const auto& [number, name] : type.named_vehicles) all.insert({index, number});
    for (int number = 0, idle = 0; number < type.count && idle < most_idle; ++number) {
      if (all.insert({index, number}).second) ++idle;
    }
  }
  return {all.begin(), all.end()};
}

// A tank counts with the least that it may get. The finish gives it what it has room for.
Itinerary::Stop Placer::wanted(const ResourceUsage& usage) const {
  const Customer& customer = problem_.customers[customer_];
  Itinerary::Stop stop{customer_, {}};
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    const Order& order = problem_.orders[index];
    const Quantity delivered = usage.delivered(index);
    Quantity open =
        order.tank == kNone ? order.quantity - delivered : std::max<Quantity>(1, order.min_drop);
    if (extent_ == Extent::kLeast) {
      const Quantity lacking = order.all_or_nothing_part() - delivered;
      open = lacking > 0 ? std::min(open, std::max(lacking, order.min_drop)) : 0;
    }
    if (to_units(open) > (order.tank == kNone ? kNegligibleQuantity : 0) &&
        !(order.single_drop && delivered > 0)) {
      stop.drops.push_back({index, open});
    }
  }
  return stop;
}

bool Placer::lacks_what_must_come(const ResourceUsage& usage) const {
  const Customer& customer = problem_.customers[customer_];
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    if (usage.delivered(index) < problem_.orders[index].all_or_nothing_part()) return true;
  }
  return false;
}

Plan::Route Placer::route_in(const Revision& revision, const Vehicle& vehicle) const {
  const auto revised = std::ranges::find(revision.routes, vehicle, vehicle_of);
  if (revised != revision.routes.end()) return *revised;
  const auto known = route_of_.find(vehicle);
  return known == route_of_.end() ? Plan::Route{vehicle.type, vehicle.number, {}}
                                  : plan_.routes[known->second];
}

std::vector<Place> Placer::places(const Revision& revision, const Vehicle& vehicle,
                                  const ResourceUsage& usage, bool may_split) {
  return finder_.places(route_in(revision, vehicle), wanted(usage), may_split, usage,
                        makespan_without(vehicle));
}

Time Placer::makespan_without(const Vehicle& vehicle) const {
  Time makespan = 0;
  for (const Plan::Route& route : plan_.routes) {
    if (vehicle_of(route) != vehicle) makespan = std::max(makespan, route.end_time);
  }
  return makespan;
}

bool Placer::is_new(const Violation& violation) const {
  // A part of the plan does not show all that the other customers get.
  if (violation.code == ViolationCode::kDemand &&
      violation.site != problem_.customers[customer_].id)
    return false;
  return std::ranges::none_of(violations_, [&](const Violation& old) {
    return old.code == violation.code && old.vehicle == violation.vehicle &&
           old.site == violation.site && old.product == violation.product &&
           violation.excess.value_or(0) <= old.excess.value_or(0) + kNegligibleQuantity;
  });
}

// Swaps the routes into the plan, and out again.
Score Placer::score_with(std::vector<Plan::Route>& routes) {
  const std::size_t size = plan_.routes.size();
  const auto exchange = [&] {
    std::size_t added = size;
    for (Plan::Route& route : routes) {
      const auto known = route_of_.find(vehicle_of(route));
      if (known != route_of_.end()) {
        std::swap(route, plan_.routes[known->second]);
      } else if (added++ == plan_.routes.size()) {
        plan_.routes.push_back(route);
      }
    }
  };
  exchange();
  add_up(problem_, plan_);
  exchange();
  plan_.routes.resize(size);
  return score_of(problem_, plan_);
}

Revision Placer::finish(Revision revision, const Place& place) {
  std::vector<Plan::Route>& routes = revision.routes;
  auto route = std::ranges::find(routes, place.vehicle, vehicle_of);
  if (route == routes.end()) route = routes.insert(route, route_in(revision, place.vehicle));
  place.insert_into(problem_, *route);
  const std::size_t revised = routes.size();
  for (const std::size_t index : related_) {
    const Plan::Route& other = plan_.routes[index];
    const auto own = std::span(routes).first(revised);
    if (std::ranges::find(own, vehicle_of(other), vehicle_of) == own.end()) routes.push_back(other);
  }
  finish_sketch(problem_, holds_, routes, revised);
  revision.violations.clear();
  for (Violation& violation : route_violations(problem_, routes)) {
    if (!is_new(violation)) continue;
    if (violation.route >= static_cast<int>(revised)) violation.path.clear();
    revision.violations.push_back(std::move(violation));
  }
  routes.resize(revised);
  revision.score = score_with(routes);
  return revision;
}

// The places come by their route's own figures, which bound the true ones from below. Where routes
// share tanks, berths or silos, or keep promises, those figures say less, so more are finished.
Revision Placer::at_one_stop(const Vehicle& vehicle) {
  constexpr int kMostFinished = 40;
  const bool is_coupled =
      !problem_.tanks.empty() || problem_.baseline.time_change_cost > 0 || !problem_.silos.empty();
  const bool is_barred = !problem_.may_call(vehicle.type, vehicle.number, customer_);
  const Cost returns_before = route_in({}, vehicle).costs.returns;
  const auto rank = [](const Revision& it) { return std::pair(!it.violations.empty(), it.score); };
  std::optional<Revision> best;
  Cost best_own_cost = 0;
  int finished = 0;
  for (const Place& place : places({}, vehicle, usage_, false)) {
    const bool has_valid = best && best->violations.empty();
    if (best &&
        (is_barred || ++finished == kMostFinished || (place.miss > 0 && problem_.tanks.empty())))
      break;
    if (has_valid && !is_coupled &&
        place.cost + returns_before >= best_own_cost - 1e-9 * std::abs(best_own_cost))
      break;
    Revision revision = finish({}, place);
    if (best && (!revision.violations.empty() || rank(revision) >= rank(*best))) continue;
    const Plan::Route& route = revision.routes.front();
    best_own_cost =
        route.cost + problem_.makespan_cost * std::max(route.end_time, makespan_without(vehicle));
    best = std::move(revision);
  }
  return std::move(best).value();
}

std::optional<Revision> Placer::at_several_stops(const std::optional<Vehicle>& first) {
  constexpr std::size_t kMostFinished = 12;
  const Customer& customer = problem_.customers[customer_];
  const std::vector<Vehicle> fleet = vehicles(1);
  Revision revision;
  ResourceUsage usage = usage_;
  while (revision.routes.empty() || lacks_what_must_come(usage)) {
    if (splits_left_ < 0 || usage.visits(customer_) >= customer.max_visits) return std::nullopt;
    std::set<Vehicle> candidates(fleet.begin(), fleet.end());
    for (const Plan::Route& route : revision.routes) {
      candidates.insert(vehicle_of(route));
      const Vehicle next{route.vehicle_type, route.vehicle + 1};
      if (next.number < problem_.vehicle_types[next.type].count) candidates.insert(next);
    }
    if (first && revision.routes.empty()) candidates = {*first};
    std::vector<Place> fitting;
    for (const Vehicle& vehicle : candidates) {
      if (!problem_.may_call(vehicle.type, vehicle.number, customer_)) continue;
      for (Place& place : places(revision, vehicle, usage, true)) {
        --splits_left_;
        if (place.miss == 0) fitting.push_back(std::move(place));
      }
    }
    // The largest share first, so that few stops are needed.
    std::ranges::stable_sort(
        fitting, {}, [](const Place& it) { return std::pair(-total_of(it.stop), it.extra_cost); });
    fitting.resize(std::min(fitting.size(), kMostFinished));
    const auto taken = std::ranges::find_if(fitting, [&](const Place& place) {
      Revision next = finish(revision, place);
      std::erase_if(next.violations, [&](const Violation& it) {
        return customer.all_or_nothing && it.code == ViolationCode::kDemand;
      });
      if (!next.violations.empty()) return false;
      revision = std::move(next);
      return true;
    });
    if (taken == fitting.end()) return std::nullopt;
    usage.add(taken->depot, taken->stop);
  }
  return revision;
}

}  // namespace hpso
