// Finds an instance's vehicles by what people call them.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "import/calendar.h"

namespace hpso::cli {

struct VehicleRef {
  int type, number;

  auto operator<=>(const VehicleRef&) const = default;
};

int count_of(const v1::VehicleType& type);
std::string name_of_vehicle(const v1::VehicleType& type, int number);
// What a row of the fleet calls the type: its id without the day that an import adds, or the number
// that advancing does. "rigid" for "rigid 2026-03-02#2".
std::string fleet_id(std::string_view type_id);

// The instance must outlive it.
class VehicleIndex {
 public:
  explicit VehicleIndex(const v1::Instance& instance);

  // By its name, in any letter case; or else by its type's id or fleet_id() and, unless it is the
  // only one, its number. There are several if the name is that of a vehicle with several shifts.
  [[nodiscard]] std::vector<VehicleRef> find(std::string_view name) const;
  // Those whose shifts meet the span, if there are several.
  [[nodiscard]] std::vector<VehicleRef> at(std::vector<VehicleRef> vehicles,
                                           const Span& span) const;
  [[nodiscard]] std::string name(VehicleRef vehicle) const;
  // The cause of an error, with a suggestion.
  [[nodiscard]] std::string not_found(std::string_view name) const;

 private:
  const v1::Instance& instance_;
  // By folded text.
  std::map<std::string, std::vector<VehicleRef>> names_;
  std::multimap<std::string, int> types_;
};

}  // namespace hpso::cli
