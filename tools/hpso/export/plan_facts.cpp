#include "export/plan_facts.h"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace hpso::output {
namespace {

// As the library's checker allows for rounding.
constexpr double kTimeTolerance = 1e-5;

bool weight_matters(const v1::Instance& instance) {
  using std::ranges::any_of;
  const auto limited = [](const auto& site) { return !site.load_limits().empty(); };
  return any_of(instance.products(), [](const auto& each) { return each.has_density(); }) ||
         any_of(instance.vehicle_types(),
                [](const auto& each) { return each.has_max_payload(); }) ||
         any_of(instance.depots(), limited) || any_of(instance.customers(), limited);
}

bool has_subtotals(const v1::Solution& plan) {
  return plan.distance() == 0 || std::ranges::any_of(plan.routes(), [](const v1::Route& route) {
           return route.distance() != 0;
         });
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
  RouteFollower(const v1::Instance& instance, const PlanFacts& facts)
      : instance_(instance), catalog_(facts.catalog) {
    for (const v1::Changeover& change : instance.changeovers()) {
      changeovers_[{change.from_product(), change.to_product()}] = &change;
    }
    for (const TankHistory& tank : facts.tanks) {
      for (const TankHistory::Drop& drop : tank.drops) {
        tank_drops_[drop.stop].emplace(tank.demand->product(), drop);
      }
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
    for (const v1::Trip& trip : route.trips()) {
      facts.trips.push_back(follow_trip(trip));
      facts.trips.back().locked = std::ssize(facts.trips) <= type_->locked_trips_size();
    }
    while (next_break_ < route.breaks_size()) facts.last_breaks.push_back(next_break_++);
    for (int trip = 0; trip < std::max(1, route.trips_size()); ++trip) {
      const std::vector<int> path = catalog_.path(route, trip);
      for (std::size_t i = 1; i < path.size(); ++i) {
        facts.access_cost += instance_.locations(path[i]).access_cost();
      }
    }
    return facts;
  }

 private:
  TripFacts follow_trip(const v1::Trip& trip) {
    TripFacts facts;
    if (trip.depot().empty()) {
      facts.cargo = cargo_on_board(*type_);
    } else {
      facts.cargo.assign(trip.loads().begin(), trip.loads().end());
      std::ranges::stable_sort(facts.cargo, {}, &v1::Load::compartment);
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
    // A plan from elsewhere may leave it at 0.
    if (stop.arrival() != 0 || stop.service_start() == 0) facts.arrival = stop.arrival();
    facts.weight = weight;
    facts.weight_limit = weight_limit_at(customer, *type_);
    if (customer.has_due_time() && stop.service_start() > customer.due_time() + kTimeTolerance) {
      facts.lateness = stop.service_start() - customer.due_time();
    }
    if (const auto drops = tank_drops_.find(&stop); drops != tank_drops_.end()) {
      facts.tank_drops = drops->second;
    }
    return facts;
  }

  void add_cleanings(TripFacts& facts) {
    for (const v1::Load& load : facts.cargo) {
      const std::string last = std::exchange(last_products_[load.compartment()], load.product());
      const auto found = changeovers_.find({last, load.product()});
      if (found == changeovers_.end()) continue;
      const v1::Changeover& change = *found->second;
      if (change.time() == 0 && change.cost() == 0) continue;
      facts.cleanings.push_back({load.compartment(), &change});
      facts.cleaning_time += change.time();
      facts.cleaning_cost += change.cost();
    }
  }

  std::vector<int> take_breaks_before(double time) {
    std::vector<int> taken;
    while (next_break_ < route_->breaks_size() &&
           route_->breaks(next_break_).start() < time - kTimeTolerance) {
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

  const v1::Instance& instance_;
  const Catalog& catalog_;
  std::map<std::pair<std::string_view, std::string_view>, const v1::Changeover*> changeovers_;
  std::unordered_map<const v1::Stop*, std::map<std::string, TankHistory::Drop>> tank_drops_;

  // Of the route that is being followed.
  const v1::VehicleType* type_ = nullptr;
  const v1::Route* route_ = nullptr;
  int next_break_ = 0;
  std::vector<std::string> last_products_;
};

}  // namespace

PlanFacts::PlanFacts(const v1::Instance& instance, const v1::Solution& plan)
    : catalog(instance),
      tanks(tank_histories(instance, plan)),
      uses_weight(weight_matters(instance)),
      states_subtotals(has_subtotals(plan)) {
  catalog.require_names(plan);
  RouteFollower follower(instance, *this);
  for (const v1::Route& route : plan.routes()) routes.push_back(follower.follow(route));
}

}  // namespace hpso::output
