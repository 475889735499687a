// Finds the instance's locations in the answer of a routing server.
#pragma once

#include <vector>

#include "import/draft.h"
#include "routing/road_matrix.h"

namespace hpso::cli {

// Along a great circle.
double metres_between(const v1::LatLng& a, const v1::LatLng& b);

// Gives the instance the units that the answer needs, unless it has them.
void adopt_road_units(const RoadMatrix& roads, UnitBook& units);

// Fills those of the network's tables that are still empty. `sites` are the instance's locations.
// Throws BadInput if the answer is for other places.
void add_road_matrix(const RoadMatrix& roads, const std::vector<const Site*>& sites,
                     v1::Network& network, InstanceDraft& draft);

}  // namespace hpso::cli
