// When the routes of a plan run. A later start may cost a route less but end it later, so it has a
// few options, and the makespan cost ties the routes' choices together.
#pragma once

#include <span>
#include <vector>

#include "model/problem.h"
#include "plan/booking_scheduler.h"
#include "plan/itinerary.h"

namespace hpso {

struct Leg {
  Distance distance = 0;
  Time duration = 0;  // with the access time; before the first period, if there is `traffic`
  Cost access_cost = 0;
  Cost distance_cost = 0;
  TrafficLeg traffic = {};
};

// No leg at all if `to` is kNone, as at an open end. A leg is laden if it leads to a stop.
Leg leg_between(const Problem& problem, const VehicleType& type, int from, int to, bool is_laden);

// When a vehicle may leave after a call at `from`. Empty: always.
std::span<const TimeWindow> departure_windows(const Problem& problem, int from, int to);

// The loadings and stops of a route, with what is needed to time them.
struct RouteCalls {
  // A loading or a stop.
  struct SiteCall : Call {
    Leg approach;  // stands for the travel and the traffic, until the calls are scheduled
    const Customer* customer = nullptr;  // of a stop
    Time release = -kInfinity;           // it may not leave earlier
    std::span<const TimeWindow> departure_windows = {};
  };

  const VehicleType* type = nullptr;
  std::vector<SiteCall> calls;
  Leg last_leg;

  [[nodiscard]] Distance distance() const;
  // What RouteScheduler takes: each call, a wait after those that may need one, and the end.
  [[nodiscard]] std::vector<Call> scheduled_calls() const;
  [[nodiscard]] bool may_wait_after(const SiteCall& call) const {
    return call.release > type->shift.start || !call.departure_windows.empty();
  }
  // What the loadings of these trips, which have the same calls, take from silos.
  [[nodiscard]] std::vector<SiloNeed> silo_needs(const Problem& problem,
                                                 std::span<const Plan::Trip> trips) const;
  // Gives a route with the same calls the times of the scheduled ones.
  void write_times(RouteTimes times, Plan::Route& route) const;
};

// `cleaning_times` has one entry per trip, or none.
RouteCalls calls_of(const Problem& problem, const Itinerary::Route& route,
                    std::span<const Time> cleaning_times = {});
RouteCalls calls_of(const Problem& problem, const Plan::Route& route);

// As RouteScheduler::options. Empty: no valid timing was found, which is a proof only for a
// vehicle without break rules.
std::vector<TimingOption> timing_options(const RouteCalls& route_calls, Cost makespan_cost = 0);

// Chooses an option for each route so that their costs and that of the makespan are least together.
// The makespan is at least `least_makespan`. Every route must have an option.
std::vector<std::size_t> cheapest_options(std::span<const std::vector<TimingOption>> options,
                                          Cost makespan_cost, Time least_makespan);

}  // namespace hpso
