// A vehicle type has one shift, so a vehicle becomes a type for each of its shifts.
#pragma once

#include <vector>

#include "import/draft.h"

namespace hpso::cli {

// A vehicle as one row of the fleet has it.
struct Duty {
  Row row;
  Windows shifts;
  v1::VehicleType type;  // without a shift or breaks
};

// For the next of draft.vehicles. With several shifts, "T1" becomes "T1 2026-03-02" and so on.
void add_vehicle_types(const std::vector<Duty>& duties, InstanceDraft& draft);

// Lets the rules of customers and depots name each type of the vehicles that they name.
void name_types_for_vehicles(InstanceDraft& draft);

}  // namespace hpso::cli
