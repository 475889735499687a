#include "model/network.h"

#include <numbers>

namespace hpso {

Position on_unit_sphere(double latitude, double longitude) {
  constexpr double kRadiansPerDegree = std::numbers::pi / 180;
  const double north = latitude * kRadiansPerDegree;
  const double east = longitude * kRadiansPerDegree;
  return {std::cos(north) * std::cos(east), std::cos(north) * std::sin(east), std::sin(north)};
}

Distance Network::carefully_rounded(const Position& a, const Position& b) const {
  const Distance length = std::hypot(a.x - b.x, a.y - b.y) * detour_factor;
  return std::floor(length * rounding_scale + rounding_nudge) / rounding_scale;
}

void Network::tabulate_row(int from) {
  distances.reserve(cell(size, 0));
  for (int to = 0; to < size; ++to) distances.push_back(computed_distance(from, to));
}

}  // namespace hpso
