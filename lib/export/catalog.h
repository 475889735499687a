#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "wire/findings.h"
#include "wire/messages.h"

namespace hpso::output {

namespace v1 = wire::v1;

// "#2" unless it has a name.
std::string compartment_name(const v1::VehicleType& type, int index);

// For files that programs read: its name, or else its number. Where that would also fit another
// compartment, "#" and its number.
std::string compartment_cell(const v1::VehicleType& type, int index);

// Null if the customer has none.
const v1::Demand* find_demand(const v1::Customer& customer, const std::string& product);

// Finds what a plan names in its instance, which must outlive the catalog. Every id must be there.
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

  // What people call a depot or a customer.
  template <class Site>
  [[nodiscard]] const std::string& name_of(const Site& site) const {
    const std::string& name = place_of(site).name();
    return name.empty() ? site.id() : name;
  }
  // For the id of a customer or else of a depot; the id itself if it is neither.
  [[nodiscard]] const std::string& site_name(const std::string& id) const;

  // The locations that a trip passes: its depot, its stops, and then the next trip's depot or the
  // route's end. A first trip begins at the vehicle's start. Trip 0 of a route without trips is its
  // way from start to end.
  [[nodiscard]] std::vector<int> path(const v1::Route& route, int trip) const;

  // Reports the first id or compartment of the plan that does not exist. Rules are not checked.
  void require_names(const v1::Solution& plan, wire::Findings& findings) const;

 private:
  using Index = std::unordered_map<std::string_view, int>;

  [[nodiscard]] int location_or_home(const std::string& id, const v1::VehicleType& type) const;
  void require_cargo(const v1::VehicleType& type, const wire::Repeated<v1::Load>& cargo,
                     const Path& owner, std::string_view field, wire::Findings& findings) const;

  const v1::Instance* instance_;
  Index products_, locations_, depots_, customers_, vehicle_types_;
};

}  // namespace hpso::output
