#include "export/plan_facts.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <utility>

#include "export/ordering.h"
#include "wire/solution.h"

namespace hpso::output {
namespace {

// Whether times mean more than the distance covered so far.
bool uses_time(const v1::Instance& instance) {
  const auto timed_depot = [](const v1::Depot& depot) {
    return !depot.time_windows().empty() || depot.service_time() > 0 || depot.has_load_rate() ||
           std::ranges::any_of(depot.stock(),
                               [](const v1::Stock& stock) { return !stock.production().empty(); });
  };
  const auto timed_customer = [](const v1::Customer& customer) {
    return !customer.time_windows().empty() || customer.service_time() > 0 ||
           customer.has_discharge_rate() || customer.release_time() > 0 ||
           customer.has_due_time() || customer.min_time_between_visits() > 0;
  };
  const auto timed_vehicle = [](const v1::VehicleType& type) {
    return type.has_speed() || type.has_shift() || type.has_max_duration() ||
           type.cost_per_time() > 0 || !type.break_rules().empty() || type.has_empty_speed() ||
           !type.overtime().empty();
  };
  // With only a unit of time, the distances are travel times.
  const bool only_time = !instance.units().time().empty() && instance.units().distance().empty();
  using std::ranges::any_of;
  return only_time || instance.makespan_cost() > 0 || instance.has_horizon() ||
         instance.baseline().time_change_cost() > 0 || any_of(instance.depots(), timed_depot) ||
         any_of(instance.customers(), timed_customer) ||
         any_of(instance.vehicle_types(), timed_vehicle) ||
         any_of(instance.networks(),
                [](const auto& each) { return each.durations_size() + each.periods_size() > 0; }) ||
         any_of(instance.locations(),
                [](const auto& each) {
                  return each.access_time() > 0 || !each.bookings().empty() ||
                         !each.departure_windows().empty();
                }) ||
         any_of(instance.changeovers(), [](const auto& each) { return each.time() > 0; });
}

bool weight_matters(const v1::Instance& instance) {
  using std::ranges::any_of;
  const auto limited = [](const auto& site) { return !site.load_limits().empty(); };
  return any_of(instance.products(), [](const auto& each) { return each.has_density(); }) ||
         any_of(instance.vehicle_types(),
                [](const auto& each) { return each.has_max_payload(); }) ||
         any_of(instance.depots(), limited) || any_of(instance.customers(), limited);
}

// The one named, or else that of quantities if no product has a density.
std::string unit_of_weights(const v1::Instance& instance) {
  const bool weighed = std::ranges::any_of(instance.products(), &v1::Product::has_density);
  const v1::Units& units = instance.units();
  return weighed || !units.weight().empty() ? units.weight() : units.quantity();
}

// People know a place without a name by its only customer, or better by its only depot.
std::vector<std::string> names_of_places(const v1::Instance& instance, const Catalog& catalog) {
  std::vector<std::string> names(instance.locations_size());
  const auto name_after = [&](const auto& sites) {
    std::vector<int> counts(names.size());
    for (const auto& site : sites) {
      const int location = catalog.location_of(site);
      names[location] = ++counts[location] == 1 ? site.id() : "";
    }
  };
  name_after(instance.customers());
  name_after(instance.depots());
  for (int i = 0; i < instance.locations_size(); ++i) {
    const v1::Location& place = instance.locations(i);
    if (!place.name().empty()) names[i] = place.name();
    if (names[i].empty()) names[i] = place.id();
  }
  return names;
}

template <class Site>
std::optional<double> weight_limit_at(const Site& site, const v1::VehicleType& type) {
  std::optional<double> least;
  for (const v1::LoadLimit& limit : site.load_limits()) {
    if (!limit.vehicle_type().empty() && limit.vehicle_type() != type.id()) continue;
    least = std::min(least.value_or(limit.max_weight()), limit.max_weight());
  }
  return least;
}

std::vector<v1::Load> cargo_on_board(const v1::VehicleType& type) {
  std::vector<v1::Load> cargo;
  for (int i = 0; i < type.compartments_size(); ++i) {
    if (type.compartments(i).on_board() <= 0) continue;
    v1::Load& load = cargo.emplace_back();
    load.set_compartment(i);
    load.set_product(type.compartments(i).last_product());
    load.set_quantity(type.compartments(i).on_board());
  }
  return cargo;
}

class RouteFollower {
 public:
  explicit RouteFollower(const PlanFacts& facts) : catalog_(facts.catalog) {
    for (const v1::Changeover& change : facts.instance.changeovers()) {
      changeovers_[{change.from_product(), change.to_product()}] = &change;
    }
  }

  RouteFacts follow(const v1::Route& route) {
    type_ = &catalog_.vehicle_type(route.vehicle_type());
    route_ = &route;
    next_break_ = 0;
    last_products_.clear();
    for (const v1::Compartment& compartment : type_->compartments()) {
      last_products_.emplace_back(compartment.last_product());
    }
    RouteFacts facts;
    facts.on_board = cargo_on_board(*type_);
    for (int index = 0; index < route.trips_size(); ++index) {
      TripFacts& trip = facts.trips.emplace_back(follow_trip(route.trips(index), facts));
      trip.locked = index < type_->locked_trips_size();
      trip.path = catalog_.path(route, index);
    }
    if (route.trips().empty()) facts.way_home = catalog_.path(route, 0);
    while (next_break_ < route.breaks_size()) facts.last_breaks.push_back(next_break_++);
    return facts;
  }

