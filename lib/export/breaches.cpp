#include "export/breaches.h"

#include <vector>

#include "display/words.h"
#include "export/plan_facts.h"
#include "model/path.h"

namespace hpso::output {
namespace {

using v1::Diagnostic;

// kNone unless the path has that list.
int index_of(std::string_view list, std::string_view path) {
  const std::size_t at = path.find(list);
  return at == std::string_view::npos ? kNone : indices_in(path.substr(at)).front();
}

std::string excess_text(const Diagnostic& violation, const PlanFacts& facts) {
  const v1::Units& units = facts.instance.units();
  const double excess = violation.excess();
  const std::string& path = violation.path();
  switch (violation.code()) {
    case Diagnostic::CODE_WRONG_TOTAL:
      return "";
    case Diagnostic::CODE_PAYLOAD:
    case Diagnostic::CODE_LOAD_LIMIT:
      return display::rounded_amount(excess, facts.weight_unit);
    case Diagnostic::CODE_FLEET:
      return display::plain_number(excess);
    case Diagnostic::CODE_VISITS:
      return path.ends_with("service_start") ? facts.clock.duration_text(excess)
                                             : display::plain_number(excess);
    case Diagnostic::CODE_ROUTE_LIMIT:
      return path.ends_with("end_time") ? facts.clock.duration_text(excess)
                                        : display::rounded_amount(excess, units.distance());
    case Diagnostic::CODE_TANK:
      return path.ends_with("service_start") ? facts.clock.duration_text(excess)
                                             : display::rounded_amount(excess, units.quantity());
    case Diagnostic::CODE_TIMING:
    case Diagnostic::CODE_TIME_WINDOW:
    case Diagnostic::CODE_BREAK:
    case Diagnostic::CODE_BERTH:
      return facts.clock.duration_text(excess);
    default:
      return display::rounded_amount(excess, units.quantity());
  }
}

}  // namespace

Breach locate_breach(const v1::Diagnostic& violation, const PlanFacts& facts) {
  const std::string& path = violation.path();
  Breach breach{violation.code(), violation.message(), path};
  if (violation.has_excess()) breach.excess = excess_text(violation, facts);
  std::vector<std::string> parts = {violation.vehicle()};
  std::string site = facts.catalog.site_name(violation.site());
  std::string compartment;
  breach.route = index_of("routes[", path);
  if (breach.route != kNone) {
    const v1::Route& route = facts.plan.routes(breach.route);
    const v1::VehicleType& type = facts.catalog.vehicle_type(route.vehicle_type());
    parts[0] = route.vehicle_name();
    // A locked trip or stop that is missing has a path too.
    if (const int trip = index_of("trips[", path); trip != kNone && trip < route.trips_size()) {
      breach.trip = trip;
      parts.push_back("trip " + std::to_string(trip + 1));
      const v1::Trip& planned = route.trips(trip);
      if (const int stop = index_of("stops[", path); stop != kNone && stop < planned.stops_size()) {
        breach.stop = stop;
        parts.push_back("stop " + std::to_string(stop + 1));
        site = facts.catalog.site_name(planned.stops(stop).customer());
      } else if (!planned.depot().empty() && planned.depot() == violation.site()) {
        site = facts.catalog.name_of(facts.catalog.depot(planned.depot()));
      }
    }
    if (violation.has_compartment() && violation.compartment() >= 0 &&
        violation.compartment() < type.compartments_size()) {
      breach.compartment = violation.compartment();
      compartment = "compartment " + compartment_name(type, breach.compartment);
    }
  }
  // The sentence often has them already.
  const auto unless_told = [&](const std::string& name) {
    return (" " + breach.message + " ").find(" " + name + " ") == std::string::npos ? name : "";
  };
  const std::string call =
      display::join_filled({display::join_filled(parts, ", "), unless_told(site)}, " at ");
  breach.place = display::join_filled({call, unless_told(compartment)}, ", ");
  return breach;
}

}  // namespace hpso::output
