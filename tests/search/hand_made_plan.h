#pragma once

#include <initializer_list>
#include <utility>
#include <vector>

#include "control/random.h"
#include "search/working/working_solution.h"
#include "support/problem_builder.h"

namespace hpso::search {

using Customers = std::vector<int>;

// One customer at each of these points of the road, who wants `amount` of one product in one stop.
inline Problem customers_at(std::initializer_list<double> points, double amount = 1) {
  Problem problem = test::road_problem();
  for (const double x : points) test::add_customer(problem, x, {amount}).max_visits = 1;
  return problem;
}

// A plan that a test puts together, so that it can try one move on it.
struct HandMadePlan {
  explicit HandMadePlan(Problem source, std::uint64_t seed = 0)
      : problem(std::move(source)), random(seed) {
    plan.load({});
    plan.commit();
  }

  // Each stop brings all that its customer still misses. Returns the route.
  int add_route(int vehicle, std::initializer_list<Customers> trips, int depot = 0) {
    const int route = plan.open_route(vehicle);
    for (const Customers& customers : trips) {
      const int trip =
          plan.open_trip(route, static_cast<int>(plan.route(route).trips.size()), depot);
      for (const int customer : customers) {
        const std::span<const Quantity> left = plan.demands().left(customer);
        const std::vector<Quantity> amounts(left.begin(), left.end());
        plan.add_stop(trip, plan.trip(trip).size() + 1, customer, amounts.data());
      }
    }
    commit();
    return route;
  }

  // On a vehicle of its own. Returns the trip.
  int add_drop(int customer, double amount, TimeWindow window = kAnyTime, int vehicle = 0) {
    const int trip = plan.open_trip(plan.open_route(vehicle), 0, 0);
    const Quantity quantity = test::units(amount);
    plan.add_stop(trip, 1, customer, &quantity, window);
    plan.update();
    if (data.has.tanks) plan.evaluate_tanks(customer);
    commit();
    return trip;
  }

  void commit() {
    plan.update();
    plan.commit();
  }

  [[nodiscard]] int trip_of(int customer) const { return plan.demands().trips_of(customer).at(0); }
  [[nodiscard]] int route_of(int customer) const { return plan.trip(trip_of(customer)).route; }
  [[nodiscard]] bool serves(int customer) const {
    return !plan.demands().trips_of(customer).empty();
  }
  [[nodiscard]] double load_of(int trip) const { return to_units(plan.trip(trip).load.total()); }
  [[nodiscard]] Cost cost() const { return plan.score().cost; }

  Problem problem;
  Control control;
  SearchData data{problem, {}, control, Presolve::kExact};
  WorkingSolution plan{data};
  Random random;
};

}  // namespace hpso::search
