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
      audit.report(ViolationCode::kDemand, path, audit.customer_name(shortfall.customer),
                   " ordered no ", audit.product_id(shortfall.product));
    }
  }
  return declared;
}

void check_declared(const Order& order, double lacking, const Declared& declared, Audit& audit) {
  if (!differs(lacking, declared.quantity)) return;
  const std::string& customer = audit.customer_name(order.customer);
  const std::string fact =
      order.tank == kNone
          ? sentence(customer, " lacks ", audit.text.quantity(lacking), " of the ",
                     audit.goods(to_units(order.quantity), order.product), " that it ordered")
          : sentence("the tank of ", audit.product_id(order.product), " at ", customer, " falls ",
                     audit.text.quantity(lacking), " short of its safety stock");
  Violation& violation =
      declared.shortfall == kNone
          ? audit.report(ViolationCode::kDemand, Path("shortfalls"), fact,
                         ", and no shortfall says so")
          : audit.report(ViolationCode::kDemand,
                         Path("shortfalls", declared.shortfall).field("quantity"), fact, ", not ",
                         audit.text.quantity(declared.quantity));
  violation.site = audit.problem.customers[order.customer].id;
  violation.product = order.product;
  violation.excess = std::abs(lacking - declared.quantity);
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
    const std::string& customer = audit_.customer_name(order_.customer);
    const Time horizon = audit_.problem.horizon;
    if (exceeds(drop.time, horizon)) {
      Violation& violation = audit_.report(
          ViolationCode::kTank, Path(drop.path).field("service_start"), "the tank of ",
          audit_.product_id(order_.product), " at ", customer, " gets a drop at ",
          text.time(drop.time), ", after the horizon at ", text.time(horizon));
      violation.excess = drop.time - horizon;
      violation.product = order_.product;
    }
    wait_until(std::min(drop.time, horizon));
    const double room = to_units(tank_.capacity) - level_;
    level_ += drop.quantity;
    if (!exceeds(level_, to_units(tank_.capacity))) return;
    Violation& violation = audit_.report(
        ViolationCode::kTank, Path(drop.path).field("deliveries"), customer, " gets ",
        audit_.goods(drop.quantity, order_.product), " at ", text.time(drop.time),
        ", but its tank has room for only ", text.quantity(std::max(0.0, room)), " then");
    violation.excess = drop.quantity - room;
    violation.product = order_.product;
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
  for (auto& [index, visits] : audit.visits) {
    const Customer& customer = audit.problem.customers[index];
    sort_by_time(visits);
    for (std::size_t later = 1; later < visits.size(); ++later) {
      const Time before = visits[later - 1].time;
      if (!exceeds(before + customer.min_time_between_visits, visits[later].time)) continue;
      audit
          .report(ViolationCode::kVisits, Path(visits[later].path).field("service_start"),
                  audit.name(customer), " is visited at ", audit.text.time(before),
                  " and again at ", audit.text.time(visits[later].time),
                  ", but its min_time_between_visits is ",
                  audit.text.duration(customer.min_time_between_visits))
          .excess = before + customer.min_time_between_visits - visits[later].time;
    }
  }
}

// What must come of an order once its customer gets anything.
void check_all_or_nothing(const Order& order, double lacking, Audit& audit) {
  const auto visits = audit.visits.find(order.customer);
  if (order.tank != kNone || visits == audit.visits.end()) return;
  const double spare = to_units(order.quantity - order.all_or_nothing_part());
  if (!exceeds(lacking, spare)) return;
  Violation& violation = audit.report(
      ViolationCode::kDemand, Path(visits->second.back().path), audit.customer_name(order.customer),
      " takes all or nothing, but lacks ", audit.goods(lacking - spare, order.product));
  violation.product = order.product;
  violation.excess = lacking - spare;
}

void price_promises(Audit& audit) {
  const Baseline& baseline = audit.problem.baseline;
  const std::vector<Visit> no_stop = {{-kInfinity, {}}};
  for (const Promise& promise : baseline.promises) {
    const auto visits = audit.visits.find(promise.customer);
    Cost least = kInfinity;
    for (const Visit& visit : visits == audit.visits.end() ? no_stop : visits->second) {
      const bool moves =
          promise.vehicle != kNone && audit.problem.vehicle_names[promise.vehicle] != visit.vehicle;
      const bool shifts =
          promise.time && exceeds(std::abs(visit.time - *promise.time), baseline.time_tolerance);
      least = std::min(least, (moves ? baseline.vehicle_change_cost : 0) +
                                  (shifts ? baseline.time_change_cost : 0));
    }
    audit.verdict.cost += promise.weight * least;
  }
}

}  // namespace

std::vector<double> check_customers(Audit& audit) {
  check_time_between_visits(audit);
  price_promises(audit);
  std::vector<double> lacking;
  lacking.reserve(audit.problem.orders.size());
  for (const Order& order : audit.problem.orders) {
    if (order.tank != kNone) {
      lacking.push_back(TankCheck(order, audit).run());
    } else {
      const double left = remainder_of(to_units(order.quantity), audit.delivered[lacking.size()]);
      lacking.push_back(exceeds(0, left) ? 0 : left);  // too much is reported at its stop
    }
    if (audit.problem.customers[order.customer].all_or_nothing) {
      check_all_or_nothing(order, lacking.back(), audit);
    }
  }
  return lacking;
}

void check_shortfalls(const Plan& plan, const std::vector<double>& lacking, bool all_routes_read,
                      Audit& audit) {
  const std::vector<Declared> declared = read_shortfalls(plan, audit);
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const Order& order = audit.problem.orders[index];
    const double ordered = to_units(order.quantity);
    double optional = order.shortfall_cost ? kInfinity : 0;
    if (order.shortfall_cost && order.tank == kNone)
      optional = to_units(order.quantity - order.required);
    if (all_routes_read) check_declared(order, lacking[index], declared[index], audit);
    audit.verdict.cost += order.shortfall_cost.value_or(0) * std::min(lacking[index], optional);
    // On the very edge of what is negligible, the plan's own status stands.
    const double doubt = plan.complete ? summing_error(ordered) : -summing_error(ordered);
    if (lacking[index] - optional > std::max(0.0, kNegligibleQuantity + doubt)) {
      audit.verdict.undelivered += lacking[index] - optional;
      audit.verdict.complete = false;
    }
  }
}

}  // namespace hpso::checker
