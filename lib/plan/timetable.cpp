#include "plan/timetable.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace hpso {
namespace {

// The end of the last route at which the makespan and the routes cost least together.
Time cheapest_makespan(std::span<const std::vector<TimingOption>> options, Cost makespan_cost,
                       Time soonest) {
  if (makespan_cost == 0) return kInfinity;
  std::vector<std::pair<Time, Cost>> savings;  // what a route gains if it may end that late
  for (const std::vector<TimingOption>& own : options) {
    soonest = std::max(soonest, own.front().end);
    for (std::size_t option = 1; option < own.size(); ++option) {
      savings.emplace_back(own[option].end, own[option - 1].cost - own[option].cost);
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

Leg leg_between(const Problem& problem, const VehicleType& type, int from, int to, bool is_laden) {
  if (to == kNone) return {};
  const Network& network = problem.networks[type.network];
  const Access access = problem.access.empty() || from == to ? Access{} : problem.access[to];
  const double speed = is_laden ? type.speed : type.empty_speed.value_or(type.speed);
  const Cost rate = is_laden ? type.cost_per_distance
                             : type.empty_cost_per_distance.value_or(type.cost_per_distance);
  Leg leg{network.distance(from, to), network.duration(from, to, speed) + access.time, access.cost};
  if (leg.distance == kInfinity) return leg;
  leg.distance_cost = rate * leg.distance;
  if (network.periods.empty()) return leg;
  leg.traffic = {problem.networks.data(), type.network, from, to, speed, access.time};
  return leg;
}

std::span<const TimeWindow> departure_windows(const Problem& problem, int from, int to) {
  if (problem.location_rules.empty() || to == kNone || to == from) return {};
  return problem.location_rules[from].departure_windows;
}

Distance RouteCalls::distance() const {
  Distance total = 0;
  for (const Call& call : calls) total += call.approach.distance;
  return total + last_leg.distance;
}

std::vector<Call> RouteCalls::scheduled_calls() const {
  std::vector<hpso::Call> scheduled;
  for (const Call& call : calls) {
    hpso::Call& next = scheduled.emplace_back();
    next = {call.approach.duration, call.site, call.handling, call.bounds};
    next.traffic = call.approach.traffic;
    if (call.customer != nullptr) next.charge_for(*call.customer, call.holding_rate);
    if (!may_wait_after(call)) continue;
    scheduled.push_back(hpso::Call::release_at(call.release, call.departure_windows));
  }
  scheduled.emplace_back(hpso::Call::end_of(*type, last_leg.duration)).traffic = last_leg.traffic;
  return scheduled;
}

void RouteCalls::write_times(RouteTimes times, Plan::Route& route) const {
  auto call = calls.begin();
  auto timed = times.calls.begin();
  const auto make_call = [&](Time& start, Time& departure) {
    start = (timed++)->start;
    departure = may_wait_after(*call) ? (timed++)->start : start + call->handling;
    // The clock forgives rounding at a bound, but a tank can use much in that time.
    if (can_start(call->bounds, start)) {
      start = std::min(std::max(start, call->bounds.start), call->bounds.end);
    }
    ++call;
  };
  for (Plan::Trip& trip : route.trips) {
    if (trip.depot != kNone) make_call(trip.load_start, trip.departure);
    for (Plan::Stop& stop : trip.stops) make_call(stop.service_start, stop.departure);
  }
  route.start_time = times.start;
  route.end_time = timed->start;
  route.breaks = std::move(times.breaks);
}

RouteCalls calls_of(const Problem& problem, const Itinerary::Route& route,
                    std::span<const Time> cleaning_times) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  RouteCalls route_calls;
  route_calls.type = &type;
  int here = type.start_location;
  const auto travel_to = [&](int to, bool is_laden) {
    if (!route_calls.calls.empty()) {
      route_calls.calls.back().departure_windows = departure_windows(problem, here, to);
    }
    return leg_between(problem, type, std::exchange(here, to), to, is_laden);
  };
  const auto call_at = [&](const Site& site, bool is_stop) -> RouteCalls::Call& {
    return route_calls.calls.emplace_back(
        RouteCalls::Call{travel_to(site.location, is_stop), &site});
  };
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    const Itinerary::Trip& trip = route.trips[index];
    const std::size_t loading = route_calls.calls.size();
    if (trip.depot != kNone) call_at(problem.depots[trip.depot], false);
    Quantity loaded = 0;
    Time release = -kInfinity;
    for (const Itinerary::Stop& stop : trip.stops) {
      const Customer& customer = problem.customers[stop.customer];
      RouteCalls::Call& call = call_at(customer, true);
      Quantity dropped = 0;
      for (const Itinerary::Drop& drop : stop.drops) {
        dropped += drop.quantity;
        const int tank = problem.orders[drop.order].tank;
        if (tank == kNone) continue;
        call.holding_rate += problem.tanks[tank].holding_cost * to_units(drop.quantity);
      }
      call.handling = customer.handling_time(dropped);
      call.customer = &customer;
      call.bounds = stop.window;
      loaded += dropped;
      release = std::max(release, customer.release_time);
    }
    if (trip.depot == kNone) continue;
    const Time cleaning = cleaning_times.empty() ? 0 : cleaning_times[index];
    route_calls.calls[loading].handling =
        problem.depots[trip.depot].handling_time(loaded) + cleaning;
    route_calls.calls[loading].release = release;
  }
  route_calls.last_leg = travel_to(type.end_location, false);
  return route_calls;
}

std::vector<TimingOption> timing_options(const RouteCalls& route_calls, Cost makespan_cost) {
  return RouteScheduler().options(*route_calls.type, route_calls.scheduled_calls(), makespan_cost);
}

std::vector<std::size_t> cheapest_options(std::span<const std::vector<TimingOption>> options,
                                          Cost makespan_cost, Time least_makespan) {
  const Time makespan = cheapest_makespan(options, makespan_cost, least_makespan);
  std::vector<std::size_t> chosen;
  for (const std::vector<TimingOption>& own : options) {
    std::size_t option = own.size() - 1;
    while (option > 0 && own[option].end > makespan) --option;
    chosen.push_back(option);
  }
  return chosen;
}

}  // namespace hpso
