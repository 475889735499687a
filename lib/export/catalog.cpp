#include "export/catalog.h"

#include "model/text.h"

namespace hpso::output {
namespace {

template <class Items>
std::unordered_map<std::string_view, int> index_by_id(const Items& items) {
  std::unordered_map<std::string_view, int> index;
  for (int i = 0; i < items.size(); ++i) index.emplace(items[i].id(), i);
  return index;
}

bool require_id(const std::unordered_map<std::string_view, int>& index, const std::string& id,
                const std::string& kind, const Path& path, wire::Findings& findings) {
  if (index.contains(id)) return true;
  if (findings.has_errors()) return false;
  findings.error(
      v1::Diagnostic::CODE_UNKNOWN_ID, path,
      "the plan does not match the instance, which has no " + kind + " " + in_quotes(id));
  return false;
}

}  // namespace

std::string compartment_name(const v1::VehicleType& type, int index) {
  const std::string& name = type.compartments(index).name();
  return name.empty() ? "#" + std::to_string(index + 1) : name;
}

std::string compartment_cell(const v1::VehicleType& type, int index) {
  const std::string number = std::to_string(index + 1);
  const std::string& name = type.compartments(index).name();
  const std::string& cell = name.empty() ? number : name;
  const auto namesakes = std::ranges::count(type.compartments(), cell, &v1::Compartment::name);
  return namesakes > (name.empty() ? 0 : 1) ? "#" + number : cell;
}

const v1::Demand* find_demand(const v1::Customer& customer, const std::string& product) {
  for (const v1::Demand& demand : customer.demands()) {
    if (demand.product() == product) return &demand;
  }
  return nullptr;
}

Catalog::Catalog(const v1::Instance& instance)
    : instance_(&instance),
      products_(index_by_id(instance.products())),
      locations_(index_by_id(instance.locations())),
      depots_(index_by_id(instance.depots())),
      customers_(index_by_id(instance.customers())),
      vehicle_types_(index_by_id(instance.vehicle_types())) {}

const v1::Product& Catalog::product(const std::string& id) const {
  return instance_->products(products_.at(id));
}

const v1::Depot& Catalog::depot(const std::string& id) const {
  return instance_->depots(depots_.at(id));
}

const v1::Customer& Catalog::customer(const std::string& id) const {
  return instance_->customers(customers_.at(id));
}

const v1::VehicleType& Catalog::vehicle_type(const std::string& id) const {
  return instance_->vehicle_types(vehicle_types_.at(id));
}

int Catalog::location(const std::string& id) const { return locations_.at(id); }

const std::string& Catalog::site_name(const std::string& id) const {
  if (customers_.contains(id)) return name_of(customer(id));
  return depots_.contains(id) ? name_of(depot(id)) : id;
}

int Catalog::location_or_home(const std::string& id, const v1::VehicleType& type) const {
  if (!id.empty()) return location(id);
  const bool at_first_depot = type.depot().empty() && !instance_->depots().empty();
  return location_of(at_first_depot ? instance_->depots(0) : depot(type.depot()));
}

std::vector<int> Catalog::path(const v1::Route& route, int trip) const {
  const v1::VehicleType& type = vehicle_type(route.vehicle_type());
  std::vector<int> path;
  const auto go_to = [&path](int place) {
    if (path.empty() || path.back() != place) path.push_back(place);
  };
  if (trip == 0) go_to(location_or_home(type.start_location(), type));
  const auto go_to_depot = [&](const v1::Trip& loading) {
    if (!loading.depot().empty()) go_to(location_of(depot(loading.depot())));
  };
  if (trip < route.trips_size()) {
    go_to_depot(route.trips(trip));
    for (const v1::Stop& stop : route.trips(trip).stops()) {
      go_to(location_of(customer(stop.customer())));
    }
  }
  if (trip + 1 < route.trips_size()) {
    go_to_depot(route.trips(trip + 1));
  } else if (!type.open_end()) {
    go_to(location_or_home(type.end_location(), type));
  }
  return path;
}

void Catalog::require_cargo(const v1::VehicleType& type, const wire::Repeated<v1::Load>& cargo,
                            const Path& owner, std::string_view field,
                            wire::Findings& findings) const {
  for (int i = 0; i < cargo.size(); ++i) {
    const Path path = owner.field(field, i);
    require_id(products_, cargo[i].product(), "product", path.field("product"), findings);
    const int compartment = cargo[i].compartment();
    if (findings.has_errors()) return;
    if (compartment >= 0 && compartment < type.compartments_size()) continue;
    findings.error(v1::Diagnostic::CODE_OUT_OF_RANGE, path.field("compartment"),
                   "the plan does not match the instance, whose vehicle type " +
                       in_quotes(type.id()) + " has no compartment with index " +
                       std::to_string(compartment));
  }
}

void Catalog::require_names(const v1::Solution& plan, wire::Findings& findings) const {
  const Path root("plan");
  for (int r = 0; r < plan.routes_size(); ++r) {
    const v1::Route& route = plan.routes(r);
    const Path at_route = root.field("routes", r);
    if (!require_id(vehicle_types_, route.vehicle_type(), "vehicle type",
                    at_route.field("vehicle_type"), findings)) {
      continue;
    }
    const v1::VehicleType& type = vehicle_type(route.vehicle_type());
    require_cargo(type, route.returned(), at_route, "returned", findings);
    for (int t = 0; t < route.trips_size(); ++t) {
      const v1::Trip& trip = route.trips(t);
      const Path at_trip = at_route.field("trips", t);
      if (!trip.depot().empty()) {
        require_id(depots_, trip.depot(), "depot", at_trip.field("depot"), findings);
      }
      require_cargo(type, trip.loads(), at_trip, "loads", findings);
      for (int s = 0; s < trip.stops_size(); ++s) {
        const Path path = at_trip.field("stops", s);
        require_id(customers_, trip.stops(s).customer(), "customer", path.field("customer"),
                   findings);
        require_cargo(type, trip.stops(s).deliveries(), path, "deliveries", findings);
      }
    }
  }
  for (int i = 0; i < plan.shortfalls_size(); ++i) {
    const v1::Shortfall& gap = plan.shortfalls(i);
    const Path path = root.field("shortfalls", i);
    require_id(customers_, gap.customer(), "customer", path.field("customer"), findings);
    require_id(products_, gap.product(), "product", path.field("product"), findings);
  }
  for (const v1::BrokenPromise& broken : plan.broken_promises()) {
    require_id(customers_, broken.promise().customer(), "customer", root.field("broken_promises"),
               findings);
  }
  for (const v1::SiloLevels& silo : plan.silos()) {
    require_id(depots_, silo.depot(), "depot", root.field("silos"), findings);
  }
}

}  // namespace hpso::output
