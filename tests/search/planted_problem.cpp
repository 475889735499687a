#include "search/planted_problem.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "control/random.h"
#include "plan/finish.h"
#include "plan/tank_levels.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

// Each compartment of a trip goes to one stop. Times are minutes.
class Planter {
 public:
  Planter(std::uint64_t seed, const std::set<Rule>& rules) : random_(seed), rules_(rules) {}

  PlantedProblem plant(int vehicles) {
    for (int vehicle = 0; vehicle < vehicles; ++vehicle) add_route();
    if (has(Rule::kCleaning)) add_changeovers();
    if (has(Rule::kClashes)) add_clashes();
    if (has(Rule::kPumps)) problem_.depots[0].time_per_unit = 0.2;
    const Plan timed = finish(problem_, plan_);
    for (std::size_t route = 0; route < timed.routes.size(); ++route) {
      plan_.routes[route].as_given = timed.routes[route];
      limit_route(timed.routes[route]);
    }
    if (has(Rule::kStock)) limit_stock();
    if (has(Rule::kTanks)) add_tanks(timed);
    if (has(Rule::kRanges)) add_ranges();
    return {problem_, plan_};
  }

 private:
  static constexpr int kProducts = 3;
  static constexpr int kTrips = 3;
  static constexpr int kCompartments = 3;

  [[nodiscard]] bool has(Rule rule) const { return rules_.contains(rule); }
  int between(int least, int most) { return least + random_.below(most - least + 1); }

  int add_site(int product) {
    std::vector<double> amounts(kProducts);
    amounts[product] = 1;
    Customer& customer = add_customer(problem_, between(-60, 60), amounts);
    problem_.networks[0].positions[customer.location].y = between(-60, 60);
    customer.service_time = 10;
    if (has(Rule::kPumps)) customer.time_per_unit = 0.4;
    problem_.orders.back().quantity = 0;
    return static_cast<int>(problem_.customers.size()) - 1;
  }

  // With tanks, each trip calls at the customers of the first again.
  void add_trip(const VehicleType& type, Itinerary::Route& route) {
    Itinerary::Trip trip;
    for (int index = 0; index < kCompartments; ++index) {
      const bool repeats = has(Rule::kTanks) && !route.trips.empty();
      // With clashes, the last product travels alone.
      const int product = !has(Rule::kClashes)      ? random_.below(kProducts)
                          : route.trips.size() == 1 ? kProducts - 1
                                                    : random_.below(kProducts - 1);
      const int customer = repeats ? route.trips[0].stops[index].customer : add_site(product);
      const Compartment& compartment = type.compartments[index];
      const Quantity amount =
          has(Rule::kMinLoads) ? compartment.capacity : compartment.capacity - units(between(0, 6));
      Order& order = problem_.orders[customer];
      order.required = order.quantity += amount;
      if (has(Rule::kSingleDrops)) {
        order.min_drop = repeats ? std::min(order.min_drop, amount) : amount;
        order.single_drop = !has(Rule::kTanks);
      }
      trip.stops.push_back({customer, {{customer, amount}}});
      trip.stowage.push_back(order.product);
    }
    route.trips.push_back(trip);
  }

  void add_route() {
    std::vector<double> capacities;
    for (int index = 0; index < kCompartments; ++index) capacities.push_back(10 * between(3, 9));
    VehicleType& type = add_vehicle_type(problem_, capacities);
    type.max_trips = kTrips;
    type.unmetered = has(Rule::kUnmetered);
    if (has(Rule::kBreaks))
      type.break_rules = {{.duration = 45, .max_driving = 270}, {.duration = 300, .max_work = 600}};
    for (Compartment& compartment : type.compartments) {
      if (has(Rule::kMinLoads)) compartment.min_load = compartment.capacity;
    }
    Itinerary::Route route{static_cast<int>(plan_.routes.size()), {}};
    for (int trip = 0; trip < kTrips; ++trip) add_trip(type, route);
    plan_.routes.push_back(route);
  }

  void add_clashes() {
    problem_.products[0].incompatible = {kProducts - 1};
    problem_.products[kProducts - 1].incompatible = {0};
  }

