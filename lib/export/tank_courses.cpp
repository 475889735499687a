#include "export/tank_courses.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "export/ordering.h"
#include "export/plan_facts.h"
#include "plan/order_index.h"

namespace hpso::output {
namespace {

struct DropAtStop {
  TankCourse::Drop drop;
  StopFacts* stop;
};

// Per tank. A plan that breaks rules may also deliver what is not ordered.
std::vector<std::vector<DropAtStop>> drops_at_stops(const Problem& problem, const Plan& plan,
                                                    PlanFacts& facts) {
  std::vector<std::vector<DropAtStop>> tanks(problem.tanks.size());
  const auto add = [&](const Plan::Stop& stop, StopFacts& stop_facts) {
    for (const Plan::Load& delivery : stop.deliveries) {
      const int order = find_order(problem, stop.customer, delivery.product);
      if (order == kNone || problem.orders[order].tank == kNone) continue;
      std::vector<DropAtStop>& drops = tanks[problem.orders[order].tank];
      if (drops.empty() || drops.back().stop != &stop_facts) {
        drops.push_back({{std::fmax(stop.service_start, 0), 0}, &stop_facts});
      }
      drops.back().drop.quantity += delivery.quantity;
    }
  };
  for (std::size_t r = 0; r < plan.routes.size(); ++r) {
    for (std::size_t t = 0; t < plan.routes[r].trips.size(); ++t) {
      const std::vector<Plan::Stop>& stops = plan.routes[r].trips[t].stops;
      for (std::size_t s = 0; s < stops.size(); ++s)
        add(stops[s], facts.routes[r].trips[t].stops[s]);
    }
  }
  return tanks;
}

// When something first happens. What remains of an advanced plan has no past before that.
Time beginning_of(const Problem& problem, const Plan& plan) {
  Time first = problem.horizon;
  for (const Tank& tank : problem.tanks) {
    if (!tank.usage.empty()) first = std::min(first, tank.usage.front().start);
  }
  for (const Plan::Route& route : plan.routes) first = std::min(first, route.start_time);
  return first < problem.horizon ? std::max(first, 0.0) : 0;
}

// Adds the corners of the curve until `end`.
void draw_down(const Tank& tank, Time end, TankCourse& course) {
  auto next = std::ranges::upper_bound(tank.usage, course.levels.back().time, {}, &Usage::start);
  while (course.levels.back().time < end) {
    const auto [now, level] = course.levels.back();
    const Time corner = next != tank.usage.end() && next->start < end ? (next++)->start : end;
    const double left = level - usage_between(tank, now, corner);
    if (left < 0 && level > 0) {
      course.levels.push_back({std::min(corner, time_to_use(tank, now, level)), 0});
    }
    course.levels.push_back({corner, std::max(0.0, left)});
  }
  const auto [now, level] = course.levels.back();
  const Time spare = time_to_use(tank, now, level - course.safety_stock) - now;
  course.time_to_spare = std::min(course.time_to_spare, spare);
}

TankCourse course_of(const Problem& problem, const Order& order, std::vector<DropAtStop> drops,
                     Time beginning) {
  const Tank& tank = problem.tanks[order.tank];
  TankCourse course;
  course.customer = problem.customers[order.customer].id;
  course.product = problem.products[order.product].id;
  course.capacity = to_units(tank.capacity);
  course.safety_stock = to_units(tank.safety_stock);
  course.levels = {{beginning, to_units(tank.level)}};
  std::vector<TankDrop> plain_drops;
  for (auto& [drop, stop] : in_order_of(
           std::move(drops), [](const DropAtStop& each) { return SortKey(each.drop.time, 0); })) {
    draw_down(tank, std::min(drop.time, problem.horizon), course);
    drop.level_after = course.levels.back().level + drop.quantity;
    course.levels.push_back({course.levels.back().time, drop.level_after});
    course.drops.push_back(drop);
    stop->tank_drops.emplace(course.product, drop);
    plain_drops.push_back({drop.time, drop.quantity});
  }
  draw_down(tank, problem.horizon, course);
  TankHistory& history = course.history = follow_tank(tank, plain_drops, problem.horizon);
  course.refill_cost = tank.refill_cost * (course.capacity - history.final_level);
  history.lowest_time = std::max(history.lowest_time, beginning);
  if (history.shortfall <= kNegligibleQuantity) history.runs_low_at.reset();
  if (history.runs_low_at) history.runs_low_at = std::max(*history.runs_low_at, beginning);
  return course;
}

}  // namespace

void follow_tanks(const Problem& problem, const Plan& plan, PlanFacts& facts) {
  std::vector<std::vector<DropAtStop>> drops = drops_at_stops(problem, plan, facts);
  const Time beginning = beginning_of(problem, plan);
  std::vector<TankCourse> tanks;
  for (const Order& order : problem.orders) {
    if (order.tank == kNone) continue;
    tanks.push_back(course_of(problem, order, std::move(drops[order.tank]), beginning));
  }
  facts.tanks = in_order_of(std::move(tanks), [](const TankCourse& tank) {
    return SortKey(tank.history.runs_low_at.value_or(kInfinity), tank.time_to_spare);
  });
  for (v1::Shortfall& gap : *facts.plan.mutable_shortfalls()) {
    if (gap.has_runs_low_at()) gap.set_runs_low_at(std::max(gap.runs_low_at(), beginning));
  }
}

}  // namespace hpso::output
