// Placer's prices for a stop in a trip that exists.
#include "search/insert/insertion_evaluator.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {
namespace {

constexpr double kGapInTrips = 100;

// Distances between one customer and other places.
struct TabulatedWays {
  const Distance* inward;
  const Distance* outward;
  [[nodiscard]] Distance from(int place) const { return inward[place]; }
  [[nodiscard]] Distance to(int place) const { return outward[place]; }
  // `known` is to(place).
  [[nodiscard]] Distance back_from(int place, Distance /*known*/) const { return inward[place]; }
};

struct MatrixWays {
  const TravelTable* roads;
  int here;
  [[nodiscard]] Distance from(int place) const { return roads->distance(place, here); }
  [[nodiscard]] Distance to(int place) const { return roads->distance(here, place); }
  [[nodiscard]] Distance back_from(int place, Distance known) const {
    return roads->symmetric() ? known : from(place);
  }
};

struct ComputedWays {
  const TravelTable* roads;
  int here;
  [[nodiscard]] Distance from(int place) const { return roads->line(here, place); }
  [[nodiscard]] Distance to(int place) const { return roads->line(here, place); }
  [[nodiscard]] static Distance back_from(int /*place*/, Distance known) { return known; }
};

// Calls `action` with the quickest of the three.
template <class Action>
auto with_ways(const TravelTable& roads, int place, Action action) {
  if (roads.tabulated()) return action(TabulatedWays{roads.row_to(place), roads.row_from(place)});
  return roads.computed() ? action(ComputedWays{&roads, place}) : action(MatrixWays{&roads, place});
}

void load_more(Event& loading, const SiteTiming& depot, const CustomerData& client,
               Quantity quantity) {
  loading.work += depot.time_per_quantity * static_cast<double>(quantity);
  loading.release = std::max(loading.release, client.release);
}

// For a visit after `before`. `arrival` is at the next event; `loading` is the depot's extra work.
Schedule schedule_with(const Event* before, const Event& end, const Event& visit, Time onward,
                       Time arrival, Time loading) {
  const Event& next = before[1];
  const Time busy_after = end.busy - (before->busy + next.travel);
  const Time to_visit = before->busy + loading + visit.travel;
  const Time to_next = to_visit + visit.work + onward;
  return summary_schedule(
      to_next + busy_after,
      std::min({before->last_start, visit.hours.close - to_visit, next.latest - to_next}),
      std::max(arrival + busy_after, next.first_end));
}

}  // namespace

InsertionEvaluator::InsertionEvaluator(const WorkingSolution& plan, Random& random)
    : plan_(plan),
      setting_(plan.setting()),
      random_(random),
      least_openings_(setting_.clients.size(), -kInfinity) {}

void InsertionEvaluator::allow_blinks(bool allow) {
  until_blink_ = allow ? 1 + random_.below(static_cast<int>(2 / tuning::kBlink)) : 0;
}

bool InsertionEvaluator::blinks() {
  if (until_blink_ == 0 || --until_blink_ > 0) return false;
  allow_blinks(true);
  return true;
}

Distance InsertionEvaluator::detour_limit(const VehicleData& carrier, Distance driven,
                                          Cost bound) const {
  if (setting_.has_gaps) return kInfinity;
  const VehicleType& type = *carrier.type;
  const Distance affordable =
      type.cost_per_distance > 0 ? bound / type.cost_per_distance : kInfinity;
  return std::min(affordable, type.max_distance + kSlack - driven);
}

// Time that a route gains first fills its waiting; the rest is paid for, and has a limit.
Distance InsertionEvaluator::timed_detour_limit(const Route& route, Time work, Cost bound) const {
  const VehicleData& carrier = setting_.carriers[route.carrier];
  const Distance limit = detour_limit(carrier, route.distance, bound);
  if (!carrier.minds_duration || !carrier.roads->drives_at_speed()) return limit;
  const VehicleType& type = *carrier.type;
  const Time busy = route.timeline.back().busy + work - 2 * kSlack;
  const Cost per_distance = type.cost_per_distance + type.cost_per_time / type.speed;
  const Distance affordable =
      per_distance > 0
          ? (bound + type.cost_per_time * (route.schedule.duration - busy)) / per_distance
          : kInfinity;
  return std::min({limit, affordable, (plan_.longest_duration(carrier) - busy) * type.speed});
}

