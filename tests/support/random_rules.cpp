#include "support/random_rules.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>
#include <vector>

#include "plan/locks.h"
#include "plan/tank_levels.h"
#include "support/problem_builder.h"

namespace hpso::test {
namespace {

class RuleDraw {
 public:
  RuleDraw(const ProblemSize& size, double step, Random& random, Problem& problem)
      : size_(size), step_(step), random_(random), problem_(problem) {}

  // In this order, since the later ones must suit the earlier.
  void run(const RuleGroups& groups) {
    const std::array draws = {
        std::pair(groups.breaks, &RuleDraw::draw_breaks),
        std::pair(groups.changeovers, &RuleDraw::draw_changeovers),
        std::pair(groups.min_loads, &RuleDraw::draw_min_loads),
        std::pair(groups.load_limits, &RuleDraw::draw_load_limits),
        std::pair(groups.ranges, &RuleDraw::draw_ranges),
        std::pair(groups.due_times, &RuleDraw::draw_due_times),
        std::pair(groups.finish_in_window, &RuleDraw::draw_finish_in_window),
        std::pair(groups.access, &RuleDraw::draw_access),
        std::pair(groups.visit_spacing, &RuleDraw::draw_visit_spacing),
        std::pair(groups.tanks, &RuleDraw::draw_tanks),
        std::pair(groups.promises, &RuleDraw::draw_promises),
        std::pair(groups.pins, &RuleDraw::draw_pins),
        std::pair(groups.all_or_nothing, &RuleDraw::draw_all_or_nothing),
        std::pair(groups.overtime, &RuleDraw::draw_overtime),
        std::pair(groups.return_costs, &RuleDraw::draw_return_costs),
        std::pair(groups.long_route_breaks, &RuleDraw::draw_long_route_breaks),
        std::pair(groups.berths, &RuleDraw::draw_berths),
        std::pair(groups.production, &RuleDraw::draw_production),
        std::pair(groups.traffic, &RuleDraw::draw_traffic),
        std::pair(groups.departure_windows, &RuleDraw::draw_departure_windows),
        std::pair(groups.empty_running, &RuleDraw::draw_empty_running),
        std::pair(groups.under_way, &RuleDraw::draw_under_way),
        std::pair(groups.locks, &RuleDraw::draw_locks)};
    const bool is_single = std::ranges::count(draws, true, [](auto it) { return it.first; }) == 1;
    const double share = is_single ? 1 : random_.pick(std::array{0.15, 0.3, 0.6});
    for (const auto& [wanted, draw] : draws) {
      if (wanted && random_.chance(share)) (this->*draw)();
    }
  }

 private:
  template <class Items>
  int index_into(const Items& items) {
    return random_.below(static_cast<int>(items.size()));
  }

  double between(int least, int most) { return random_between(random_, size_, least, most); }
  Time time(int least, int most) { return random_measure(random_, size_, least, most); }
  double amount(int most_steps) { return step_ * (1 + random_.below(most_steps)); }

  // A multiple of the step, from one step to `most`.
  Quantity part_of(Quantity most) {
    const auto steps = static_cast<int>(most / units(step_));
    return steps == 0 ? most : std::min(most, units(amount(steps)));
  }

  template <class Items, class Apply>
  void for_most(Items& items, Apply apply) {
    for (auto& item : items) {
      if (random_.chance(0.7)) apply(item);
    }
  }

