#pragma once

#include <string>

#include "export/plan_facts.h"

namespace hpso::output {

// The plan as a FeatureCollection: a line per trip, and a point per depot and customer.
std::string plan_geojson(const PlanFacts& facts);

}  // namespace hpso::output
