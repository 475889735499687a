#include "plan/prover/lone_trip.h"

#include <algorithm>
#include <cmath>

#include "plan/berths.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

// One break may serve several rules, so only the most demanding rule counts.
Time least_break_time(const VehicleType& type, Time driving, Time work) {
  Time least = 0;
  for (const BreakRule& rule : type.break_rules) {
    if (rule.window) continue;
    const double stretches = rule.max_driving < kInfinity ? (rule.used + driving) / rule.max_driving
                                                          : (rule.used + work) / rule.max_work;
    least = std::max(least, (std::ceil(stretches * (1 - 1e-6)) - 1) * rule.duration);
  }
  return least;
}

}  // namespace

Time first_opening(const Site& site, Time arrival, Time work) {
  if (site.windows.empty()) return arrival;
  const Time inside = site.finish_in_window ? work : 0;
  auto window =
      std::partition_point(site.windows.begin(), site.windows.end(),
                           [&](const TimeWindow& w) { return !may_keep(arrival, w.end); });
  for (; window != site.windows.end(); ++window) {
    const Time begin = std::max(arrival, window->start);
    if (may_keep(begin + inside, window->end)) return begin;
  }
  return kInfinity;
}

bool has_time_to_call(const Problem& problem, const VehicleType& type, const Site& site,
                      Quantity quantity, Time earliest, int next_location) {
  if (problem.location_rules.empty()) return true;
  const Time work = site.handling_time(quantity);
  const std::span<const TimeWindow> exits =
      departure_windows(problem, site.location, next_location);
  const Time last = std::min(type.shift.end, exits.empty() ? kInfinity : exits.back().end);
  if (may_keep(work, 0)) return may_keep(first_opening(site, earliest, work), last);
  bool found = false;
  BerthUse(problem.location_rules[site.location])
      .for_each_gap(earliest, [&](const TimeWindow& gap) {
        found = may_keep(first_opening(site, std::max(earliest, gap.start), work) + work,
                         std::min(gap.end, last));
        return !found;
      });
  return found;
}

LoneTrip::LoneTrip(const Problem& problem, const VehicleType& type, const Depot* depot,
                   const Customer& customer, Quantity drop, TravelBounds* bounds)
    : type_(type) {
  const Network& network = problem.networks[type.network];
  int here = type.start_location;
  Time driving = 0;
  Time elapsed = 0;
  const auto call_at = [&](int to, const Site* site, Time release) {
    Travel leg;
    if (to != kNone && bounds == nullptr) {
      const double speed = site == &customer ? type.speed : type.empty_speed.value_or(type.speed);
      const TrafficLeg traffic{problem.networks.data(), type.network, here, to, speed};
      leg = {network.distance(here, to), traffic.least_duration()};
    } else if (to != kNone) {
      leg = site == nullptr ? bounds->to_hub(type, here, to) : bounds->from_hub(type, here, to);
    }
    if (to != kNone && to != here && !problem.access.empty())
      leg.duration += problem.access[to].time;
    distance_ += leg.distance;
    driving += leg.duration;
    elapsed += leg.duration;
    const Time work = site == nullptr ? 0 : site->handling_time(drop);
    calls_.push_back(
        {{leg.duration, site, work}, release, elapsed + least_break_time(type, driving, elapsed)});
    elapsed += work;
    here = to;
  };
  if (depot != nullptr) call_at(depot->location, depot, customer.release_time);
  call_at(customer.location, &customer, 0);
  call_at(type.end_location, nullptr, 0);
}

LoneTrip::Timing LoneTrip::timing_from(Time start) const {
  Timing timing{start, start};
  for (const LeastCall& call : calls_) {
    timing.end = std::max(timing.end + call.travel, start + call.least_elapsed);
    if (call.site == nullptr) break;
    timing.drop = first_opening(*call.site, timing.end, call.handling);
    timing.end = std::max(timing.drop + call.handling, call.release);
  }
  return timing;
}

bool LoneTrip::keeps_max_duration(Time start) const {
  if (start < type_.shift.start || start == kInfinity) return false;
  const Time end = timing_from(start).end;
  return may_keep(end, type_.shift.end) && may_keep(end, start + type_.max_duration);
}

std::optional<Time> LoneTrip::earliest_drop() const {
  const Timing earliest = timing_from(type_.shift.start);
  if (!may_keep(earliest.end, type_.shift.end)) return std::nullopt;
  bool fits = keeps_max_duration(type_.shift.start);
  if (type_.under_way) return fits ? std::optional(earliest.drop) : std::nullopt;
  // A later start only waits less, until it misses a window. So the shortest route starts where a
  // wait ends, or just in time for the end of a window or of the shift.
  for (const LeastCall& call : calls_) {
    const auto try_arrival = [&](Time time) {
      fits = fits || keeps_max_duration(time - call.least_elapsed);
    };
    if (call.site == nullptr) {
      try_arrival(type_.shift.end);
      break;
    }
    try_arrival(call.release);
    for (const TimeWindow& window : call.site->windows) {
      if (fits) break;
      try_arrival(window.start);
      try_arrival(window.end - (call.site->finish_in_window ? call.handling : 0));
    }
  }
  return fits ? std::optional(earliest.drop) : std::nullopt;
}

}  // namespace hpso
