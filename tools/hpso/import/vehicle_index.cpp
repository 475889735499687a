#include "import/vehicle_index.h"

#include <algorithm>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// Takes `ending` off the id, if it is there. A 0 in it stands for one or more digits.
void remove_ending(std::string_view& id, std::string_view ending) {
  std::string_view rest = id;
  for (; !ending.empty(); ending.remove_suffix(1)) {
    const std::size_t digits = rest.size() - (rest.find_last_not_of("0123456789") + 1);
    if (ending.back() == '0' ? digits == 0 : !rest.ends_with(ending.back())) return;
    rest.remove_suffix(ending.back() == '0' ? digits : 1);
  }
  if (!rest.empty()) id = rest;
}

}  // namespace

int count_of(const v1::VehicleType& type) { return type.has_count() ? type.count() : 1; }

std::string name_of_vehicle(const v1::VehicleType& type, int number) {
  if (number >= 0 && number < type.vehicle_names_size() && !type.vehicle_names(number).empty())
    return type.vehicle_names(number);
  return count_of(type) > 1 ? type.id() + " " + std::to_string(number + 1) : type.id();
}

std::string fleet_id(std::string_view type_id) {
  while (type_id.ends_with('+') && type_id.find('#') != std::string_view::npos)
    type_id.remove_suffix(1);
  for (const std::string_view ending : {"#0", " 0:0", " 0-0-0", " day 0"})
    remove_ending(type_id, ending);
  return std::string(type_id);
}

VehicleIndex::VehicleIndex(const v1::Instance& instance) : instance_(instance) {
  for (int i = 0; i < instance.vehicle_types_size(); ++i) {
    const v1::VehicleType& type = instance.vehicle_types(i);
    // A vehicle that is out of service can still be named.
    for (int number = 0; number < std::max(1, std::min(type.vehicle_names_size(), count_of(type)));
         ++number)
      names_[fold(name_of_vehicle(type, number))].push_back({i, number});
    types_.emplace(fold(type.id()), i);
    if (fleet_id(type.id()) != type.id()) types_.emplace(fold(fleet_id(type.id())), i);
  }
}

std::vector<VehicleRef> VehicleIndex::find(std::string_view name) const {
  const std::string key = fold(name);
  if (names_.contains(key)) return names_.at(key);
  std::vector<VehicleRef> found;
  for (auto [entry, last] = types_.equal_range(key); entry != last; ++entry) {
    if (count_of(instance_.vehicle_types(entry->second)) > 1) return {};
    found.push_back({entry->second, 0});
  }
  const std::size_t space = key.rfind(' ');
  const std::string digits = key.substr(space + 1);
  if (!found.empty() || space == std::string::npos || !all_digits(digits) || digits.size() > 9)
    return found;
  const int number = std::stoi(digits) - 1;
  for (auto [entry, last] = types_.equal_range(key.substr(0, space)); entry != last; ++entry) {
    const v1::VehicleType& type = instance_.vehicle_types(entry->second);
    // Where vehicles have names, their numbers may have changed since.
    if (number >= type.vehicle_names_size() && number < count_of(type))
      found.push_back({entry->second, number});
  }
  return found;
}

std::vector<VehicleRef> VehicleIndex::at(std::vector<VehicleRef> vehicles, const Span& span) const {
  if (vehicles.size() < 2) return vehicles;
  std::erase_if(vehicles, [&](VehicleRef vehicle) {
    const Span shift = span_of(instance_.vehicle_types(vehicle.type).shift());
    return shift.start > span.end || shift.end < span.start;
  });
  return vehicles;
}

std::string VehicleIndex::name(VehicleRef vehicle) const {
  return name_of_vehicle(instance_.vehicle_types(vehicle.type), vehicle.number);
}

std::string VehicleIndex::not_found(std::string_view name) const {
  if (const auto type = types_.find(fold(name)); type != types_.end())
    return quote(name) + " is a type of several vehicles; name one, as in " +
           quote(this->name({type->second, 0}));
  std::vector<std::string> names;
  for (const auto& [key, vehicles] : names_) names.push_back(this->name(vehicles[0]));
  return quote(name) + " is not in the fleet" + suggestion(name, names);
}

}  // namespace hpso::cli
