#include "plan/timetable.h"

#include <algorithm>
#include <cassert>
#include <map>
#include <tuple>
#include <utility>

#include "plan/order_index.h"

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

class CallLister {
 public:
  CallLister(const Problem& problem, int vehicle_type)
      : problem_(problem), type_(problem.vehicle_types[vehicle_type]), here_(type_.start_location) {
    listed_.type = &type_;
  }

  void begin_trip(int depot, Time cleaning) {
    loading_ = depot == kNone ? kNone : static_cast<int>(listed_.calls.size());
    if (depot != kNone) call_at(problem_.depots[depot], false).handling += cleaning;
  }

  void add_stop(int index, TimeWindow bounds) {
    const Customer& customer = problem_.customers[index];
    RouteCalls::SiteCall& call = call_at(customer, true);
    call.customer = &customer;
    call.bounds = bounds;
    call.charge_for(customer, 0);
    if (loading_ == kNone) return;
    listed_.calls[loading_].release =
        std::max(listed_.calls[loading_].release, customer.release_time);
  }

  // `order` is kNone for what was not ordered.
  void add_drop(int order, double quantity) {
    RouteCalls::SiteCall& stop = listed_.calls.back();
    stop.handling += stop.site->time_per_unit * quantity;
    if (loading_ != kNone)
      listed_.calls[loading_].handling += listed_.calls[loading_].site->time_per_unit * quantity;
    const int tank = order == kNone ? kNone : problem_.orders[order].tank;
    if (tank != kNone) stop.cost_per_delay -= problem_.tanks[tank].holding_cost * quantity;
  }

  RouteCalls end_route() {
    listed_.last_leg = travel_to(type_.end_location, false);
    return std::move(listed_);
  }

 private:
  Leg travel_to(int to, bool is_laden) {
    if (!listed_.calls.empty())
      listed_.calls.back().departure_windows = departure_windows(problem_, here_, to);
    return leg_between(problem_, type_, std::exchange(here_, to), to, is_laden);
  }

  RouteCalls::SiteCall& call_at(const Site& site, bool is_stop) {
    const Leg approach = travel_to(site.location, is_stop);
    RouteCalls::SiteCall& call = listed_.calls.emplace_back();
    call.approach = approach;
    call.site = &site;
    call.handling = site.service_time;
    return call;
  }

  const Problem& problem_;
  const VehicleType& type_;
  RouteCalls listed_;
  int here_;
  int loading_ = kNone;  // the present trip's, among the calls
};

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
  for (const SiteCall& call : calls) total += call.approach.distance;
  return total + last_leg.distance;
}

std::vector<Call> RouteCalls::scheduled_calls() const {
  const auto drive_to = [](Call& call, const Leg& leg) {
    call.travel = leg.traffic ? 0 : leg.duration;
    call.traffic = leg.traffic;
  };
  std::vector<Call> scheduled;
  for (const SiteCall& call : calls) {
    drive_to(scheduled.emplace_back(static_cast<const Call&>(call)), call.approach);
    if (may_wait_after(call))
      scheduled.push_back(Call::release_at(call.release, call.departure_windows));
  }
  drive_to(scheduled.emplace_back(Call::end_of(*type, 0)), last_leg);
  return scheduled;
}

void RouteCalls::write_times(RouteTimes times, Plan::Route& route) const {
  assert(times.calls.size() == scheduled_calls().size());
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

std::vector<SiloNeed> RouteCalls::silo_needs(const Problem& problem,
                                             std::span<const Plan::Trip> trips) const {
  std::vector<SiloNeed> needs;
  auto call = calls.begin();
  int scheduled = 0;
  for (const Plan::Trip& trip : problem.silos.empty() ? trips.first(0) : trips) {
    std::map<int, double> drawn;  // per silo
    for (const Plan::Load& load : trip.loads)
      drawn[problem.find_silo(trip.depot, load.product)] += load.quantity;
    drawn.erase(kNone);
    for (const auto& [silo, quantity] : drawn) needs.push_back({scheduled, silo, quantity});
    for (std::size_t left = trip.stops.size() + (trip.depot == kNone ? 0 : 1); left > 0; --left) {
      scheduled += may_wait_after(*call++) ? 2 : 1;
    }
  }
  return needs;
}

RouteCalls calls_of(const Problem& problem, const Itinerary::Route& route,
                    std::span<const Time> cleaning_times) {
  CallLister lister(problem, route.vehicle_type);
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    lister.begin_trip(route.trips[index].depot, cleaning_times.empty() ? 0 : cleaning_times[index]);
    for (const Itinerary::Stop& stop : route.trips[index].stops) {
      lister.add_stop(stop.customer, stop.window);
      for (const auto& [order, quantity] : stop.drops) lister.add_drop(order, to_units(quantity));
    }
  }
  return lister.end_route();
}

RouteCalls calls_of(const Problem& problem, const Plan::Route& route) {
  CallLister lister(problem, route.vehicle_type);
  for (const Plan::Trip& trip : route.trips) {
    lister.begin_trip(trip.depot, trip.cleaning_time);
    for (const Plan::Stop& stop : trip.stops) {
      lister.add_stop(stop.customer, {-kInfinity, kInfinity});
      for (const Plan::Load& delivery : stop.deliveries) {
        lister.add_drop(find_order(problem, stop.customer, delivery.product), delivery.quantity);
      }
    }
  }
  return lister.end_route();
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
