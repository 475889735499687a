#include "wire/sketch.h"

#include <algorithm>
#include <string>

#include "model/names.h"
#include "model/text.h"
#include "wire/fields.h"
#include "wire/solution.h"

namespace hpso::wire {
namespace {

// In a route that was timed, the name may be what is left over from before an edit.
void find_vehicle(const v1::Route& given, const VehicleDirectory& directory, Plan::Route& route) {
  const bool has_type = !given.vehicle_type().empty();
  if (given.vehicle_name().empty() || (has_type && (given.vehicle() != 0 || given.end_time() != 0)))
    return;
  std::vector<Vehicle> named = directory.find(given.vehicle_name());
  if (has_type)
    std::erase_if(named, [&](const Vehicle& it) { return it.type != route.vehicle_type; });
  if (named.size() != 1) return;
  route.vehicle_type = named.front().type;
  route.vehicle = named.front().number;
}

class SketchCheck {
 public:
  SketchCheck(const Problem& problem, Findings& findings)
      : problem_(problem),
        findings_(findings),
        directory_(problem.vehicle_types),
        products_(IdIndex::of(problem.products, "product")),
        depots_(IdIndex::of(problem.depots, "depot")),
        customers_(IdIndex::of(problem.customers, "customer")),
        vehicle_types_(IdIndex::of(problem.vehicle_types, "vehicle type")) {}

  void check_route(const v1::Route& given, const Plan::Route& read, const Path& path) {
    check_vehicle(given, read, path);
    check_time(given.start_time(), path.field("start_time"));
    check_time(given.end_time(), path.field("end_time"));
    for (int index = 0; index < given.breaks_size(); ++index) {
      const Path at = path.field("breaks", index);
      check_time(given.breaks(index).start(), at.field("start"));
      check_time(given.breaks(index).end(), at.field("end"));
    }
    if (!given.stops().empty() && !given.trips().empty()) {
      findings_.error(Diagnostic::CODE_CONFLICT, path.field("stops"),
                      "a route gives either its trips or its stops");
    }
    check_stops(given.stops(), path);
    for (int index = 0; index < given.trips_size(); ++index) {
      const v1::Trip& trip = given.trips(index);
      const Path at = path.field("trips", index);
      if (!trip.depot().empty()) depots_.resolve(trip.depot(), at.field("depot"), findings_);
      check_time(trip.load_start(), at.field("load_start"));
      check_time(trip.departure(), at.field("departure"));
      check_loads(trip.loads(), at, "loads");
      check_stops(trip.stops(), at);
    }
  }

 private:
  void check_vehicle(const v1::Route& given, const Plan::Route& read, const Path& path) {
    const std::string& name = given.vehicle_name();
    if (read.vehicle_type == kNone && given.vehicle_type().empty() && !name.empty()) {
      const bool is_shared = !directory_.find(name).empty();
      findings_.error(is_shared ? Diagnostic::CODE_CONFLICT : Diagnostic::CODE_UNKNOWN_ID,
                      path.field("vehicle_name"),
                      is_shared ? "several vehicles have the name " + in_quotes(name) +
                                      "; give the vehicle_type too"
                                : "no vehicle has the name " + in_quotes(name));
    } else if (read.vehicle_type == kNone) {
      vehicle_types_.resolve(given.vehicle_type(), path.field("vehicle_type"), findings_);
    } else if (const VehicleType& type = problem_.vehicle_types[read.vehicle_type];
               read.vehicle < 0 || read.vehicle >= type.count) {
      findings_.error(Diagnostic::CODE_UNKNOWN_ID, path.field("vehicle"),
                      in_quotes(type.id) + " has no vehicle " + std::to_string(read.vehicle) +
                          "; its " + std::to_string(type.count) + " are numbered from 0");
    } else if (!name.empty() && name != type.name_of(read.vehicle)) {
      findings_.warn(Diagnostic::CODE_NO_EFFECT, path.field("vehicle_name"),
                     "has no effect: vehicle_type and vehicle name " +
                         in_quotes(type.name_of(read.vehicle)) +
                         "; to go by the name, clear vehicle_type");
    }
  }

  void check_time(double time, const Path& path) {
    read_number(time, {-limits::kPlanTime, limits::kPlanTime}, path, findings_);
  }

  void check_loads(const Repeated<v1::Load>& loads, const Path& owner, std::string_view field) {
    for (int index = 0; index < loads.size(); ++index) {
      const Path path = owner.field(field, index);
      products_.resolve(loads[index].product(), path.field("product"), findings_);
      read_number(loads[index].quantity(), kQuantityRange, path.field("quantity"), findings_);
    }
  }

  void check_stops(const Repeated<v1::Stop>& stops, const Path& owner) {
    for (int index = 0; index < stops.size(); ++index) {
      const Path path = owner.field("stops", index);
      customers_.resolve(stops[index].customer(), path.field("customer"), findings_);
      check_loads(stops[index].deliveries(), path, "deliveries");
      check_time(stops[index].service_start(), path.field("service_start"));
      check_time(stops[index].departure(), path.field("departure"));
    }
  }

  const Problem& problem_;
  Findings& findings_;
  VehicleDirectory directory_;
  IdIndex products_;
  IdIndex depots_;
  IdIndex customers_;
  IdIndex vehicle_types_;
};

}  // namespace

Plan read_sketch(const v1::Solution& sketch, const Problem& problem) {
  const auto lacks_trips = [](const v1::Route& route) {
    return route.trips().empty() && !route.stops().empty();
  };
  std::optional<v1::Solution> with_trips;
  if (std::ranges::any_of(sketch.routes(), lacks_trips)) {
    for (v1::Route& route : *with_trips.emplace(sketch).mutable_routes()) {
      if (lacks_trips(route)) *route.add_trips()->mutable_stops() = route.stops();
    }
  }
  Plan plan = read_plan(with_trips ? *with_trips : sketch, problem);
  plan.shortfalls.clear();
  const VehicleDirectory directory(problem.vehicle_types);
  for (int index = 0; index < sketch.routes_size(); ++index) {
    plan.routes[index].lacks_reloads = lacks_trips(sketch.routes(index));
    find_vehicle(sketch.routes(index), directory, plan.routes[index]);
  }
  return plan;
}

Plan read_whole_sketch(const v1::Solution& sketch, const Problem& problem, const Path& root,
                       Findings& findings) {
  Plan plan = read_sketch(sketch, problem);
  SketchCheck check(problem, findings);
  for (int index = 0; index < sketch.routes_size(); ++index) {
    check.check_route(sketch.routes(index), plan.routes[index], root.field("routes", index));
  }
  return plan;
}

}  // namespace hpso::wire
