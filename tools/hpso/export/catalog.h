#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// Null if the customer has none.
const v1::Demand* find_demand(const v1::Customer& customer, const std::string& product);

// Finds what a plan names in its instance, which must outlive the catalog. An id that is not there
// throws std::invalid_argument.
class Catalog {
 public:
  explicit Catalog(const v1::Instance& instance);

  [[nodiscard]] const v1::Product& product(const std::string& id) const;
  [[nodiscard]] const v1::Depot& depot(const std::string& id) const;
  [[nodiscard]] const v1::Customer& customer(const std::string& id) const;
  [[nodiscard]] const v1::VehicleType& vehicle_type(const std::string& id) const;

  // Indices into Instance.locations.
  [[nodiscard]] int location(const std::string& id) const;
  template <class Site>
  [[nodiscard]] int location_of(const Site& site) const {
    return location(site.location().empty() ? site.id() : site.location());
  }

  template <class Site>
  [[nodiscard]] const v1::Location& place_of(const Site& site) const {
    return instance_->locations(location_of(site));
  }

  // The locations that a trip passes: its depot, its stops, and then the next trip's depot or the
  // route's end. A first trip begins at the vehicle's start. Trip 0 of a route without trips is its
  // way from start to end.
  [[nodiscard]] std::vector<int> path(const v1::Route& route, int trip) const;

  // Throws unless every id and compartment of the plan exists. Rules are not checked.
  void require_names(const v1::Solution& plan) const;

 private:
  using Index = std::unordered_map<std::string_view, int>;

  [[nodiscard]] int location_or_home(const std::string& id, const v1::VehicleType& type) const;
  void require_cargo(const v1::VehicleType& type,
                     const google::protobuf::RepeatedPtrField<v1::Load>& cargo) const;

  const v1::Instance* instance_;
  Index products_, locations_, depots_, customers_, vehicle_types_;
};

}  // namespace hpso::output