Cost InsertionEvaluator::detour_cost(const VehicleData& carrier, Distance driven,
                                     Distance detour) const {
  const auto [length, gaps] = carrier.roads->split(detour);
  if (gaps > 0 && !allows_gaps_) return kInfinity;
  if (driven + length > carrier.type->max_distance + kSlack) return kInfinity;
  return carrier.type->cost_per_distance * length + gaps * kGapInTrips * setting_.trip_cost;
}

Cost InsertionEvaluator::time_cost(const VehicleData& carrier, const Schedule& before,
                                   const Schedule& after) const {
  if (after.duration == kInfinity || after.duration > plan_.longest_duration(carrier) + kSlack)
    return kInfinity;
  return carrier.type->cost_per_time * (after.duration - before.duration) +
         setting_.problem.makespan_cost * std::max(0.0, after.end - plan_.makespan());
}

Cost InsertionEvaluator::time_cost(const VehicleData& carrier, const Schedule& before) const {
  return time_cost(carrier, before,
                   best_schedule(events_, *carrier.type, setting_.problem.makespan_cost));
}

template <class Ways>
InsertionEvaluator::Spot InsertionEvaluator::scan_untimed(const Trip& trip, const Ways& ways,
                                                          Cost bound) {
  const VehicleData& carrier = plan_.carrier_of(trip);
  const Distance driven =
      carrier.type->max_distance < kInfinity ? plan_.route(trip.route).distance : 0;
  Distance shortest = detour_limit(carrier, driven, bound);
  const Stop* const last = &trip.stops.back();
  const Stop* best = nullptr;
  Distance in = ways.from(trip.stops.front().place);
  for (const Stop* stop = trip.stops.data();;) {
    const Distance out = ways.to(stop[1].place);
    const Distance detour = in + out - stop->leg;
    if (detour < shortest && !blinks()) {
      shortest = detour;
      best = stop;
    }
    if (++stop == last) break;
    in = ways.back_from(stop->place, out);
  }
  if (best == nullptr) return {};
  return {detour_cost(carrier, driven, shortest), static_cast<int>(best - trip.stops.data()) + 1};
}

void InsertionEvaluator::sketch_visit(const Route& route, int first, const Event& loading, int at,
                                      const Event& visit, Time onward) {
  const auto split = route.timeline.begin() + first + at + 1;
  events_.assign(route.timeline.begin(), split);
  events_.push_back(visit);
  events_.insert(events_.end(), split, route.timeline.end());
  events_[first] = loading;
  events_[first + at + 2].travel = onward;
}

