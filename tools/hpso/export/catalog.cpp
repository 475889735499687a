#include "export/catalog.h"

#include <stdexcept>

namespace hpso::output {
namespace {

template <class Items>
std::unordered_map<std::string_view, int> index_by_id(const Items& items) {
  std::unordered_map<std::string_view, int> index;
  for (int i = 0; i < items.size(); ++i) index.emplace(items[i].id(), i);
  return index;
}

int find_id(const std::unordered_map<std::string_view, int>& index, const std::string& id,
            const std::string& kind) {
  const auto found = index.find(id);
  if (found == index.end()) {
    throw std::invalid_argument("the plan does not match the instance, which has no " + kind +
                                " \"" + id + "\"");
  }
  return found->second;
}

}  // namespace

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
  return instance_->products(find_id(products_, id, "product"));
}

const v1::Depot& Catalog::depot(const std::string& id) const {
  return instance_->depots(find_id(depots_, id, "depot"));
}

const v1::Customer& Catalog::customer(const std::string& id) const {
  return instance_->customers(find_id(customers_, id, "customer"));
}

const v1::VehicleType& Catalog::vehicle_type(const std::string& id) const {
  return instance_->vehicle_types(find_id(vehicle_types_, id, "vehicle type"));
}

int Catalog::location(const std::string& id) const { return find_id(locations_, id, "location"); }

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

void Catalog::require_cargo(const v1::VehicleType& type,
                            const google::protobuf::RepeatedPtrField<v1::Load>& cargo) const {
  for (const v1::Load& load : cargo) {
    find_id(products_, load.product(), "product");
    if (load.compartment() < 0 || load.compartment() >= type.compartments_size()) {
      throw std::invalid_argument("the plan does not match the instance, whose vehicle type \"" +
                                  type.id() + "\" has no compartment with index " +
                                  std::to_string(load.compartment()));
    }
  }
}

void Catalog::require_names(const v1::Solution& plan) const {
  for (const v1::Route& route : plan.routes()) {
    const v1::VehicleType& type = vehicle_type(route.vehicle_type());
    for (const v1::Trip& trip : route.trips()) {
      if (!trip.depot().empty()) find_id(depots_, trip.depot(), "depot");
      require_cargo(type, trip.loads());
      for (const v1::Stop& stop : trip.stops()) {
        find_id(customers_, stop.customer(), "customer");
        require_cargo(type, stop.deliveries());
      }
    }
  }
  for (const v1::Shortfall& shortfall : plan.shortfalls()) {
    find_id(customers_, shortfall.customer(), "customer");
    find_id(products_, shortfall.product(), "product");
  }
}

}  // namespace hpso::output
