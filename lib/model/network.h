#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "model/units.h"

namespace hpso {

// A point in the plane (z is 0) or on the unit sphere. Either way, a nearer place has a shorter
// straight line, so one spatial index serves both.
struct Position {
  double x = 0;
  double y = 0;
  double z = 0;
};

// From degrees.
Position on_unit_sphere(double latitude, double longitude);

inline double straight_line(const Position& a, const Position& b) {
  const double dx = a.x - b.x;
  const double dy = a.y - b.y;
  const double dz = a.z - b.z;
  return std::sqrt(dx * dx + dy * dy + dz * dz);
}

// Holds from `start` until the next one starts.
struct TravelPeriod {
  Time start = 0;
  int network = 0;  // index into Problem::networks, whose durations hold
  double factor = 1;
};

// Travel between locations, from a matrix or computed from positions on demand.
struct Network {
  int size = 0;                     // the number of locations
  std::vector<Distance> distances;  // row-major, shortest paths applied; empty: computed
  std::vector<Time> durations;      // row-major; empty: distance / speed
  std::vector<Position> positions;  // used where `distances` is empty
  double sphere_radius = 0;         // 0: straight lines
  double detour_factor = 1;         // applied before rounding
  double rounding_scale = 0;        // 10 ^ decimals; 0: no rounding
  double rounding_nudge = 0;        // added before rounding down

  std::vector<TravelPeriod> periods = {};  // starts rise; `duration` holds before the first

  // Infinite where there is no link, and then so is the duration.
  [[nodiscard]] Distance distance(int from, int to) const {
    return distances.empty() ? computed_distance(from, to) : distances[cell(from, to)];
  }

  [[nodiscard]] Time duration(int from, int to, double speed) const {
    return durations.empty() ? distance(from, to) / speed : durations[cell(from, to)];
  }

  [[nodiscard]] std::size_t cell(int from, int to) const {
    return static_cast<std::size_t>(from) * static_cast<std::size_t>(size) +
           static_cast<std::size_t>(to);
  }

  [[nodiscard]] Distance computed_distance(int from, int to) const {
    return between(positions[from], positions[to]);
  }

  [[nodiscard]] Distance between(const Position& a, const Position& b) const {
    Distance length = straight_line(a, b);
    if (sphere_radius > 0) length = 2 * sphere_radius * std::asin(std::min(1.0, length / 2));
    length *= detour_factor;
    if (rounding_scale == 0) return length;
    // From 2^53 on a double is whole already. Below, the cast is a floor without a library call.
    const double scaled = length * rounding_scale + rounding_nudge;
    if (scaled >= 0x1p53) return length;
    const auto whole = static_cast<double>(static_cast<std::int64_t>(scaled));
    const bool on_the_edge = std::abs(scaled - whole - 0.5) >= 0.5 - scaled * 1e-15;
    return on_the_edge && sphere_radius == 0 ? carefully_rounded(a, b) : whole / rounding_scale;
  }

  // For a straight line whose last bit decides which way it rounds.
  [[nodiscard]] Distance carefully_rounded(const Position& a, const Position& b) const;

  // Appends a computed row to `distances`. Call it for every row in turn.
  void tabulate_row(int from);
};

}  // namespace hpso
