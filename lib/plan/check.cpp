#include "plan/check.h"

#include <optional>

#include "plan/checker/audit.h"
#include "plan/order_index.h"

namespace hpso {
namespace {

using checker::Audit;
using checker::differs;
using checker::exceeds;
using checker::remainder_of;
using checker::summing_error;

// Per vehicle type and number, the first route that uses it.
using VehicleUse = std::map<std::pair<int, int>, std::size_t>;

void check_fleet(const Plan::Route& route, std::size_t index, VehicleUse& used, Audit& audit) {
  const PlanPath path("routes", index);
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  const auto [first, fresh] = used.try_emplace({route.vehicle_type, route.vehicle}, index);
  if (route.vehicle < 0 || route.vehicle >= type.count) {
    audit.report(ViolationCode::kFleet, path.dot("vehicle"), type.id, " has no vehicle ",
                 route.vehicle, "; its ", type.count, " are numbered from 0");
  } else if (!fresh) {
    audit.report(ViolationCode::kFleet, path.dot("vehicle"), "vehicle ", route.vehicle, " of ",
                 type.id, " already drives routes[", first->second, "]");
  }
  if (route.trips.empty()) {
    audit.report(ViolationCode::kFleet, path.dot("trips"), "a route needs at least one trip");
  } else if (route.trips.size() > static_cast<std::size_t>(type.max_trips)) {
    audit.report(ViolationCode::kFleet, path.dot("trips"), "the route has ", route.trips.size(),
                 " trips, but the max_trips of ", type.id, " is ", type.max_trips);
  }
}

// False if a route had to be left out.
bool check_routes(const Plan& plan, Audit& audit) {
  VehicleUse used;
  std::optional<Time> makespan;
  bool all_read = true;
  for (std::size_t index = 0; index < plan.routes.size(); ++index) {
    const Plan::Route& route = plan.routes[index];
    const PlanPath path("routes", index);
    if (!well_formed(route, path, audit)) {
      all_read = false;
      continue;
    }
    check_fleet(route, index, used, audit);
    for (std::size_t trip = 0; trip < route.trips.size(); ++trip) {
      check_cargo(audit.problem.vehicle_types[route.vehicle_type], route.trips[trip],
                  PlanPath(path, "trips", trip), audit);
    }
    check_travel(route, path, audit);
    makespan = std::max(makespan.value_or(route.end_time), route.end_time);
  }
  audit.verdict.cost += audit.problem.makespan_cost * makespan.value_or(0);
  return all_read;
}

// What the plan says that one order lacks.
struct Declared {
  double quantity = 0;
  std::optional<std::size_t> shortfall;  // the last one that speaks of it
};

std::vector<Declared> read_shortfalls(const Plan& plan, Audit& audit) {
  std::vector<Declared> declared(audit.problem.orders.size());
  for (std::size_t index = 0; index < plan.shortfalls.size(); ++index) {
    const Plan::Shortfall& shortfall = plan.shortfalls[index];
    const PlanPath path("shortfalls", index);
    if (!well_formed(shortfall, path, audit)) continue;
    const int order = find_order(audit.problem, shortfall.customer, shortfall.product);
    if (order != kNone) {
      declared[order] = {declared[order].quantity + shortfall.quantity, index};
    } else if (differs(shortfall.quantity, 0)) {
      audit.report(ViolationCode::kDemand, path.text(),
                   audit.problem.customers[shortfall.customer].id, " ordered no ",
                   audit.product_id(shortfall.product));
    }
  }
  return declared;
}

void check_declared(const Order& order, double lacking, const Declared& declared, Audit& audit) {
  if (!differs(lacking, declared.quantity)) return;
  const std::string fact = sentence(audit.problem.customers[order.customer].id, " lacks ", lacking,
                                    " of the ", to_units(order.quantity), " of ",
                                    audit.product_id(order.product), " that it ordered");
  if (declared.shortfall) {
    audit.report(ViolationCode::kDemand,
                 PlanPath("shortfalls", *declared.shortfall).dot("quantity"), fact, ", not ",
                 declared.quantity);
  } else {
    audit.report(ViolationCode::kDemand, "shortfalls", fact, ", and no shortfall says so");
  }
}

void check_orders(const Plan& plan, bool all_routes_read, Audit& audit) {
  const std::vector<Declared> declared = read_shortfalls(plan, audit);
  for (std::size_t index = 0; index < declared.size(); ++index) {
    const Order& order = audit.problem.orders[index];
    const double ordered = to_units(order.quantity);
    const double left = remainder_of(ordered, audit.delivered[index]);
    const double lacking = exceeds(0, left) ? 0 : left;  // too much is reported at its stop
    // On the very edge of what is negligible, the plan's own status stands.
    const double doubt = plan.complete ? summing_error(ordered) : -summing_error(ordered);
    if (all_routes_read) check_declared(order, lacking, declared[index], audit);
    if (order.shortfall_cost) {
      audit.verdict.cost += *order.shortfall_cost * lacking;
    } else if (lacking > std::max(0.0, kNegligibleQuantity + doubt)) {
      audit.verdict.undelivered += lacking;
      audit.verdict.complete = false;
    }
  }
}

void check_totals(const Plan& plan, Audit& audit) {
  const Verdict& real = audit.verdict;
  if (differs(plan.cost, real.cost)) {
    audit.report(ViolationCode::kWrongTotal, "cost", "the plan costs ", real.cost, ", not ",
                 plan.cost);
  }
  if (differs(plan.distance, real.distance)) {
    audit.report(ViolationCode::kWrongTotal, "distance", "the routes are ", real.distance,
                 " long, not ", plan.distance);
  }
  if (plan.complete && !real.complete) {
    audit.report(ViolationCode::kWrongTotal, "status", "the plan is partial: it leaves ",
                 real.undelivered, " of what must be delivered");
  } else if (!plan.complete && real.complete) {
    audit.report(ViolationCode::kWrongTotal, "status",
                 "the plan is complete: it brings all that must be delivered");
  }
}

}  // namespace

Verdict check(const Problem& problem, const Plan& plan) {
  Audit audit(problem);
  const bool all_routes_read = check_routes(plan, audit);
  check_orders(plan, all_routes_read, audit);
  // Sums with a part missing would only echo what is reported already.
  if (all_routes_read && audit.totals_known) check_totals(plan, audit);
  return std::move(audit.verdict);
}

}  // namespace hpso
