#include "model/names.h"

#include <charconv>

namespace hpso {

const std::string& site_name(const Problem& problem, const Site& site) {
  const std::vector<std::string>& names = problem.location_names;
  return names.empty() || names[site.location].empty() ? site.id : names[site.location];
}

std::string compartment_name(const VehicleType& type, int compartment) {
  const std::vector<std::string>& names = type.compartment_names;
  const bool has_name =
      compartment >= 0 && compartment < std::ssize(names) && !names[compartment].empty();
  return has_name ? names[compartment] : std::string("#").append(std::to_string(compartment + 1LL));
}

VehicleDirectory::VehicleDirectory(const std::vector<VehicleType>& types) : types_(types) {
  for (int type = 0; type < std::ssize(types); ++type) {
    type_of_id_.emplace(types[type].id, type);
    for (int number = 0; number < std::ssize(types[type].names); ++number) {
      const std::string& name = types[type].names[number];
      if (!name.empty()) named_.emplace(name, Vehicle{type, number});
    }
  }
}

// They need not exist, nor go by that name.
std::vector<Vehicle> VehicleDirectory::default_bearers(std::string_view name) const {
  std::vector<Vehicle> bearers;
  if (const auto alone = type_of_id_.find(name); alone != type_of_id_.end()) {
    bearers.push_back({alone->second, 0});
  }
  const std::size_t space = name.rfind(' ');
  if (space == std::string_view::npos) return bearers;
  const auto type = type_of_id_.find(name.substr(0, space));
  int ordinal = 0;
  const char* const end = name.data() + name.size();
  const bool is_number = std::from_chars(name.data() + space + 1, end, ordinal).ptr == end;
  if (type != type_of_id_.end() && is_number && ordinal > 0) {
    bearers.push_back({type->second, ordinal - 1});
  }
  return bearers;
}

std::vector<Vehicle> VehicleDirectory::find(std::string_view name) const {
  std::vector<Vehicle> found = default_bearers(name);
  std::erase_if(found, [&](const Vehicle& vehicle) {
    const VehicleType& type = types_[vehicle.type];
    return vehicle.number >= type.count || type.name_of(vehicle.number) != name;
  });
  for (auto [entry, end] = named_.equal_range(name); entry != end; ++entry) {
    found.push_back(entry->second);
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

int VehicleDirectory::type_suggested_by(std::string_view name) const {
  const std::vector<Vehicle> bearers = default_bearers(name);
  return bearers.empty() ? kNone : bearers.front().type;
}

}  // namespace hpso
