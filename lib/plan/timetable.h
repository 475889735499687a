// When a route can run. With several windows a later start may wait less but end later, so a route
// has a few options, and the makespan cost ties the routes' choices together.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso {

// Above the slack of the searches and below that of the checker.
inline double rounding_allowance(double limit) { return 1e-6 + 1e-12 * std::abs(limit); }

inline bool keeps_limit(double value, double limit) {
  return value < kInfinity && value <= limit + rounding_allowance(limit);
}

struct Leg {
  Distance distance = 0;
  Time duration = 0;
};

// No leg at all if `to` is kNone, as at an open end.
Leg leg_between(const Problem& problem, const VehicleType& type, int from, int to);

// A route as the clock sees it.
struct Voyage {
  // A loading or a stop.
  struct Call {
    Leg approach;
    const Site* site = nullptr;
    Time handling = 0;
    Time release = -kInfinity;  // it may not leave earlier
  };

  const VehicleType* type = nullptr;
  std::vector<Call> calls;
  Leg last_leg;

  [[nodiscard]] Distance distance() const;
};

Voyage voyage_of(const Problem& problem, const Itinerary::Route& route);

struct TimingOption {
  Time start = 0;
  Time duration = 0;

  [[nodiscard]] Time end() const { return start + duration; }
};

// The starts that keep all windows, the shift and `max_duration`, and that no other beats on both
// end and duration. The earliest end comes first and the shortest duration last. Empty: none does.
std::vector<TimingOption> timing_options(const Voyage& voyage);

// A start for each voyage, at the least cost of time and makespan. A voyage whose time is free ends
// as early as it can, and starts as late as that allows. Throws std::logic_error if one has none.
std::vector<Time> cheapest_starts(std::span<const Voyage> voyages, Cost makespan_cost);

// When service begins at a site that a timing option reaches at `arrival`.
Time service_start(const Site& site, Time arrival);

}  // namespace hpso
