// Edits that the moves of whole trips and routes share.
#pragma once

#include "search/working/working_solution.h"

namespace hpso::search {

// The trip's own depot if the vehicle may load there, and otherwise its nearest.
[[nodiscard]] int depot_for(const SearchData& data, const Trip& trip, const VehicleData& vehicle);

void use_allowed_depot(WorkingSolution& plan, int trip);

// Gives a route to another vehicle type, with depots that it may use.
void assign_vehicle(WorkingSolution& plan, int route, int vehicle);

// Whether a vehicle type may take over a route, however many of it are spare.
[[nodiscard]] bool can_take_over(const SearchData& data, int vehicle, const Route& route);

}  // namespace hpso::search
