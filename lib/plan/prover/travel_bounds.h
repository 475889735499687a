#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

#include "model/problem.h"

namespace hpso {

struct Travel {
  Distance distance = 0;
  Time duration = 0;
};

// Lower bounds on travel. A matrix, or rounding, can make the way through other stops shorter than
// the direct leg, or the only way.
class TravelBounds {
 public:
  explicit TravelBounds(const Problem& problem) : problem_(problem) {}

  // Both give the least that any route takes between two locations. One caches its answers by
  // origin, and the other by destination.
  Travel from_hub(const VehicleType& type, int hub, int to) { return bound(type, hub, to, true); }
  Travel to_hub(const VehicleType& type, int from, int hub) {
    return bound(type, hub, from, false);
  }

 private:
  Travel bound(const VehicleType& type, int hub, int other, bool outward);
  double least(int network, bool timed, int hub, int other, bool outward);
  [[nodiscard]] std::vector<double> search(const Network& network, bool timed, int hub,
                                           bool outward) const;

  const Problem& problem_;
  std::map<std::tuple<int, bool, int, bool>, std::vector<double>> known_;
  // Limits the time spent on shortfall reasons. Once these are used up, the bound is 0.
  std::int64_t legs_left_ = 6'000'000;
};

}  // namespace hpso
