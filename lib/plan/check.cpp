#include "plan/check.h"

#include <optional>
#include <set>

#include "plan/checker/audit.h"

namespace hpso {
namespace {

using checker::Audit;
using checker::differs;

using VehicleUse = std::set<Vehicle>;

void check_vehicle(const Plan::Route& route, int index, VehicleUse& used, Audit& audit) {
  const Path path("routes", index);
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  const bool fresh = used.insert({route.vehicle_type, route.vehicle}).second;
  if (route.vehicle < 0 || route.vehicle >= type.count) {
    audit.report(ViolationCode::kFleet, path.field("vehicle"), type.id, " has no vehicle ",
                 route.vehicle, "; its ", type.count, " are numbered from 0");
  } else if (!fresh) {
    audit.report(ViolationCode::kFleet, path.field("vehicle"), audit.vehicle,
                 " has a route already");
  }
}

void check_trip_count(const Plan::Route& route, const Path& path, Audit& audit) {
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  const auto loadings = std::ranges::count_if(
      route.trips, [](const Plan::Trip& trip) { return trip.depot != kNone; });
  if (route.trips.empty() && !type.under_way) {
    audit.report(ViolationCode::kFleet, path.field("trips"), "a route needs at least one trip");
  } else if (loadings > type.max_trips) {
    audit
        .report(ViolationCode::kFleet, path.field("trips"), "the route has ",
                counted(loadings, "trip"), ", but the max_trips of ", audit.vehicle, " is ",
                type.max_trips)
        .excess = static_cast<double>(loadings - type.max_trips);
  }
  for (int index = 0; index < std::ssize(route.trips); ++index) {
    if (!route.trips[index].stops.empty()) continue;
    audit.report(ViolationCode::kFleet, path.field("trips", index).field("stops"),
                 "a trip needs at least one stop");
  }
}

void check_for_missing_routes(const Plan& plan, Audit& audit) {
  const std::vector<VehicleType>& types = audit.problem.vehicle_types;
  std::vector<bool> has_route(types.size());
  for (const Plan::Route& route : plan.routes) {
    if (route.vehicle_type >= 0 && route.vehicle_type < std::ssize(types)) {
      has_route[route.vehicle_type] = true;
    }
  }
  for (std::size_t index = 0; index < types.size(); ++index) {
    const VehicleType& type = types[index];
    if (has_route[index] || !type.must_run()) continue;
    const bool locked = !type.locked_trips.empty();
    audit
        .report(locked ? ViolationCode::kLockedTrip : ViolationCode::kFleet, Path("routes"),
                type.name_of(0), locked ? " has locked trips" : " is under way",
                ", but the plan gives it no route")
        .vehicle = type.name_of(0);
  }
}

// False if a route had to be left out.
bool check_routes(std::span<const Plan::Route> routes, Audit& audit) {
  VehicleUse used;
  std::optional<Time> makespan;
  bool all_read = true;
  for (int index = 0; index < std::ssize(routes); ++index) {
    const Plan::Route& route = routes[index];
    const Path path("routes", index);
    if (!well_formed(route, path, audit)) {
      all_read = false;
      continue;
    }
    audit.vehicle = audit.problem.vehicle_types[route.vehicle_type].name_of(route.vehicle);
    check_vehicle(route, index, used, audit);
    check_trip_count(route, path, audit);
    check_locks(route, path, audit);
    check_travel(route, check_cargo(route, path, audit), path, audit);
    makespan = std::max(makespan.value_or(route.end_time), route.end_time);
  }
  audit.verdict.cost += audit.problem.makespan_cost * makespan.value_or(0);
  return all_read;
}

// Fills in the fields that follow from its path.
void locate(const Problem& problem, std::span<const Plan::Route> routes, Violation& violation) {
  const auto index_in = [&](std::string_view list) {
    const std::size_t at = violation.path.find(list);
    return at == std::string::npos ? kNone : indices_in(violation.path.substr(at)).front();
  };
  const auto exists = [](int index, const auto& items) {
    return index >= 0 && index < std::ssize(items);
  };
  violation.route = index_in("routes[");
  if (violation.route == kNone) return;
  const Plan::Route& route = routes[violation.route];
  if (exists(route.vehicle_type, problem.vehicle_types)) {
    violation.vehicle = problem.vehicle_types[route.vehicle_type].name_of(route.vehicle);
  }
  violation.trip = index_in(".trips[");
  if (violation.trip == kNone) return;
  const Plan::Trip& trip = route.trips[violation.trip];
  violation.stop = index_in(".stops[");
  const Plan::Stop* stop = violation.stop == kNone ? nullptr : &trip.stops[violation.stop];
  if (stop != nullptr && exists(stop->customer, problem.customers)) {
    violation.site = problem.customers[stop->customer].id;
  } else if (stop == nullptr && exists(trip.depot, problem.depots)) {
    violation.site = problem.depots[trip.depot].id;
  }
  const int item = index_in(stop == nullptr ? ".loads[" : ".deliveries[");
  if (item == kNone) return;
  const Plan::Load& load = (stop == nullptr ? trip.loads : stop->deliveries)[item];
  violation.compartment = load.compartment;
  violation.product = exists(load.product, problem.products) ? load.product : kNone;
}

void check_totals(const Plan& plan, Audit& audit) {
  const Verdict& real = audit.verdict;
  const UnitText& text = audit.text;
  if (differs(plan.cost, real.cost)) {
    audit.report(ViolationCode::kWrongTotal, Path("cost"), "the plan costs ", text.cost(real.cost),
                 ", not ", text.cost(plan.cost));
  }
  if (differs(plan.distance, real.distance)) {
    audit.report(ViolationCode::kWrongTotal, Path("distance"), "the routes are ",
                 text.distance(real.distance), " long, not ", text.distance(plan.distance));
  }
  if (plan.complete && !real.complete) {
    audit.report(ViolationCode::kWrongTotal, Path("status"), "the plan is partial: it leaves ",
                 text.quantity(real.undelivered), " of what must be delivered");
  } else if (!plan.complete && real.complete) {
    audit.report(ViolationCode::kWrongTotal, Path("status"),
                 "the plan is complete: it brings all that must be delivered");
  }
}

}  // namespace

bool Violation::is_about_routes() const { return path.starts_with("routes"); }

Verdict check(const Problem& problem, const Plan& plan) {
  Audit audit(problem);
  const bool all_routes_read = check_routes(plan.routes, audit);
  check_for_missing_routes(plan, audit);
  check_sites(audit);
  check_shortfalls(plan, check_customers(audit), all_routes_read, audit);
  // Sums with a part missing would only echo what is reported already.
  if (all_routes_read && audit.totals_known) check_totals(plan, audit);
  for (Violation& violation : audit.verdict.violations) locate(problem, plan.routes, violation);
  return std::move(audit.verdict);
}

std::vector<Violation> route_violations(const Problem& problem,
                                        std::span<const Plan::Route> routes) {
  Audit audit(problem);
  check_routes(routes, audit);
  check_sites(audit);
  check_customers(audit);
  for (Violation& violation : audit.verdict.violations) locate(problem, routes, violation);
  return std::move(audit.verdict.violations);
}

}  // namespace hpso
