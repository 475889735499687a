// The fleet table, with a row per vehicle type, per shift or per compartment.
#pragma once

#include <vector>

#include "import/draft.h"
#include "import/shifts.h"

namespace hpso::cli {

// After the orders. draft.vehicles has the table's ids already.
void read_fleet(Table& table, InstanceDraft& draft);

// What read_fleet() makes the types of: the rows of each of draft.vehicles.
std::vector<std::vector<Duty>> read_duties(Table& table, InstanceDraft& draft);
// A row's sites, speeds, limits and costs. Leaves what it does not give as it is.
void read_vehicle_terms(const Row& row, v1::VehicleType& type, InstanceDraft& draft);
bool gives_end_of_shift(const Row& row);
void take_out_of_service(v1::VehicleType& type);

}  // namespace hpso::cli
