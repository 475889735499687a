#include "plan/check.h"

#include <optional>

#include "plan/checker/audit.h"

namespace hpso {
namespace {

using checker::Audit;
using checker::differs;

// Per vehicle type and number, the first route that uses it.
using VehicleUse = std::map<std::pair<int, int>, int>;

void check_vehicle(const Plan::Route& route, int index, VehicleUse& used, Audit& audit) {
  const Path path("routes", index);
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  const auto [first, fresh] = used.try_emplace({route.vehicle_type, route.vehicle}, index);
  if (route.vehicle < 0 || route.vehicle >= type.count) {
    audit.report(ViolationCode::kFleet, path.field("vehicle"), type.id, " has no vehicle ",
                 route.vehicle, "; its ", type.count, " are numbered from 0");
  } else if (!fresh) {
    audit.report(ViolationCode::kFleet, path.field("vehicle"), "vehicle ", route.vehicle, " of ",
                 type.id, " already drives routes[", first->second, "]");
  }
}

void check_trip_count(const Plan::Route& route, const Path& path, Audit& audit) {
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  const auto loadings = std::ranges::count_if(
      route.trips, [](const Plan::Trip& trip) { return trip.depot != kNone; });
  if (route.trips.empty() && !type.under_way) {
    audit.report(ViolationCode::kFleet, path.field("trips"), "a route needs at least one trip");
  } else if (loadings > type.max_trips) {
    audit.report(ViolationCode::kFleet, path.field("trips"), "the route has ",
                 counted(loadings, "trip"), ", but the max_trips of ", type.id, " is ",
                 type.max_trips);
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
    audit.report(locked ? ViolationCode::kLockedTrip : ViolationCode::kFleet, Path("routes"),
                 type.id, locked ? " has locked trips" : " is under way",
                 ", but the plan gives it no route");
  }
}

// False if a route had to be left out.
bool check_routes(const Plan& plan, Audit& audit) {
  VehicleUse used;
  std::optional<Time> makespan;
  bool all_read = true;
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Plan::Route& route = plan.routes[index];
    const Path path("routes", index);
    if (!well_formed(route, path, audit)) {
      all_read = false;
      continue;
    }
    check_vehicle(route, index, used, audit);
    check_trip_count(route, path, audit);
    check_locks(route, path, audit);
    check_travel(route, check_cargo(route, path, audit), path, audit);
    makespan = std::max(makespan.value_or(route.end_time), route.end_time);
  }
  check_for_missing_routes(plan, audit);
  audit.verdict.cost += audit.problem.makespan_cost * makespan.value_or(0);
  return all_read;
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
  const bool all_routes_read = check_routes(plan, audit);
  check_demands(plan, all_routes_read, audit);
  // Sums with a part missing would only echo what is reported already.
  if (all_routes_read && audit.totals_known) check_totals(plan, audit);
  return std::move(audit.verdict);
}

}  // namespace hpso
