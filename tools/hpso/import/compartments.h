// The columns of the fleet that are about compartments.
#pragma once

#include "import/draft.h"

namespace hpso::cli {

// Beside another column of sizes, small numbers under "compartments" are their count.
void classify_compartment_columns(Table& table);

bool has_row_per_compartment(const Table& table);
// Whether it may differ between the rows of one vehicle.
bool describes_a_compartment(Field field);

// Adds the row's compartments to the type.
void read_compartments(const Row& row, v1::VehicleType& type, InstanceDraft& draft);
// For a row without sizes: what it says of the cargo in the compartments that the type has.
void update_compartment_states(const Row& row, v1::VehicleType& type, InstanceDraft& draft);

}  // namespace hpso::cli
