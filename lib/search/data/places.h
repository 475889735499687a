#pragma once

#include <vector>

#include "model/network.h"

namespace hpso::search {

// The search's own numbers for locations. Neighbours get close numbers where positions are known,
// so that a step reads few cache lines of a distance table.
struct Places {
  explicit Places(const Network& network);

  std::vector<int> of_location;
  std::vector<int> locations;
};

}  // namespace hpso::search
