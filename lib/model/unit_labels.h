#pragma once

#include <string>

#include "display/clock.h"

namespace hpso {

// How messages for people write figures. It changes no result.
struct UnitLabels {
  std::string quantity;
  std::string distance;
  std::string time;
  std::string currency;
  std::string weight;
  display::Clock clock;
};

}  // namespace hpso