  // The changes that the plan makes take time, and the others are forbidden.
  void add_changeovers() {
    std::set<std::pair<int, int>> made;
    for (const Itinerary::Route& route : plan_.routes) {
      for (int index = 0; index < kCompartments; ++index) {
        int last = route.trips[0].stowage[index];
        problem_.vehicle_types[route.vehicle_type].compartments[index].last_product = last;
        for (const Itinerary::Trip& trip : route.trips) {
          made.emplace(last, trip.stowage[index]);
          last = trip.stowage[index];
        }
      }
    }
    for (int from = 0; from < kProducts; ++from) {
      for (int to = 0; to < kProducts; ++to) {
        if (from != to)
          problem_.changeovers.push_back({from, to, 15, 5, !made.contains({from, to})});
      }
    }
  }

  void limit_route(const Plan::Route& route) {
    VehicleType& type = problem_.vehicle_types[route.vehicle_type];
    if (has(Rule::kShifts)) type.shift.end = std::ceil(route.end_time);
    Weight heaviest = 0;
    for (const Plan::Trip& trip : route.trips) {
      Weight on_board = 0;
      for (const Plan::Load& load : trip.loads) on_board += load.quantity;
      heaviest = std::max(heaviest, on_board);
      for (const Plan::Stop& stop : trip.stops) {
        limit_stop(stop, route.vehicle_type, on_board);
        for (const Plan::Load& delivery : stop.deliveries) on_board -= delivery.quantity;
      }
    }
    if (has(Rule::kPayloads)) type.max_payload = heaviest;
  }

  void limit_stop(const Plan::Stop& stop, int vehicle, Weight on_board) {
    Customer& customer = problem_.customers[stop.customer];
    if (has(Rule::kWindows)) {
      customer.windows.push_back(
          {stop.service_start - between(0, 40), stop.service_start + between(0, 40)});
      // Two windows of one site must not overlap.
      if (customer.windows.size() > 1 &&
          customer.windows.back().start <= customer.windows.rbegin()[1].end) {
        customer.windows.rbegin()[1].end =
            std::max(customer.windows.rbegin()[1].end, customer.windows.back().end);
        customer.windows.pop_back();
      }
    }
    if (has(Rule::kLoadLimits)) {
      customer.load_limits.resize(1);
      customer.load_limits[0].max_weight =
          std::max(customer.load_limits[0].max_weight, on_board + 10);
    }
    if (has(Rule::kAccess) && random_.chance(0.5)) customer.vehicle_types.only = {vehicle};
  }

  void limit_stock() {
    problem_.depots[0].stock.assign(kProducts, 0);
    for (const Order& order : problem_.orders)
      problem_.depots[0].stock[order.product] += order.quantity;
  }

  // Each uses what the plan brings, and is little larger than it must be.
  void add_tanks(const Plan& timed) {
    constexpr double kSpare = 5;
    problem_.horizon = 0;
    for (const Plan::Route& route : timed.routes)
      problem_.horizon = std::max(problem_.horizon, route.end_time);
    for (Order& order : problem_.orders) {
      order.tank = static_cast<int>(problem_.tanks.size());
      problem_.tanks.emplace_back().usage = {{0, to_units(order.quantity) / problem_.horizon}};
    }
    const std::vector<std::vector<TankDrop>> drops = drops_per_tank(problem_, timed.routes);
    for (Order& order : problem_.orders) {
      Tank& tank = problem_.tanks[order.tank];
      double brought = 0;
      double lowest = 0;
      double highest = 0;
      for (const TankDrop& drop : drops[order.tank]) {
        const double change = brought - tank.usage[0].rate * drop.time;
        brought += drop.quantity;
        lowest = std::min(lowest, change);
        highest = std::max(highest, change + drop.quantity);
      }
      tank.level = units(std::ceil(kSpare - lowest));
      tank.capacity = tank.level + units(std::ceil(highest + kSpare));
      order.quantity += tank.capacity - tank.level;
      order.required = 0;
    }
  }

  void add_ranges() {
    for (Order& order : problem_.orders) {
      if (order.tank != kNone) continue;
      order.required = order.quantity - units(between(1, 9));
      order.quantity += units(between(1, 9));
      order.shortfall_cost = 0.1;
      if (order.single_drop) order.min_drop = order.required;
    }
  }

  Random random_;
  const std::set<Rule>& rules_;
  Problem problem_ = road_problem(kProducts);
  Itinerary plan_;
};

}  // namespace

PlantedProblem planted_problem(std::uint64_t seed, const std::set<Rule>& rules, int vehicles) {
  return Planter(seed, rules).plant(vehicles);
}

}  // namespace hpso::test
