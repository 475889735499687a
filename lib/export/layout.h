#pragma once

#include <vector>

#include "export/catalog.h"

namespace hpso::output {

// Where to draw each of Instance.locations, with y pointing up.
struct Layout {
  enum class Source { kPoints, kLatLng, kDistances };
  struct Spot {
    double x = 0;
    double y = 0;
  };

  Source source = Source::kPoints;
  std::vector<Spot> spots;
};

// Uses coordinates where the locations have them, and places the others so that the straight lines
// between them match the distance matrix as well as a plane allows. From kLatLng, spots are in
// kilometres.
Layout lay_out(const v1::Instance& instance);

}  // namespace hpso::output