  void draw_breaks() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      for (int left = 1 + random_.below(2); left > 0; --left) {
        BreakRule rule{time(4, 16)};
        const int kind = random_.below(3);
        if (kind == 0) {
          const Time start = type.shift.start + time(4, 50);
          rule.window = {start, start + time(0, 25)};
        } else {
          const Time limit = kind == 1 ? time(10, 45) : time(25, 70);
          (kind == 1 ? rule.max_driving : rule.max_work) = limit;
          if (random_.chance(0.3)) rule.used = std::min(limit, time(0, 40));
        }
        type.break_rules.push_back(rule);
      }
    });
  }

  void draw_changeovers() {
    const auto products = static_cast<int>(problem_.products.size());
    for (int pair = 0; pair < products * products; ++pair) {
      Changeover changeover{pair / products, pair % products};
      if (!random_.chance(changeover.from_product == changeover.to_product ? 0.1 : 0.8)) continue;
      changeover.forbidden = random_.chance(0.25);
      if (random_.chance(0.5)) changeover.time = time(4, 12);
      if (changeover.time == 0 || random_.chance(0.6)) changeover.cost = between(1, 15);
      problem_.changeovers.push_back(changeover);
    }
    for (VehicleType& type : problem_.vehicle_types) {
      for_most(type.compartments,
               [&](Compartment& it) { it.last_product = index_into(problem_.products); });
    }
  }

  void draw_min_loads() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      const bool full_or_empty = random_.chance(0.3);
      for_most(type.compartments, [&](Compartment& it) {
        it.min_load = full_or_empty ? it.capacity : part_of(it.capacity);
      });
    });
  }

  void draw_load_limits() {
    const auto limit = [&](Site& site) {
      if (!random_.chance(0.4)) return;
      const int type = random_.chance(0.5) ? kNone : index_into(problem_.vehicle_types);
      site.load_limits.push_back({type, amount(size_.order_size * 3 / 2)});
    };
    std::ranges::for_each(problem_.depots, limit);
    std::ranges::for_each(problem_.customers, limit);
  }

  void draw_ranges() {
    for_most(problem_.orders, [&](Order& order) {
      order.shortfall_cost = between(0, 20) / step_;
      order.required = random_.chance(0.2) ? 0 : part_of(order.quantity);
      order.single_drop |= random_.chance(0.3);
      if (order.single_drop) order.min_drop = order.required;
    });
  }

  void draw_due_times() {
    for_most(problem_.customers, [&](Customer& customer) {
      customer.due_time = time(0, 80);
      customer.lateness_cost = between(1, 4);
    });
  }

  void draw_finish_in_window() {
    const auto finish_inside = [&](Site& site) {
      site.finish_in_window = true;
      if (site.service_time == 0) site.service_time = time(1, 12);
      if (site.windows.empty()) site.windows = {{0, time(20, 90)}};
      const TimeWindow last = site.windows.back();
      if (last.end == kInfinity || last.end == last.start || random_.chance(0.5)) return;
      site.windows.push_back(
          {std::max(last.start + 1, last.end - time(0, 8)), last.end + time(8, 50)});
    };
    for_most(problem_.depots, finish_inside);
    for_most(problem_.customers, finish_inside);
  }

  void draw_access() {
    problem_.access.resize(problem_.location_ids.size());
    for_most(problem_.access, [&](Access& it) { it = {time(0, 8), between(0, 10)}; });
    for (Customer& customer : problem_.customers) {
      if (random_.chance(0.3)) customer.location = random_.pick(problem_.customers).location;
    }
    for_most(problem_.networks, [&](Network& it) { it.detour_factor = 1.3; });
  }

  void draw_visit_spacing() {
    for_most(problem_.customers, [&](Customer& it) { it.min_time_between_visits = time(4, 50); });
  }

  void draw_tanks() {
    problem_.horizon = size_.fractions ? time(80, 300) : time(32, 48);
    const int sure = index_into(problem_.orders);
    for (int index = 0; index < std::ssize(problem_.orders); ++index) {
      if (index == sure || (size_.fractions && random_.chance(0.5)))
        make_tank(problem_.orders[index]);
    }
  }

  void make_tank(Order& order) {
    Tank tank;
    tank.capacity = units(step_ + amount(size_.order_size));
    tank.level =
        random_.chance(0.05) ? 0 : std::max(part_of(tank.capacity), part_of(tank.capacity));
    if (random_.chance(0.5)) tank.safety_stock = part_of(tank.capacity) - units(step_);
    tank.safety_stock =
        std::clamp<Quantity>(tank.safety_stock, 0, tank.capacity / 2 / units(step_) * units(step_));
    const double fillings = to_units(tank.capacity) / problem_.horizon;
    for (Time start = random_.chance(0.8) ? 0 : time(4, 20); start < problem_.horizon;
         start += time(16, 150)) {
      const double rate =
          size_.fractions ? fillings * between(0, 2) : 0.25 * (1 + random_.below(2));
      tank.usage.push_back({start, random_.chance(0.15) ? 0 : rate});
    }
    if (random_.chance(0.4))
      tank.holding_cost = (between(0, 4) - 1) / (size_.fractions ? 64 : 4) / step_;
    if (random_.chance(0.5)) tank.refill_cost = between(1, 8) / step_;
    order.tank = static_cast<int>(problem_.tanks.size());
    order.quantity = tank.capacity - tank.level + units(usage_between(tank, 0, problem_.horizon));
    order.min_drop = random_.chance(0.3) ? part_of(tank.capacity - units(step_)) : 0;
    order.required = 0;
    order.single_drop = false;
    problem_.tanks.push_back(tank);
  }

  // One of the problem's names, which its first use gives to each type's first vehicles.
  int vehicle_name() {
    if (problem_.vehicle_names.empty()) {
      for (VehicleType& type : problem_.vehicle_types) {
        for (int number = 0; number < std::min(type.count, 2); ++number) {
          type.named_vehicles.emplace_back(number, std::ssize(problem_.vehicle_names));
          type.names.push_back(type.id + '-' + std::to_string(number));
          problem_.vehicle_names.push_back(type.names.back());
        }
      }
      if (problem_.vehicle_names.empty()) problem_.vehicle_names = {"sold"};
    }
    return index_into(problem_.vehicle_names);
  }

  void draw_promises() {
    problem_.baseline = {{}, between(0, 20), between(0, 20), time(0, 10)};
    for (int index = 0; index < std::ssize(problem_.customers); ++index) {
      const Customer& customer = problem_.customers[index];
      for (int left = customer.first_order == customer.end_order ? 0 : random_.below(3); left > 0;
           --left) {
        Promise& promise = problem_.baseline.promises.emplace_back(Promise{index});
        if (random_.chance(0.8)) promise.vehicle = vehicle_name();
        if (random_.chance(0.8)) promise.time = time(0, 70);
        if (random_.chance(0.3)) promise.weight = between(0, 3);
      }
    }
  }

  void draw_pins() {
    for (Customer& customer : problem_.customers) {
      if (random_.chance(0.4)) customer.vehicles.only = {vehicle_name()};
    }
  }

  void draw_all_or_nothing() {
    for_most(problem_.customers, [](Customer& it) { it.all_or_nothing = true; });
    for (Order& order : problem_.orders) {
      order.has_min_quantity = order.required > 0 && order.required < order.quantity;
    }
  }

  void draw_overtime() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      for (int left = 1 + random_.below(2); left > 0; --left) {
        Overtime& tier = type.overtime.emplace_back(Overtime{0, 0, between(1, 4)});
        (random_.chance(0.5) ? tier.after_duration : tier.after_time) = time(4, 60);
      }
    });
  }

  void draw_return_costs() {
    for_most(problem_.vehicle_types,
             [&](VehicleType& it) { it.return_cost = between(1, 12) / step_; });
  }

  void draw_long_route_breaks() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      const Time start = type.shift.start + time(4, 50);
      BreakRule& rule = type.break_rules.emplace_back(BreakRule{time(4, 12)});
      rule.window = {start, start + time(8, 30)};
      rule.if_longer_than = time(0, 60);
    });
  }

  std::vector<TimeWindow> some_periods(int most) {
    std::vector<TimeWindow> periods;
    Time now = 0;
    for (int left = random_.below(most + 1); left > 0; --left) {
      const Time start = now + time(1, 30);
      now = start + time(4, 30);
      periods.push_back({start, now});
    }
    return periods;
  }

  void draw_berths() {
    problem_.location_rules.resize(problem_.location_ids.size());
    const auto limit = [&](Site& site) {
      if (site.service_time == 0 && !site.finish_in_window) site.service_time = time(4, 16);
      LocationRules& rules = problem_.location_rules[site.location];
      rules.berths = random_.chance(0.8) ? 1 : 2;
      rules.bookings = some_periods(2);
    };
    for_most(problem_.depots, limit);
    for_most(problem_.customers, limit);
  }

  void draw_production() {
    if (problem_.horizon == kInfinity) problem_.horizon = time(60, 200);
    for (int depot = 0; depot < std::ssize(problem_.depots); ++depot) {
      for (int product = 0; product < std::ssize(problem_.products); ++product) {
        if (random_.chance(0.4)) continue;
        Silo& silo = problem_.silos.emplace_back(Silo{depot, product});
        silo.level = units(amount(size_.order_size) - step_);
        for (const auto& [start, end] : some_periods(2)) {
          silo.production.insert(silo.production.end(), {{start, step_ / 4}, {end, 0}});
        }
        const Time last = silo.production.empty() ? 0 : silo.production.back().start + time(1, 20);
        silo.production.push_back({last, step_ * (1 + random_.below(2)) / 4});
        problem_.depots[depot].stock[product] = kUnlimitedQuantity;
        if (random_.chance(0.4)) continue;
        silo.capacity = silo.level + units(amount(2 * size_.order_size));
        if (random_.chance(0.6)) silo.lost_production_cost = between(1, 8) / step_;
      }
    }
  }

  void draw_traffic() {
    for (int index = 0; index < std::ssize(problem_.networks); ++index) {
      Time start = 0;
      for (int left = 1 + random_.below(4); left > 0; --left) {
        start += time(1, 30);
        problem_.networks[index].periods.push_back(
            {start, index, random_.pick(std::array{0.5, 1.0, 2.0, 3.0})});
      }
    }
  }

  void draw_departure_windows() {
    problem_.location_rules.resize(problem_.location_ids.size());
    for_most(problem_.location_rules, [&](LocationRules& rules) {
      rules.departure_windows = some_periods(3);
      if (!rules.departure_windows.empty() && random_.chance(0.7))
        rules.departure_windows.back().end = kInfinity;
    });
  }

  void draw_empty_running() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      if (random_.chance(0.7)) type.empty_speed = type.speed * (random_.chance(0.8) ? 2 : 0.5);
      if (random_.chance(0.7))
        type.empty_cost_per_distance =
            (type.cost_per_distance + 1) * (random_.chance(0.8) ? 0.25 : 2);
    });
  }

  // Tries a few changes to a type, and keeps the first that leaves the problem valid.
  template <class Change>
  void change_validly(VehicleType& type, Change change) {
    const VehicleType before = type;
    for (int attempt = 0; attempt < 5; ++attempt) {
      type.count = 1;
      type.names.resize(std::min<std::size_t>(1, type.names.size()));
      type.named_vehicles.resize(type.names.size());
      change();
      if (locked_routes(problem_).faults.empty()) return;
      type = before;
    }
  }

  void draw_under_way() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      change_validly(type, [&] {
        type.under_way = true;
        type.start_location = index_into(problem_.location_ids);
        if (random_.chance(0.15)) type.max_trips = 0;
        for_most(type.compartments, [&](Compartment& it) {
          it.last_product = random_.pick(problem_.orders).product;
          it.on_board = part_of(it.capacity);
        });
      });
    });
  }

  void draw_locks() {
    for_most(problem_.vehicle_types, [&](VehicleType& type) {
      for (int left = 1 + random_.below(2); left > 0; --left) {
        change_validly(type, [&] { type.locked_trips.push_back(draw_locked_trip(type)); });
      }
    });
  }

  LockedTrip draw_locked_trip(const VehicleType& type) {
    const bool from_on_board = type.under_way && type.locked_trips.empty() && random_.chance(0.6);
    LockedTrip trip{from_on_board ? kNone : random_.pick(type.load_depots), {}};
    const int first = index_into(type.compartments);
    const int end =
        std::min(first + 1 + random_.below(2), static_cast<int>(type.compartments.size()));
    for (int index = first; index < end; ++index) {
      const Compartment& compartment = type.compartments[index];
      const int number = index_into(problem_.orders);
      const Order& order = problem_.orders[number];
      const Quantity held = from_on_board ? compartment.on_board : compartment.capacity;
      const Quantity most = std::max(units(step_), std::min(held, order.quantity));
      const Quantity quantity = random_.chance(0.6) ? most : part_of(most);
      trip.stops.push_back({order.customer, {{index, number, quantity}}});
    }
    return trip;
  }

  ProblemSize size_;
  double step_;
  Random& random_;
  Problem& problem_;
};

}  // namespace

void add_random_rules(const RuleGroups& groups, const ProblemSize& size, double step,
                      Random& random, Problem& problem) {
  RuleDraw(size, step, random, problem).run(groups);
}

}  // namespace hpso::test
