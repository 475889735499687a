#include "wire/solution.h"

#include "wire/fields.h"
#include "wire/findings.h"

namespace hpso::wire {
namespace {

using LoadMessages = Repeated<v1::Load>;

class PlanReader {
 public:
  explicit PlanReader(const Problem& problem)
      : products_(IdIndex::of(problem.products, "product")),
        depots_(IdIndex::of(problem.depots, "depot")),
        customers_(IdIndex::of(problem.customers, "customer")),
        vehicle_types_(IdIndex::of(problem.vehicle_types, "vehicle type")) {}

  [[nodiscard]] Plan read(const v1::Solution& given) const {
    return {.complete = given.status() != v1::Solution::STATUS_PARTIAL,
            .cost = given.cost(),
            .distance = given.distance(),
            .routes = read_all<Plan::Route>(given.routes()),
            .shortfalls = read_all<Plan::Shortfall>(given.shortfalls())};
  }

 private:
  template <class Part, class Messages>
  [[nodiscard]] std::vector<Part> read_all(const Messages& messages) const {
    std::vector<Part> parts;
    parts.reserve(messages.size());
    for (const auto& message : messages) parts.push_back(read(message));
    return parts;
  }

  [[nodiscard]] Plan::Route read(const v1::Route& given) const {
    return {.vehicle_type = vehicle_types_.find(given.vehicle_type()),
            .vehicle = given.vehicle(),
            .trips = read_all<Plan::Trip>(given.trips()),
            .start_time = given.start_time(),
            .end_time = given.end_time(),
            .distance = given.distance(),
            .cost = given.cost(),
            .breaks = read_all<Plan::Break>(given.breaks())};
  }

  [[nodiscard]] static Plan::Break read(const v1::Break& given) {
    return {given.start(), given.end()};
  }

  [[nodiscard]] int read_depot(const std::string& id) const {
    if (id.empty()) return kNone;
    const int depot = depots_.find(id);
    return depot == kNone ? Plan::kUnknownDepot : depot;
  }

  [[nodiscard]] Plan::Trip read(const v1::Trip& given) const {
    return {.depot = read_depot(given.depot()),
            .loads = read_all<Plan::Load>(given.loads()),
            .stops = read_all<Plan::Stop>(given.stops()),
            .load_start = given.load_start(),
            .departure = given.departure(),
            .distance = given.distance(),
            .arrival = given.arrival()};
  }

  [[nodiscard]] Plan::Stop read(const v1::Stop& given) const {
    return {.customer = customers_.find(given.customer()),
            .deliveries = read_all<Plan::Load>(given.deliveries()),
            .arrival = given.arrival(),
            .service_start = given.service_start(),
            .departure = given.departure()};
  }

  [[nodiscard]] Plan::Load read(const v1::Load& given) const {
    return {given.compartment(), products_.find(given.product()), given.quantity()};
  }

  [[nodiscard]] Plan::Shortfall read(const v1::Shortfall& given) const {
    return {.customer = customers_.find(given.customer()),
            .product = products_.find(given.product()),
            .quantity = given.quantity(),
            .code = static_cast<ShortfallCode>(given.code()),
            .proven = given.proven(),
            .reason = given.reason()};
  }

