#include "plan/timetable.h"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace hpso {
namespace {

// Any start in [earliest, latest] brings the vehicle to the current point after `elapsed`.
struct StartRange {
  Time earliest = 0;
  Time latest = 0;
  Time elapsed = 0;

  [[nodiscard]] Time soonest_now() const { return earliest + elapsed; }
};

// By rising start. There are at most as many as the route has windows, and mostly one.
using StartRanges = std::vector<StartRange>;

void add_range(const StartRange& range, StartRanges& ranges) {
  // An earlier start that gets no further by now has only waited.
  while (!ranges.empty() && ranges.back().latest <= range.earliest &&
         ranges.back().soonest_now() >= range.soonest_now()) {
    ranges.pop_back();
  }
  ranges.push_back(range);
}

StartRange within(const TimeWindow& window, StartRange range) {
  if (range.latest + range.elapsed < window.start) {
    return {range.latest, range.latest, window.start - range.latest};
  }
  range.earliest = std::clamp(window.start - range.elapsed, range.earliest, range.latest);
  range.latest = std::clamp(window.end - range.elapsed, range.earliest, range.latest);
  return range;
}

void pass_windows(std::span<const TimeWindow> windows, StartRanges& ranges, StartRanges& spare) {
  if (windows.empty()) return;
  spare.clear();
  for (const StartRange& range : ranges) {
    auto window = std::partition_point(windows.begin(), windows.end(), [&](const TimeWindow& w) {
      return !keeps_limit(range.soonest_now(), w.end);
    });
    for (; window != windows.end(); ++window) {
      add_range(within(*window, range), spare);
      if (range.latest + range.elapsed <= window->end) break;
    }
  }
  ranges.swap(spare);
}

void spend(Time time, StartRanges& ranges) {
  if (time == kInfinity) ranges.clear();
  for (StartRange& range : ranges) range.elapsed += time;
}

// The end of the last voyage at which makespan and paid time cost least together.
Time cheapest_makespan(std::span<const Voyage> voyages,
                       const std::vector<std::vector<TimingOption>>& options, Cost makespan_cost) {
  if (makespan_cost == 0) return kInfinity;
  Time soonest = -kInfinity;
  std::vector<std::pair<Time, Cost>> savings;  // what a voyage gains if it may end that late
  for (std::size_t voyage = 0; voyage < voyages.size(); ++voyage) {
    const std::vector<TimingOption>& own = options[voyage];
    soonest = std::max(soonest, own.front().end());
    for (std::size_t option = 1; option < own.size(); ++option) {
      const Time shorter = own[option - 1].duration - own[option].duration;
      savings.emplace_back(own[option].end(), shorter * voyages[voyage].type->cost_per_time);
    }
  }
  std::sort(savings.begin(), savings.end());

  Time best = soonest;
  Cost best_gain = 0;
  Cost saved = 0;
  for (const auto& [end, saving] : savings) {
    saved += saving;
    const Time makespan = std::max(soonest, end);
    const Cost gain = saved - makespan_cost * (makespan - soonest);
    if (gain > best_gain) std::tie(best, best_gain) = std::pair(makespan, gain);
  }
  return best;
}

}  // namespace

Leg leg_between(const Problem& problem, const VehicleType& type, int from, int to) {
  if (to == kNone) return {};
  const Network& network = problem.networks[type.network];
  return {network.distance(from, to), network.duration(from, to, type.speed)};
}

Distance Voyage::distance() const {
  Distance total = 0;
  for (const Call& call : calls) total += call.approach.distance;
  return total + last_leg.distance;
}

Voyage voyage_of(const Problem& problem, const Itinerary::Route& route) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  Voyage voyage;
  voyage.type = &type;
  int here = type.start_location;
  const auto call_at = [&](const Site& site, Quantity quantity) {
    voyage.calls.push_back(
        {leg_between(problem, type, here, site.location), &site, site.handling_time(quantity)});
    here = site.location;
  };
  for (const Itinerary::Trip& trip : route.trips) {
    const Depot& depot = problem.depots[trip.depot];
    const std::size_t loading = voyage.calls.size();
    call_at(depot, 0);
    Quantity loaded = 0;
    for (const Itinerary::Stop& stop : trip.stops) {
      const Customer& customer = problem.customers[stop.customer];
      Quantity dropped = 0;
      for (const Itinerary::Drop& drop : stop.drops) dropped += drop.quantity;
      call_at(customer, dropped);
      loaded += dropped;
      Time& release = voyage.calls[loading].release;
      release = std::max(release, customer.release_time);
    }
    voyage.calls[loading].handling = depot.handling_time(loaded);
  }
  voyage.last_leg = leg_between(problem, type, here, type.end_location);
  return voyage;
}

std::vector<TimingOption> timing_options(const Voyage& voyage) {
  const VehicleType& type = *voyage.type;
  StartRanges ranges = {{type.shift.start, std::max(type.shift.start, type.shift.end), 0}};
  StartRanges spare;
  for (const Voyage::Call& call : voyage.calls) {
    spend(call.approach.duration, ranges);
    pass_windows(call.site->windows, ranges, spare);
    spend(call.handling, ranges);
    const TimeWindow released = {call.release, kInfinity};
    if (call.release > type.shift.start) pass_windows({&released, 1}, ranges, spare);
  }
  spend(voyage.last_leg.duration, ranges);

  std::vector<TimingOption> options;
  for (const StartRange& range : ranges) {
    const TimingOption option = {range.earliest, range.elapsed};
    if (!keeps_limit(option.end(), type.shift.end)) continue;
    // A duration is only as precise as the clock readings that it lies between.
    if (!keeps_limit(option.duration - 1e-14 * option.end(), type.max_duration)) continue;
    if (!options.empty() && keeps_limit(options.back().duration, option.duration)) continue;
    while (!options.empty() && keeps_limit(option.end(), options.back().end())) options.pop_back();
    options.push_back(option);
  }
  return options;
}

std::vector<Time> cheapest_starts(std::span<const Voyage> voyages, Cost makespan_cost) {
  std::vector<std::vector<TimingOption>> options;
  for (const Voyage& voyage : voyages) {
    std::vector<TimingOption>& own = options.emplace_back(timing_options(voyage));
    if (own.empty()) throw std::logic_error("a route of " + voyage.type->id + " cannot be timed");
    if (voyage.type->cost_per_time == 0) own.resize(1);
  }
  const Time makespan = cheapest_makespan(voyages, options, makespan_cost);
  std::vector<Time> starts;
  for (std::vector<TimingOption>& own : options) {
    while (own.size() > 1 && own.back().end() > makespan) own.pop_back();
    starts.push_back(own.back().start);
  }
  return starts;
}

Time service_start(const Site& site, Time arrival) {
  // Times are added up in another order here, which must not lose a window that the option counted
  // on. Hence twice the allowance.
  const auto window = std::partition_point(
      site.windows.begin(), site.windows.end(),
      [&](const TimeWindow& w) { return arrival > w.end + 2 * rounding_allowance(w.end); });
  return window == site.windows.end() ? arrival : std::max(arrival, window->start);
}

}  // namespace hpso
