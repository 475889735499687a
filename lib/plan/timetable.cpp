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

Leg leg_between(const Problem& problem, const VehicleType& type, int from, int to) {
  if (to == kNone) return {};
  const Network& network = problem.networks[type.network];
  const Access access = problem.access.empty() || from == to ? Access{} : problem.access[to];
  return {network.distance(from, to), network.duration(from, to, type.speed) + access.time,
          access.cost};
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
    if (call.customer != nullptr) next.charge_for(*call.customer, call.holding_rate);
    if (waits_for_release(call)) scheduled.push_back(hpso::Call::release_at(call.release));
  }
  scheduled.push_back(hpso::Call::end_of(*type, last_leg.duration));
  return scheduled;
}

RouteCalls calls_of(const Problem& problem, const Itinerary::Route& route,
                    std::span<const Time> cleaning_times) {
  const VehicleType& type = problem.vehicle_types[route.vehicle_type];
  RouteCalls route_calls;
  route_calls.type = &type;
  int here = type.start_location;
  const auto call_at = [&](const Site& site) -> RouteCalls::Call& {
    const int from = std::exchange(here, site.location);
    return route_calls.calls.emplace_back(
        RouteCalls::Call{leg_between(problem, type, from, here), &site});
  };
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    const Itinerary::Trip& trip = route.trips[index];
    const std::size_t loading = route_calls.calls.size();
    if (trip.depot != kNone) call_at(problem.depots[trip.depot]);
    Quantity loaded = 0;
    Time release = -kInfinity;
    for (const Itinerary::Stop& stop : trip.stops) {
      const Customer& customer = problem.customers[stop.customer];
      RouteCalls::Call& call = call_at(customer);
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
  route_calls.last_leg = leg_between(problem, type, here, type.end_location);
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