  IdIndex products_;
  IdIndex depots_;
  IdIndex customers_;
  IdIndex vehicle_types_;
};

void write_loads(const std::vector<Plan::Load>& loads, const Problem& problem,
                 LoadMessages& messages) {
  for (const Plan::Load& load : loads) {
    v1::Load& message = messages.add();
    message.set_compartment(load.compartment);
    message.set_product(problem.products[load.product].id);
    message.set_quantity(load.quantity);
  }
}

void write_stop(const Plan::Stop& stop, const Problem& problem, v1::Stop& message) {
  message.set_customer(problem.customers[stop.customer].id);
  write_loads(stop.deliveries, problem, *message.mutable_deliveries());
  message.set_arrival(stop.arrival);
  message.set_service_start(stop.service_start);
  message.set_departure(stop.departure);
  message.set_lateness(stop.lateness);
  message.set_berth_wait(stop.berth_wait);
}

void write_costs(const Costs& costs, v1::Costs& message) {
  message.set_fixed(costs.fixed);
  message.set_distance(costs.distance);
  message.set_time(costs.time);
  message.set_trips(costs.trips);
  message.set_overtime(costs.overtime);
  message.set_visits(costs.visits);
  message.set_access(costs.access);
  message.set_lateness(costs.lateness);
  message.set_cleaning(costs.cleaning);
  message.set_returns(costs.returns);
  message.set_makespan(costs.makespan);
  message.set_tanks(costs.tanks);
  message.set_shortfalls(costs.shortfalls);
  message.set_promises(costs.promises);
  message.set_lost_production(costs.lost_production);
}

std::string vehicle_name(const Plan::Route& route, const Problem& problem) {
  return problem.vehicle_types[route.vehicle_type].name_of(route.vehicle);
}

void write_broken_promise(const Plan::BrokenPromise& broken, const Plan& plan,
                          const Problem& problem, v1::BrokenPromise& message) {
  const Promise& promise = problem.baseline.promises[broken.promise];
  v1::Promise& written = *message.mutable_promise();
  written.set_customer(problem.customers[promise.customer].id);
  if (promise.vehicle != kNone) written.set_vehicle(problem.vehicle_names[promise.vehicle]);
  if (promise.time) written.set_time(*promise.time);
  if (promise.weight != 1) written.set_weight(promise.weight);
  message.set_cost(broken.cost);
  if (broken.route == kNone) return;
  message.set_vehicle(vehicle_name(plan.routes[broken.route], problem));
  message.set_time(broken.time);
}

void write_silo(const Plan::SiloLevels& levels, const Silo& silo, const Problem& problem,
                v1::SiloLevels& message) {
  message.set_depot(problem.depots[silo.depot].id);
  message.set_product(problem.products[silo.product].id);
  for (const auto& [time, level] : levels.points) {
    auto& point = *message.add_points();
    point.set_time(time);
    point.set_level(level);
  }
  message.set_lost(levels.lost);
  message.set_cost(levels.cost);
}

void write_shortfall(const Plan::Shortfall& shortfall, const Problem& problem,
                     v1::Shortfall& message) {
  message.set_customer(problem.customers[shortfall.customer].id);
  message.set_product(problem.products[shortfall.product].id);
  message.set_quantity(shortfall.quantity);
  message.set_reason(shortfall.reason);
  message.set_code(static_cast<v1::Shortfall::Code>(shortfall.code));
  message.set_proven(shortfall.proven);
  if (shortfall.runs_low_at) message.set_runs_low_at(*shortfall.runs_low_at);
}

void write_tank(const Plan::TankLevels& tank, const Problem& problem, v1::TankLevels& message) {
  message.set_customer(problem.customers[tank.customer].id);
  message.set_product(problem.products[tank.product].id);
  message.set_lowest_level(tank.lowest_level);
  message.set_lowest_time(tank.lowest_time);
  message.set_final_level(tank.final_level);
  message.set_cost(tank.cost);
}

}  // namespace

Plan read_plan(const v1::Solution& solution, const Problem& problem) {
  return PlanReader(problem).read(solution);
}

void write_trip(const Plan::Trip& trip, const Problem& problem, v1::Trip& message) {
  if (trip.depot != kNone) message.set_depot(problem.depots[trip.depot].id);
  write_loads(trip.loads, problem, *message.mutable_loads());
  for (const Plan::Stop& stop : trip.stops) write_stop(stop, problem, *message.add_stops());
  message.set_load_start(trip.load_start);
  message.set_departure(trip.departure);
  message.set_distance(trip.distance);
  message.set_cleaning_time(trip.cleaning_time);
  message.set_cleaning_cost(trip.cleaning_cost);
  message.set_arrival(trip.arrival);
  message.set_berth_wait(trip.berth_wait);
}

void write_route(const Plan::Route& route, const Problem& problem, v1::Route& message) {
  message.set_vehicle_type(problem.vehicle_types[route.vehicle_type].id);
  message.set_vehicle(route.vehicle);
  for (const Plan::Trip& trip : route.trips) write_trip(trip, problem, *message.add_trips());
  message.set_start_time(route.start_time);
  message.set_end_time(route.end_time);
  message.set_distance(route.distance);
  message.set_cost(route.cost);
  for (const Plan::Break& rest : route.breaks) {
    v1::Break& written = *message.add_breaks();
    written.set_start(rest.start);
    written.set_end(rest.end);
  }
  message.set_vehicle_name(vehicle_name(route, problem));
  write_costs(route.costs, *message.mutable_costs());
  write_loads(route.returned, problem, *message.mutable_returned());
}

void write_plan(const Plan& plan, const Problem& problem, v1::Solution& solution) {
  solution.set_status(plan.complete ? v1::Solution::STATUS_COMPLETE : v1::Solution::STATUS_PARTIAL);
  solution.set_cost(plan.cost);
  solution.set_distance(plan.distance);
  for (const Plan::Route& route : plan.routes) write_route(route, problem, *solution.add_routes());
  for (const Plan::Shortfall& shortfall : plan.shortfalls) {
    write_shortfall(shortfall, problem, *solution.add_shortfalls());
  }
  for (const Plan::TankLevels& tank : plan.tanks) write_tank(tank, problem, *solution.add_tanks());
  write_costs(plan.costs, *solution.mutable_costs());
  for (const Plan::BrokenPromise& broken : plan.broken_promises) {
    write_broken_promise(broken, plan, problem, *solution.add_broken_promises());
  }
  for (std::size_t silo = 0; silo < plan.silos.size(); ++silo) {
    write_silo(plan.silos[silo], problem.silos[silo], problem, *solution.add_silos());
  }
}

void write_violation(const Violation& violation, const Problem& problem, Diagnostic& message) {
  describe(message, Diagnostic::SEVERITY_ERROR, static_cast<Code>(violation.code), violation.path,
           violation.message);
  message.set_vehicle(violation.vehicle);
  message.set_site(violation.site);
  if (violation.product != kNone) message.set_product(problem.products[violation.product].id);
  if (violation.excess) message.set_excess(*violation.excess);
  if (violation.compartment) message.set_compartment(*violation.compartment);
}

void write_verdict(const Verdict& verdict, const Problem& problem, const v1::Solution& solution,
                   v1::CheckReport& report) {
  for (const Violation& violation : verdict.violations) {
    write_violation(violation, problem, *report.add_violations());
  }
  // A Plan cannot say "no status". It reads as complete, which the checker objects to if it is not.
  if (solution.status() == v1::Solution::STATUS_UNSPECIFIED && verdict.complete) {
    describe(*report.add_violations(), Diagnostic::SEVERITY_ERROR, Diagnostic::CODE_WRONG_TOTAL,
             "status", "the status is not set, and should be STATUS_COMPLETE");
  }
  report.set_valid(report.violations().empty());
  report.set_complete(verdict.complete);
  report.set_cost(verdict.cost);
  report.set_distance(verdict.distance);
  report.set_undelivered(verdict.undelivered);
}

}  // namespace hpso::wire
