#include "support/random_problem.h"

#include <algorithm>
#include <vector>

#include "control/random.h"
#include "support/problem_builder.h"
#include "support/random_rules.h"

namespace hpso::test {
namespace {

class ProblemDraw {
 public:
  ProblemDraw(std::uint64_t seed, const ProblemSize& size)
      : random_(seed),
        size_(size),
        rule_share_(random_.pick(std::vector{0.05, 0.15, 0.3, 0.5})),
        step_(size.fractions ? random_.pick(std::vector{1.0, 0.1, 0.333333, 250.0}) : 1),
        problem_(road_problem(up_to(size.products))) {}

  Problem run(const RuleGroups& groups) {
    for (int more = up_to(size_.depots) - 1; more > 0; --more) add_depot(problem_, 0);
    draw_orders();
    for (int left = up_to(size_.vehicle_types); left > 0; --left) draw_hold();
    add_location(problem_, 0);  // a yard, for starts and ends
    draw_networks();
    draw_products();
    draw_depots();
    draw_customers();
    draw_bases();
    draw_limits();
    draw_costs();
    if (groups != RuleGroups{}) add_random_rules(groups, size_, step_, random_, problem_);
    return problem_;
  }

 private:
  int up_to(int most) { return 1 + random_.below(most); }

  template <class Items>
  int index_into(const Items& items) {
    return random_.below(static_cast<int>(items.size()));
  }

  double between(int least, int most) { return random_between(random_, size_, least, most); }
  double measure(int least, int most) { return random_measure(random_, size_, least, most); }
  double amount(int most_steps) { return step_ * up_to(most_steps); }

  // Decides whether the problem has a rule, and if so gives it to most of the items.
  template <class Items, class Apply>
  void maybe(Items& items, Apply apply) {
    if (!random_.chance(rule_share_)) return;
    for (auto& item : items) {
      if (random_.chance(0.7)) apply(item);
    }
  }

  // Sorted, and never empty.
  template <class Items>
  std::vector<int> some_of(const Items& items) {
    const int sure = index_into(items);
    std::vector<int> chosen;
    for (int index = 0; index < static_cast<int>(items.size()); ++index) {
      if (index == sure || random_.chance(0.5)) chosen.push_back(index);
    }
    return chosen;
  }

  void draw_orders() {
    for (int left = std::max(up_to(size_.customers), 2); left > 0; --left) {
      std::vector<double> amounts(problem_.products.size());
      int room = size_.orders - static_cast<int>(problem_.orders.size());
      for (const int product : some_of(problem_.products)) {
        if (room-- > 0) amounts[product] = amount(size_.order_size);
      }
      add_customer(problem_, 0, amounts);
    }
    maybe(problem_.orders, [&](Order& order) {
      order.min_drop = std::min(order.quantity, units(amount(size_.order_size * 2 / 3)));
    });
    maybe(problem_.orders, [&](Order& order) {
      order.min_drop = order.quantity;
      order.single_drop = true;
    });
    maybe(problem_.orders, [&](Order& order) {
      order.shortfall_cost = between(0, 30) / step_;
      order.required = 0;
    });
  }

  void draw_hold() {
    std::vector<double> capacities(up_to(size_.compartments));
    for (double& capacity : capacities) capacity = step_ + amount(size_.order_size * 2 / 3);
    if (random_.chance(0.25)) std::fill(capacities.begin(), capacities.end(), capacities.front());
    VehicleType& type = add_vehicle_type(problem_, capacities);
    type.count = random_.chance(0.03) ? 0 : up_to(size_.vehicles);
    type.unmetered = random_.chance(rule_share_);
    maybe(type.compartments,
          [&](Compartment& it) { it.products.only = some_of(problem_.products); });
    if (random_.chance(rule_share_)) type.max_payload = step_ + amount(size_.order_size * 2);
  }

  void draw_networks() {
    Network& first = problem_.networks.front();
    for (Position& position : first.positions) position = {measure(0, 20), measure(0, 20), 0};
    if (!size_.fractions || random_.chance(rule_share_)) {
      first.rounding_scale = 1;
      first.rounding_nudge = 0.5;
    }
    if (random_.chance(rule_share_)) problem_.networks.push_back(problem_.networks.front());
    maybe(problem_.networks, [&](Network& network) { draw_matrix(network); });
    for (VehicleType& type : problem_.vehicle_types) type.network = index_into(problem_.networks);
  }

  // Asymmetric, not metric, and maybe with missing links and durations of its own.
  void draw_matrix(Network& network) {
    for (int row = 0; row < network.size; ++row) network.tabulate_row(row);
    const double missing = random_.chance(0.5) ? 0.15 : 0;
    const bool timed = random_.chance(0.5);
    for (int from = 0; from < network.size; ++from) {
      for (int to = 0; to < network.size; ++to) {
        Distance& distance = network.distances[network.cell(from, to)];
        if (from != to) distance += random_.chance(missing) ? kInfinity : measure(0, 8);
        if (timed) network.durations.push_back(from == to ? 0 : distance + measure(0, 8));
      }
    }
  }

