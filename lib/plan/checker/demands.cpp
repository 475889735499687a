#include <optional>

#include "plan/checker/audit.h"
#include "plan/order_index.h"

namespace hpso::checker {
namespace {

// What the plan says that one order lacks.
struct Declared {
  double quantity = 0;
  int shortfall = kNone;  // the last one that speaks of it
};

std::vector<Declared> read_shortfalls(const Plan& plan, Audit& audit) {
  std::vector<Declared> declared(audit.problem.orders.size());
  for (int index = 0; index < std::ssize(plan.shortfalls); ++index) {
    const Plan::Shortfall& shortfall = plan.shortfalls[index];
    const Path path("shortfalls", index);
    if (!well_formed(shortfall, path, audit)) continue;
    const int order = find_order(audit.problem, shortfall.customer, shortfall.product);
    if (order != kNone) {
      declared[order] = {declared[order].quantity + shortfall.quantity, index};
    } else if (differs(shortfall.quantity, 0)) {
      audit.report(ViolationCode::kDemand, path, audit.problem.customers[shortfall.customer].id,
                   " ordered no ", audit.product_id(shortfall.product));
    }
  }
  return declared;
}

void check_declared(const Order& order, double lacking, const Declared& declared, Audit& audit) {
  if (!differs(lacking, declared.quantity)) return;
  const std::string& customer = audit.problem.customers[order.customer].id;
  const std::string fact =
      order.tank == kNone
          ? sentence(customer, " lacks ", audit.text.quantity(lacking), " of the ",
                     audit.goods(to_units(order.quantity), order.product), " that it ordered")
          : sentence("the tank of ", audit.product_id(order.product), " at ", customer, " falls ",
                     audit.text.quantity(lacking), " short of its safety stock");
  if (declared.shortfall == kNone) {
    audit.report(ViolationCode::kDemand, Path("shortfalls"), fact, ", and no shortfall says so");
  } else {
    audit.report(ViolationCode::kDemand, Path("shortfalls", declared.shortfall).field("quantity"),
                 fact, ", not ", audit.text.quantity(declared.quantity));
  }
}

void sort_by_time(std::vector<Visit>& visits) {
  std::ranges::stable_sort(visits, {}, &Visit::time);
}

// Follows one tank's level from time 0 to the horizon.
class TankCheck {
 public:
  TankCheck(const Order& order, Audit& audit)
      : order_(order),
        tank_(audit.problem.tanks[order.tank]),
        audit_(audit),
        level_(to_units(tank_.level)),
        lowest_(level_) {}

  // Adds the costs of holding and refill to the verdict, and returns the shortfall.
  double run() {
    std::vector<Visit>& drops = audit_.tank_drops[order_.tank];
    sort_by_time(drops);
    for (const Visit& drop : drops) fill(drop);
    wait_until(audit_.problem.horizon);
    audit_.verdict.cost +=
        tank_.holding_cost * held_ + tank_.refill_cost * (to_units(tank_.capacity) - level_);
    return std::max(0.0, to_units(tank_.safety_stock) - lowest_) + lost_;
  }

 private:
  void fill(const Visit& drop) {
    const UnitText& text = audit_.text;
    const std::string& customer = audit_.problem.customers[order_.customer].id;
    const Time horizon = audit_.problem.horizon;
    if (exceeds(drop.time, horizon)) {
      audit_.report(ViolationCode::kTank, Path(drop.path).field("service_start"), "the tank of ",
                    audit_.product_id(order_.product), " at ", customer, " gets a drop at ",
                    text.time(drop.time), ", after the horizon at ", text.time(horizon));
    }
    wait_until(std::min(drop.time, horizon));
    const double room = to_units(tank_.capacity) - level_;
    level_ += drop.quantity;
    if (!exceeds(level_, to_units(tank_.capacity))) return;
    audit_.report(ViolationCode::kTank, Path(drop.path).field("deliveries"), customer, " gets ",
                  audit_.goods(drop.quantity, order_.product), " at ", text.time(drop.time),
                  ", but its tank has room for only ", text.quantity(std::max(0.0, room)), " then");
  }

  void wait_until(Time time) {
    for (; next_usage_ < tank_.usage.size() && tank_.usage[next_usage_].start <= time;
         ++next_usage_) {
      use_until(tank_.usage[next_usage_].start);
      rate_ = tank_.usage[next_usage_].rate;
    }
    use_until(time);
  }

  void use_until(Time time) {
    if (time <= now_) return;
    const Time span = time - now_;
    const Time not_empty = rate_ > 0 ? std::clamp(level_ / rate_, 0.0, span) : span;
    held_ += not_empty * (level_ - rate_ * not_empty / 2);
    lost_ += rate_ * (span - not_empty);
    level_ -= rate_ * not_empty;
    lowest_ = std::min(lowest_, level_);
    now_ = time;
  }

  const Order& order_;
  const Tank& tank_;
  Audit& audit_;
  Time now_ = 0;
  std::size_t next_usage_ = 0;
  double rate_ = 0;
  double level_;
  double lowest_;
  double held_ = 0;  // the integral of the level over time
  double lost_ = 0;  // usage that found the tank empty
};

void check_time_between_visits(Audit& audit) {
  for (auto& [index, visits] : audit.spaced_visits) {
    const Customer& customer = audit.problem.customers[index];
    sort_by_time(visits);
    for (std::size_t later = 1; later < visits.size(); ++later) {
      const Time before = visits[later - 1].time;
      if (!exceeds(before + customer.min_time_between_visits, visits[later].time)) continue;
      audit.report(ViolationCode::kVisits, Path(visits[later].path).field("service_start"),
                   customer.id, " is visited at ", audit.text.time(before), " and again at ",
                   audit.text.time(visits[later].time), ", but its min_time_between_visits is ",
                   audit.text.duration(customer.min_time_between_visits));
    }
  }
}

}  // namespace

void check_demands(const Plan& plan, bool all_routes_read, Audit& audit) {
  check_time_between_visits(audit);
  const std::vector<Declared> declared = read_shortfalls(plan, audit);
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const Order& order = audit.problem.orders[index];
    const double ordered = to_units(order.quantity);
    double lacking = 0;
    double optional = order.shortfall_cost ? kInfinity : 0;
    if (order.tank != kNone) {
      lacking = TankCheck(order, audit).run();
    } else {
      const double left = remainder_of(ordered, audit.delivered[index]);
      lacking = exceeds(0, left) ? 0 : left;  // too much is reported at its stop
      if (order.shortfall_cost) optional = to_units(order.quantity - order.required);
    }
    if (all_routes_read) check_declared(order, lacking, declared[index], audit);
    audit.verdict.cost += order.shortfall_cost.value_or(0) * std::min(lacking, optional);
    // On the very edge of what is negligible, the plan's own status stands.
    const double doubt = plan.complete ? summing_error(ordered) : -summing_error(ordered);
    if (lacking - optional > std::max(0.0, kNegligibleQuantity + doubt)) {
      audit.verdict.undelivered += lacking - optional;
      audit.verdict.complete = false;
    }
  }
}

}  // namespace hpso::checker