 private:
  TripFacts follow_trip(const v1::Trip& trip, const RouteFacts& route) {
    TripFacts facts;
    if (trip.depot().empty()) {
      facts.cargo = route.on_board;
    } else {
      facts.cargo =
          in_order_of(std::vector(trip.loads().begin(), trip.loads().end()),
                      [](const v1::Load& load) { return SortKey(load.compartment(), 0); });
      facts.breaks_before = take_breaks_before(trip.load_start());
      facts.weight_limit = weight_limit_at(catalog_.depot(trip.depot()), *type_);
      add_cleanings(facts);
    }
    double weight = facts.weight = weight_of(facts.cargo);
    for (const v1::Stop& stop : trip.stops()) {
      facts.stops.push_back(follow_stop(stop, std::max(weight, 0.0)));
      weight -= weight_of(stop.deliveries());
    }
    return facts;
  }

  StopFacts follow_stop(const v1::Stop& stop, double weight) {
    const v1::Customer& customer = catalog_.customer(stop.customer());
    StopFacts facts;
    facts.breaks_before = take_breaks_before(stop.service_start());
    facts.weight = weight;
    facts.weight_limit = weight_limit_at(customer, *type_);
    return facts;
  }

  void add_cleanings(TripFacts& facts) {
    for (const v1::Load& load : facts.cargo) {
      const std::string last = std::exchange(last_products_[load.compartment()], load.product());
      const auto found = changeovers_.find({last, load.product()});
      if (found == changeovers_.end()) continue;
      const v1::Changeover& change = *found->second;
      if (change.time() == 0 && change.cost() == 0) continue;
      facts.cleanings.push_back({load.compartment(), change});
    }
  }

  std::vector<int> take_breaks_before(double time) {
    std::vector<int> taken;
    while (next_break_ < route_->breaks_size() &&
           route_->breaks(next_break_).start() < time - time_tolerance(time)) {
      taken.push_back(next_break_++);
    }
    return taken;
  }

  template <class Loads>
  [[nodiscard]] double weight_of(const Loads& loads) const {
    double weight = 0;
    for (const v1::Load& load : loads) {
      const v1::Product& product = catalog_.product(load.product());
      weight += load.quantity() * (product.has_density() ? product.density() : 1);
    }
    return weight;
  }

  const Catalog& catalog_;
  std::map<std::pair<std::string_view, std::string_view>, const v1::Changeover*> changeovers_;

  // Of the route that is being followed.
  const v1::VehicleType* type_ = nullptr;
  const v1::Route* route_ = nullptr;
  int next_break_ = 0;
  std::vector<std::string> last_products_;
};

}  // namespace

PlanFacts::PlanFacts(const Problem& problem, v1::Instance given, v1::Solution described,
                     const v1::CheckReport& check)
    : instance(std::move(given)),
      plan(std::move(described)),
      catalog(instance),
      clock(problem.labels.clock),
      place_names(names_of_places(instance, catalog)),
      weight_unit(unit_of_weights(instance)),
      timed(uses_time(instance)),
      uses_weight(weight_matters(instance)),
      valid(check.violations().empty()) {
  RouteFollower follower(*this);
  for (const v1::Route& route : plan.routes()) routes.push_back(follower.follow(route));
  follow_tanks(problem, wire::read_plan(plan, problem), *this);
  for (const v1::Diagnostic& violation : check.violations()) {
    breaches.push_back(locate_breach(violation, *this));
  }
}

std::vector<CostKind> kinds_of_cost(const PlanFacts& facts) {
  if (!facts.shows_costs) return {};
  const v1::Costs& costs = facts.plan.costs();
  Cost refill = 0;
  for (const TankCourse& tank : facts.tanks) refill += tank.refill_cost;
  std::vector<CostKind> kinds = {{"Distance", costs.distance()},
                                 {"Time on duty", costs.time()},
                                 {"Overtime", costs.overtime()},
                                 {"Vehicles used", costs.fixed()},
                                 {"Trips", costs.trips()},
                                 {"Stops", costs.visits()},
                                 {"Access to places", costs.access()},
                                 {"Cleaning", costs.cleaning()},
                                 {"Late stops", costs.lateness()},
                                 {"Cargo that goes back", costs.returns()},
                                 {"Holding stock in tanks", costs.tanks() - refill},
                                 {"Refilling tanks later", refill},
                                 {"Time until the last vehicle ends", costs.makespan()},
                                 {"Optional orders left", costs.shortfalls()},
                                 {"Broken promises", costs.promises()},
                                 {"Lost production", costs.lost_production()}};
  std::erase_if(kinds, [](const CostKind& kind) { return std::abs(kind.cost) < 1e-6; });
  return kinds;
}

}  // namespace hpso::output
