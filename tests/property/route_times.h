// The timetables of a single route in whole units of time, for the brute force.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"

namespace hpso::test {

// Stops that fill a tank or must keep apart are tried at each time up to this one.
inline constexpr int kLastTiedStart = 16;

struct Timetable {
  Time end = 0;
  Cost cost = 0;                 // of the route, but for cleaning
  std::vector<int> tied_starts;  // of those stops, in the route's order
};

bool is_tied(const Problem& problem, const Itinerary::Stop& stop);

// `cleaning` is per trip. Leaves out those that another beats. Without `all_rules`, breaks and the
// choice of `tied_starts` are ignored, which is quick and gives lower bounds.
std::vector<Timetable> timetables(const Problem& problem, const Itinerary::Route& route,
                                  const std::vector<Time>& cleaning, bool all_rules);

}  // namespace hpso::test