template <class Ways>
InsertionEvaluator::Spot InsertionEvaluator::scan_timed(int index, const Ways& ways,
                                                        const CustomerData& client,
                                                        Quantity quantity, Cost bound) {
  const Trip& trip = plan_.trip(index);
  const Route& route = plan_.route(trip.route);
  const VehicleData& carrier = plan_.carrier_of(trip);
  if (!route.within_limits) return {};
  Event visit = client.berth.event(0, quantity);
  Distance limit = timed_detour_limit(route, visit.work, bound);
  if (limit < carrier.roads->least_detour()) return {};
  const int first = plan_.first_event(index);
  const Event* const events = &route.timeline[first];
  Event loading = events[0];
  load_more(loading, setting_.depots[trip.depot], client, quantity);
  const Time departure = loading.leave_after(events[-1].leave + loading.travel);
  if (departure > client.berth.hours.close || departure == kInfinity) return {};
  // A later departure delays the first stops, until waiting has absorbed it.
  delayed_.clear();
  for (Time leave = departure; leave > events[delayed_.size()].leave;) {
    delayed_.push_back(leave);
    if (std::ssize(delayed_) > trip.size()) break;
    const Event& next = events[delayed_.size()];
    leave = next.leave_after(leave + next.travel);
  }

  Spot best;
  const Stop* const stops = trip.stops.data();
  for (int at = 0, size = trip.size(); at <= size; ++at) {
    const Stop& stop = stops[at];
    const int next = stops[at + 1].place;
    const Distance in = ways.from(stop.place);
    const Distance out = ways.to(next);
    const Distance detour = in + out - stop.leg;
    if (detour >= limit) continue;
    const Time leave = at < std::ssize(delayed_) ? delayed_[at] : events[at].leave;
    if (leave > visit.hours.close || leave == kInfinity) break;
    if (std::max(leave, visit.hours.open) + visit.work > events[at + 1].latest) continue;
    visit.travel = carrier.duration(stop.place, client.berth.place, in);
    const Time onward = carrier.duration(client.berth.place, next, out);
    const Time arrival = visit.leave_after(leave + visit.travel) + onward;
    if (arrival > events[at + 1].latest || arrival == kInfinity) continue;
    Cost cost = detour_cost(carrier, route.distance, detour);
    if (cost >= bound) continue;
    if (carrier.minds_duration) {
      const Time more_loading = loading.work - events[0].work;
      const Schedule schedule =
          schedule_with(events + at, route.timeline.back(), visit, onward, arrival, more_loading);
      Cost paid_time = time_cost(carrier, route.schedule, schedule);
      if (schedule.duration > carrier.type->max_duration && paid_time < kInfinity) {
        paid_time += plan_.added_overtime_fine(trip, carrier.overtime_of(schedule.duration));
      }
      // The summaries give only a lower bound then.
      if ((setting_.has_several_windows || more_loading > 0) && cost + paid_time < bound) {
        sketch_visit(route, first, loading, at, visit, onward);
        paid_time = time_cost(carrier, route.schedule);
      }
      cost += paid_time;
    }
    if (cost > bound || cost == kInfinity || blinks()) continue;
    best = {cost, at + 1};
    bound = cost;
    limit = timed_detour_limit(route, visit.work, bound);
  }
  return best;
}

InsertionEvaluator::Spot InsertionEvaluator::in_trip(int trip, int customer, Quantity quantity,
                                                     Cost bound) {
  const CustomerData& client = setting_.clients[customer];
  const VehicleData& carrier = plan_.carrier_of(plan_.trip(trip));
  const auto scan = [&](const auto& ways) {
    return carrier.timed ? scan_timed(trip, ways, client, quantity, bound - client.visit_cost)
                         : scan_untimed(plan_.trip(trip), ways, bound - client.visit_cost);
  };
  Spot spot = with_ways(*carrier.roads, client.berth.place, scan);
  spot.cost += client.visit_cost;
  return spot.cost < bound ? spot : Spot{};
}

bool InsertionEvaluator::passes_by(int trip, int customer, Cost bound) const {
  const Trip& asked = plan_.trip(trip);
  const VehicleData& carrier = plan_.carrier_of(asked);
  const TravelTable& roads = *carrier.roads;
  const int place = setting_.clients[customer].berth.place;
  const Stop* const first = asked.stops.data();
  const Stop* const last = &asked.stops.back() - 1;
  const auto least_detour = [&](const auto& ways) {
    return std::min(ways.from(first->place) + ways.to(first[1].place) - first->leg,
                    ways.from(last->place) + ways.to(last[1].place) - last->leg);
  };
  const Distance detour = with_ways(roads, place, least_detour);
  return carrier.type->cost_per_distance * detour < bound;
}

Cost InsertionEvaluator::top_up(int trip, int position, Quantity quantity) {
  const Trip& current = plan_.trip(trip);
  const VehicleData& carrier = plan_.carrier_of(current);
  if (!setting_.has_rates || !carrier.timed) return 0;
  const Route& route = plan_.route(current.route);
  const CustomerData& client = setting_.clients[current.stops[position].customer];
  const int first = plan_.first_event(trip);
  events_ = route.timeline;
  load_more(events_[first], setting_.depots[current.depot], client, quantity);
  events_[first + position].work += client.berth.time_per_quantity * static_cast<double>(quantity);
  return time_cost(carrier, route.schedule);
}

}  // namespace hpso::search
