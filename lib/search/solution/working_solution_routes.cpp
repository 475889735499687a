// Workplan's edits to whole trips and routes, and the figures that follow from them.
#include <algorithm>

#include "search/solution/working_solution.h"

namespace hpso::search {

void WorkingSolution::count_route(int carrier, int change) {
  int& in_use = routes_in_use_[carrier];
  totals_.cost +=
      change * setting_.carriers[carrier].fixed_cost_after(std::min(in_use, in_use + change));
  in_use += change;
}

int WorkingSolution::open_route(int carrier) {
  const int index = routes_.take();
  draft_.routes[index].carrier = carrier;
  count_route(carrier, 1);
  return index;
}

int WorkingSolution::open_trip(int route, int index, int depot) {
  const int slot = trips_.take();
  rooms_.resize(draft_.trips.size());
  first_events_.resize(draft_.trips.size());
  Route& owner = routes_.edit(route);
  owner.trips.insert(owner.trips.begin() + index, slot);

  Trip& trip = draft_.trips[slot];
  trip.stops.assign(2, Stop{setting_.depots[depot].place});
  trip.amounts.clear();
  trip.lots.clear();
  trip.cargo_version = ++last_cargo_version_;
  trip.route = route;
  trip.carrier = owner.carrier;
  trip.depot = depot;
  trip.load = trip.excess = trip.gaps = 0;
  trip.loads = trip.rooms = {};
  trip.fine_rate = opening_fine_rate();
  trip.distance = trip.dues = trip.overtime = 0;
  update_room(slot);
  ++totals_.trips;
  return slot;
}

void WorkingSolution::move_trip(int trip, int route, int index) {
  Trip& moved = trips_.edit(trip);
  std::erase(routes_.edit(moved.route).trips, trip);
  Route& owner = routes_.edit(route);
  owner.trips.insert(owner.trips.begin() + index, trip);
  moved.route = route;
  fit_trip_to(trip, owner.carrier);
}

void WorkingSolution::set_carrier(int route, int carrier) {
  Route& edited = routes_.edit(route);
  count_route(edited.carrier, -1);
  count_route(carrier, 1);
  edited.carrier = carrier;
  for (const int trip : edited.trips) fit_trip_to(trip, carrier);
}

void WorkingSolution::set_overtime(int trip, Time overtime) {
  if (overtime == draft_.trips[trip].overtime) return;
  Trip& edited = trips_.edit(trip);
  added_fines_ += added_overtime_fine(edited, overtime);
  edited.overtime = overtime;
}

void WorkingSolution::drop_empty_trips(Route& route) {
  std::size_t kept = 0;
  for (const int trip : route.trips) {
    if (draft_.trips[trip].size() > 0) {
      route.trips[kept++] = trip;
      continue;
    }
    set_overtime(trip, 0);
    trips_.edit(trip).route = kNone;
    dropped_fine_rate_ = std::max(dropped_fine_rate_, draft_.trips[trip].fine_rate);
    update_room(trip);
    --totals_.trips;
  }
  route.trips.resize(kept);
}

void WorkingSolution::link_trips(Route& route) {
  const VehicleData& carrier = setting_.carriers[route.carrier];
  route.gaps = 0;
  route.distance = route.cost = 0;
  int next = carrier.end;
  for (auto index = route.trips.rbegin(); index != route.trips.rend(); ++index) {
    Trip& trip = draft_.trips[*index];
    if (trip.stops.back().place != next) {
      trips_.edit(*index).stops.back().place = next;
      set_leg(trip, trip.size());
    }
    next = trip.stops.front().place;
    route.gaps += trip.gaps;
    route.distance += trip.distance;
    route.cost += trip.dues + carrier.type->cost_per_trip;
  }
  const Distance approach = carrier.roads->distance(carrier.start, next);
  if (carrier.roads->is_gap(approach)) {
    ++route.gaps;
  } else {
    route.distance += approach;
  }
  route.cost += carrier.type->cost_per_distance * route.distance;
  route.within_limits = route.distance <= carrier.type->max_distance + kSlack;
}

void WorkingSolution::time_route(Route& route) {
  const VehicleData& carrier = setting_.carriers[route.carrier];
  std::vector<Event>& events = route.timeline;
  events.clear();
  events.push_back(carrier.start_event());
  const int first_depot = draft_.trips[route.trips.front()].stops.front().place;
  Time travel = carrier.duration(carrier.start, first_depot,
                                 carrier.roads->distance(carrier.start, first_depot));
  for (const int index : route.trips) {
    const Trip& trip = draft_.trips[index];
    const auto travel_from = [&](int position) {
      const Stop& stop = trip.stops[position];
      return carrier.duration(stop.place, trip.stops[position + 1].place, stop.leg);
    };
    first_events_[index] = static_cast<int>(events.size());
    events.push_back(setting_.depots[trip.depot].event(travel, trip.load));
    Time release = -kInfinity;
    for (int position = 1; position <= trip.size(); ++position) {
      const Stop& stop = trip.stops[position];
      const CustomerData& client = setting_.clients[stop.customer];
      events.push_back(client.berth.event(travel_from(position - 1), stop.quantity));
      release = std::max(release, client.release);
    }
    events[first_events_[index]].release = release;
    travel = travel_from(trip.size());
  }
  events.push_back(carrier.end_event(travel));
  route.within_limits &= propagate(events);
  if (!carrier.minds_duration || !route.within_limits) return;
  const Event& end = events.back();
  const Schedule schedule =
      setting_.has_several_windows
          ? best_schedule(events, *carrier.type, setting_.problem.makespan_cost)
          : summary_schedule(end.busy, end.last_start, end.leave);
  route.within_limits =
      schedule.duration < kInfinity && schedule.duration <= longest_duration(carrier) + kSlack;
  if (!route.within_limits) return;
  set_overtime(route.trips.front(), carrier.overtime_of(schedule.duration));
  route.schedule = schedule;
  route.cost += carrier.type->cost_per_time * schedule.duration;
}

void WorkingSolution::update_makespan(Time old_end, Time new_end) {
  if (new_end >= totals_.makespan) {
    totals_.makespan = new_end;
  } else if (old_end >= totals_.makespan) {
    totals_.makespan = least_makespan_;
    for (const Route& route : draft_.routes) {
      totals_.makespan = std::max(totals_.makespan, route.schedule.end);
    }
  }
}

void WorkingSolution::settle(int route) {
  Route& edited = routes_.edit(route);
  if (edited.carrier == kNone) return;
  const Cost old_cost = edited.cost;
  const Time old_end = edited.schedule.end;
  edited.schedule = {0, 0};
  for (const int trip : edited.trips) weigh(trip);
  drop_empty_trips(edited);
  if (edited.trips.empty()) {
    count_route(edited.carrier, -1);
    edited.carrier = kNone;
    edited.cost = edited.gaps = 0;
    edited.within_limits = true;
  } else {
    link_trips(edited);
    if (setting_.carriers[edited.carrier].timed) time_route(edited);
  }
  totals_.cost += edited.cost - old_cost;
  if (setting_.problem.makespan_cost > 0) update_makespan(old_end, edited.schedule.end);
}

void WorkingSolution::settle_all() {
  for (const int route : changed_routes()) settle(route);
}

}  // namespace hpso::search
