// What follows from a route's own times and loads. Its ids must exist and its numbers be finite.
#pragma once

#include <vector>

#include "model/problem.h"
#include "plan/itinerary.h"
#include "plan/plan.h"
#include "plan/timetable.h"

namespace hpso {

// A missing link counts as no way at all.
struct RouteTrace {
  // For a loading or a stop.
  struct Stay {
    int trip = 0;
    int stop = kNone;  // kNone: the loading
    int location = 0;
    Leg approach;
    Time arrival = 0;
    Time begin = 0;
    Time departure = 0;
  };

  std::vector<Stay> calls;
  Leg last_leg;
  std::vector<TimeWindow> driving;  // in order of time
};

[[nodiscard]] RouteTrace trace_route(const Problem& problem, const Plan::Route& route);

// Calls `visit(location, call, start)` for each loading and stop. `call` is the trip or the stop.
template <class Route, class Visit>
void for_each_call(const Problem& problem, Route& route, Visit visit) {
  for (auto& trip : route.trips) {
    if (trip.depot != kNone) visit(problem.depots[trip.depot].location, trip, trip.load_start);
    for (auto& stop : trip.stops) {
      visit(problem.customers[stop.customer].location, stop, stop.service_start);
    }
  }
}

// With its vehicle and stowage, but without windows on its stops, or what was not ordered.
[[nodiscard]] Itinerary::Route itinerary_of(const Problem& problem, const Plan::Route& route);
[[nodiscard]] Itinerary::Stop itinerary_of(const Problem& problem, const Plan::Stop& stop);

}  // namespace hpso
