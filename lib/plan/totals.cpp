#include "plan/totals.h"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/berths.h"
#include "plan/call.h"
#include "plan/loading.h"
#include "plan/promises.h"
#include "plan/route_trace.h"
#include "plan/shortfalls.h"
#include "plan/silo_levels.h"

namespace hpso {
namespace {

void add_returns(const VehicleType& type, Plan::Route& route) {
  route.returned.clear();
  if (!type.under_way) return;
  const bool delivers = !route.trips.empty() && route.trips.front().depot == kNone;
  double total = 0;
  for (int index = 0; index < std::ssize(type.compartments); ++index) {
    const Compartment& compartment = type.compartments[index];
    double left = to_units(compartment.on_board);
    for (std::size_t load = 0; delivers && load < route.trips.front().loads.size(); ++load) {
      const Plan::Load& taken = route.trips.front().loads[load];
      if (taken.compartment == index) left -= taken.quantity;
    }
    total += left;
    if (left <= kNegligibleQuantity) continue;
    route.returned.push_back({index, compartment.last_product, to_units(to_quantity(left))});
  }
  route.costs.returns = type.return_cost * total;
}

void add_silos(const Problem& problem, Time end, Plan& plan) {
  plan.silos.clear();
  const auto loadings = loadings_per_silo(problem, plan.routes);
  for (std::size_t index = 0; index < loadings.size(); ++index) {
    Plan::SiloLevels& levels = plan.silos.emplace_back();
    SiloLevel silo(problem.silos[index], end, &levels.points);
    for (const SiloLoading& loading : loadings[index]) silo.load(loading);
    silo.produce_until(end);
    levels.lost = silo.lost();
    levels.cost = silo.lost() * problem.silos[index].lost_production_cost;
    plan.costs.lost_production += levels.cost;
  }
}

void add_berth_waits(const Problem& problem, Plan& plan) {
  if (problem.location_rules.empty()) return;
  std::map<int, BerthUse> uses;  // per location
  for (const Plan::Route& route : plan.routes) {
    for_each_call(problem, route, [&](int location, const auto& call, Time start) {
      if (!problem.limits_berths(location)) return;
      uses.try_emplace(location, problem.location_rules[location])
          .first->second.add({start, call.departure});
    });
  }
  for (Plan::Route& route : plan.routes) {
    for_each_call(problem, route, [&](int location, auto& call, Time start) {
      const auto use = uses.find(location);
      call.berth_wait = use == uses.end() ? 0 : use->second.time_full({call.arrival, start});
    });
  }
}

}  // namespace

void describe(const Problem& problem, Plan::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  const RouteTrace trace = trace_route(problem, route);
  add_cleaning(problem, type, route.trips);
  Costs& costs = route.costs = {};
  route.distance = 0;
  const auto drive = [&](const Leg& leg, int trip) {
    route.distance += leg.distance;
    costs.distance += leg.distance_cost;
    costs.access += leg.access_cost;
    if (trip >= 0) route.trips[trip].distance += leg.distance;
  };
  for (Plan::Trip& trip : route.trips) {
    trip.distance = 0;
    if (trip.depot == kNone) trip.arrival = trip.load_start = trip.departure = route.start_time;
  }
  for (const RouteTrace::Stay& call : trace.calls) {
    Plan::Trip& trip = route.trips[call.trip];
    drive(call.approach, call.stop == kNone ? call.trip - 1 : call.trip);
    if (call.stop == kNone) {
      trip.arrival = call.arrival;
      costs.trips += type.cost_per_trip;
      costs.cleaning += trip.cleaning_cost;
      continue;
    }
    Plan::Stop& stop = trip.stops[call.stop];
    const Customer& customer = problem.customers[stop.customer];
    const Time lateness = std::max(0.0, stop.service_start - customer.due_time);
    stop.arrival = call.arrival;
    stop.lateness = is_past(stop.service_start, customer.due_time) ? lateness : 0;
    costs.visits += customer.visit_cost;
    costs.lateness += customer.lateness_cost * lateness;
  }
  drive(trace.last_leg, static_cast<int>(route.trips.size()) - 1);
  add_returns(type, route);
  costs.fixed = type.fixed_cost;
  costs.time = type.cost_per_time * (route.end_time - route.start_time);
  costs.overtime = type.overtime_cost(route.start_time, route.end_time);
  route.cost = costs.total();
}

void add_up(const Problem& problem, Plan& plan) {
  plan.costs = {};
  plan.distance = 0;
  Time makespan = plan.routes.empty() ? 0 : -kInfinity;
  for (const Plan::Route& route : plan.routes) {
    plan.costs += route.costs;
    plan.distance += route.distance;
    makespan = std::max(makespan, route.end_time);
  }
  plan.costs.makespan = problem.makespan_cost * makespan;
  plan.broken_promises = broken_promises(problem, plan.routes);
  for (const Plan::BrokenPromise& broken : plan.broken_promises) plan.costs.promises += broken.cost;
  add_silos(problem, problem.horizon < kInfinity ? problem.horizon : makespan, plan);
  add_shortfalls(problem, plan);
  plan.cost = plan.costs.total();
}

void describe(const Problem& problem, Plan& plan) {
  for (Plan::Route& route : plan.routes) describe(problem, route);
  add_berth_waits(problem, plan);
  const std::vector<Plan::Shortfall> stated = std::move(plan.shortfalls);
  add_up(problem, plan);
  explain_shortfalls(problem, stated, plan);
}

Score score_of(const Problem& problem, const Plan& plan) {
  return {to_quantity(undelivered_quantity(problem, plan)), plan.cost};
}

}  // namespace hpso
