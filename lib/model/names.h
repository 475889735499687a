// The one name under which people see a vehicle, a compartment or a site.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/problem.h"

namespace hpso {

// Its location's name, or else its id.
[[nodiscard]] const std::string& site_name(const Problem& problem, const Site& site);

// Its name, or else "#1" for the first and so on. It need not exist.
[[nodiscard]] std::string compartment_name(const VehicleType& type, int compartment);

struct Vehicle {
  int type = 0;
  int number = 0;

  auto operator<=>(const Vehicle&) const = default;
};

// Finds vehicles by name. It refers to the types, which must outlive it.
class VehicleDirectory {
 public:
  explicit VehicleDirectory(const std::vector<VehicleType>& types);

  // In the order of the types and numbers.
  [[nodiscard]] std::vector<Vehicle> find(std::string_view name) const;

  // The type whose vehicle would have this name by default, at some count; else kNone.
  [[nodiscard]] int type_suggested_by(std::string_view name) const;

 private:
  [[nodiscard]] std::vector<Vehicle> default_bearers(std::string_view name) const;

  const std::vector<VehicleType>& types_;
  std::map<std::string_view, int> type_of_id_;
  std::multimap<std::string_view, Vehicle> named_;
};

}  // namespace hpso