  void draw_products() {
    std::vector<Product>& products = problem_.products;
    maybe(products, [&](Product& it) { it.density = size_.fractions ? between(0, 1) + 0.5 : 0.5; });
    if (!random_.chance(rule_share_)) return;
    for (int one = 0; one < static_cast<int>(products.size()); ++one) {
      for (int other = one + 1; other < static_cast<int>(products.size()); ++other) {
        if (!random_.chance(0.6)) continue;
        products[one].incompatible.push_back(other);
        products[other].incompatible.push_back(one);
      }
    }
  }

  template <class Sites>
  void draw_clock(Sites& sites) {
    maybe(sites, [&](Site& site) {
      Time now = 0;
      for (int left = up_to(3); left > 0; --left) {
        const Time start = now + measure(1, 50);
        now = start + measure(0, 60);
        site.windows.push_back({start, now});
      }
      if (random_.chance(0.2)) site.windows.back().end = kInfinity;
    });
    maybe(sites, [&](Site& site) { site.service_time = measure(1, 8); });
    maybe(sites, [&](Site& site) { site.time_per_unit = between(1, 2) / step_; });
  }

  void draw_depots() {
    draw_clock(problem_.depots);
    maybe(problem_.depots, [&](Depot& depot) {
      for (Quantity& stock : depot.stock) {
        if (random_.chance(0.3)) continue;
        stock = random_.chance(0.3) ? 0 : units(amount(size_.order_size * size_.customers / 2));
      }
    });
  }

  void draw_customers() {
    std::vector<Customer>& customers = problem_.customers;
    draw_clock(customers);
    maybe(customers, [&](Customer& it) { it.max_visits = up_to(2); });
    maybe(customers,
          [&](Customer& it) { it.vehicle_types.only = some_of(problem_.vehicle_types); });
    maybe(customers, [&](Customer& it) { it.visit_cost = between(1, 10); });
    maybe(customers, [&](Customer& it) { it.release_time = measure(1, 60); });
  }

  void draw_bases() {
    std::vector<VehicleType>& types = problem_.vehicle_types;
    for (VehicleType& type : types) {
      type.load_depots = {index_into(problem_.depots)};
      type.start_location = type.end_location = problem_.depots[type.load_depots.front()].location;
      if (random_.chance(0.5)) type.load_depots = some_of(problem_.depots);
    }
    maybe(types, [&](VehicleType& it) { it.start_location = index_into(problem_.location_ids); });
    maybe(types, [&](VehicleType& it) { it.end_location = index_into(problem_.location_ids); });
    maybe(types, [&](VehicleType& it) { it.end_location = kNone; });
    maybe(types, [&](VehicleType& it) { it.speed = size_.fractions ? between(1, 2) : 0.5; });
  }

  void draw_limits() {
    std::vector<VehicleType>& types = problem_.vehicle_types;
    maybe(types, [&](VehicleType& it) { it.max_trips = up_to(3); });
    maybe(types, [&](VehicleType& it) { it.shift.start = measure(1, 40); });
    maybe(types, [&](VehicleType& it) { it.shift.end = it.shift.start + measure(40, 200); });
    maybe(types, [&](VehicleType& it) { it.max_duration = measure(30, 150); });
    maybe(types, [&](VehicleType& it) { it.max_distance = measure(25, 120); });
  }

  void draw_costs() {
    std::vector<VehicleType>& types = problem_.vehicle_types;
    maybe(types, [&](VehicleType& it) { it.fixed_cost = between(1, 40); });
    maybe(types, [&](VehicleType& it) { it.cost_per_distance = between(0, 3); });
    maybe(types, [&](VehicleType& it) { it.cost_per_time = between(1, 3); });
    maybe(types, [&](VehicleType& it) { it.cost_per_trip = between(1, 15); });
    if (random_.chance(rule_share_)) problem_.makespan_cost = between(1, 4) / 2;
  }

  Random random_;
  ProblemSize size_;
  double rule_share_;
  double step_;  // all quantities are multiples of it
  Problem problem_;
};

}  // namespace

Problem random_problem(std::uint64_t seed, const ProblemSize& size, const RuleGroups& groups) {
  return ProblemDraw(seed, size).run(groups);
}

double random_between(Random& random, const ProblemSize& size, int least, int most) {
  const double whole = least + random.below(most - least + 1);
  return size.fractions ? whole + 0.1 * random.below(10) : whole;
}

double random_measure(Random& random, const ProblemSize& size, int least, int most) {
  const auto shrunk = [&](int value) { return (value + size.shrink - 1) / size.shrink; };
  return random_between(random, size, shrunk(least), shrunk(most));
}

}  // namespace hpso::test
