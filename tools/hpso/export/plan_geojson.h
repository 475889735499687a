#pragma once

#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// Whether plan_geojson can draw this instance: ask before a long solve.
bool has_coordinates(const v1::Instance& instance);

// The plan as a FeatureCollection: a line per trip, and a point per depot and customer. Throws
// std::invalid_argument without coordinates, or if the plan names something that the instance
// lacks.
std::string plan_geojson(const v1::Instance& instance, const v1::Solution& plan);

}  // namespace hpso::output
