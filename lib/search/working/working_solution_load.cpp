// WorkingSolution's loading of routes from another solution.
#include <algorithm>
#include <utility>

#include "search/working/working_solution.h"

namespace hpso::search {

void WorkingSolution::load(const Solution& solution) {
  assert(&solution != &solution_);
  for (Trip& trip : solution_.trips) trip.route = Trip::kFree;
  for (Route& route : solution_.routes) {
    route.trips.clear();
    route.vehicle = kNone;
    route.schedule.set_booked(nullptr);
  }
  trips_.free_all();
  routes_.free_all();
  rooms_.assign(rooms_.size(), kNoTrip);
  stale_routes_.clear();
  infeasible_routes_.clear();
  close_step();
  demands_.reset();
  resources_.reset();
  promises_.reset();
  committed_ = totals_ = {};
  committed_cost_ = fixed_cost_ = largest_term_ = 0;

  // All are booked first, so that no route takes the times of one that is loaded later.
  std::vector<std::shared_ptr<const BookedTimes>> booked;
  if (data_.has.shared_sites) booked = schedules_.book_afresh(solution.routes);
  for (std::size_t index = 0; index < solution.routes.size(); ++index) {
    const Route& source = solution.routes[index];
    if (source.vehicle == kNone || resources_.spare_routes(source.vehicle) <= 0) {
      if (!booked.empty() && booked[index]) schedules_.cancel(*booked[index]);
      continue;
    }
    const int route = open_route(source.vehicle);
    if (!booked.empty()) solution_.routes[route].schedule.set_booked(booked[index]);
    load_route(solution, source, route, {});
    update();
  }
  for (int vehicle = 0; vehicle < std::ssize(data_.vehicles); ++vehicle) {
    if (data_.vehicles[vehicle].must_run && resources_.spare_routes(vehicle) > 0)
      open_route(vehicle);
  }
  if (data_.has.linked_visits) {
    for (const int customer : data_.active) drop_unsafe_visits(customer);
  }
  update();
}

// A route that must run stays, and is not timed until it has its new trips.
void WorkingSolution::empty_route(int index) {
  Route& route = edit_route(index);
  for (const int slot : route.trips) erase_stops(slot, 1, trip(slot).size());
  drop_empty_trips(route);
  schedules_.cancel(route);
  if (data_.vehicles[route.vehicle].must_run) return;
  update_route(index);
  stale_routes_.remove(index);
}

// Detaches a trip of these routes that has the middle stop of `source`, and returns it, or kNone.
int WorkingSolution::detach_similar_trip(const Trip& source, std::span<const int> routes) {
  if (source.depot == data_.on_board_depot) return kNone;
  const int middle = (source.size() + 1) / 2;
  const int customer = source.stops[middle].customer;
  for (const int index : demands_.trips_of(customer)) {
    const Trip& similar = trip(index);
    if (std::ranges::find(routes, similar.route) == routes.end() || similar.depot != source.depot ||
        !are_same_stops(data_, similar, similar.position_of(customer), source, middle))
      continue;
    detach_trip(index);
    return index;
  }
  return kNone;
}

// Leaves a subsequence of the stops of `source`, though not always the longest.
void WorkingSolution::keep_common_stops(int index, const Trip& source) {
  constexpr int kMostSkipped = 16;
  const Trip& kept = trip(index);
  int unmatched = source.size();
  int surplus = 0;  // the stops after `position` that must go
  for (int position = kept.size(); position > 0; --position) {
    const int end = std::max(0, unmatched - kMostSkipped);
    int match = unmatched;
    while (match > end && !are_same_stops(data_, kept, position, source, match)) --match;
    if (match == end) {
      ++surplus;
      continue;
    }
    if (surplus > 0) erase_stops(index, position + 1, std::exchange(surplus, 0));
    unmatched = match - 1;
  }
  if (surplus > 0) erase_stops(index, 1, surplus);
}

bool WorkingSolution::replace_routes(std::span<const int> replaced, const Solution& added,
                                     std::vector<int>& slots) {
  // Most stops of a changed route are as they were, and need not be loaded again.
  reused_trips_.clear();
  for (const Trip& source : added.trips) {
    const int similar = reused_trips_.emplace_back(detach_similar_trip(source, replaced));
    if (similar != kNone) keep_common_stops(similar, source);
  }
  for (const int index : replaced) empty_route(index);
  slots.clear();
  for (const Route& source : added.routes) {
    const auto kept = std::ranges::find(replaced, source.vehicle,
                                        [this](int index) { return route(index).vehicle; });
    if (kept == replaced.end() && resources_.spare_routes(source.vehicle) <= 0) return false;
    const int index =
        slots.emplace_back(kept == replaced.end() ? open_route(source.vehicle) : *kept);
    if (!schedules_.book_like(solution_.routes[index], source)) return false;
    load_route(added, source, index, reused_trips_);
  }
  update();
  return true;
}

// `reused` is empty, or has for each trip of the solution kNone or a detached one with some of its
// stops.
void WorkingSolution::load_route(const Solution& solution, const Route& source, int route,
                                 std::span<const int> reused) {
  if (source.penalty_rate > 0) solution_.routes[route].penalty_rate = source.penalty_rate;
  int index = 0;
  for (const int slot : source.trips) {
    const Trip& original = solution.trips[slot];
    int trip = reused.empty() ? kNone : reused[slot];
    if (trip != kNone) {
      attach_trip(trip, route, index++);
    } else if (data_.hold_of(source.vehicle, original.depot).capacity > 0) {
      trip = open_trip(route, index++, original.depot);
    } else {
      continue;
    }
    Trip& loaded = solution_.trips[trip];
    if (original.penalty_rate > 0) loaded.penalty_rate = original.penalty_rate;
    for (int position = 1, at = 1; position <= original.size(); ++position) {
      const bool is_there =
          at <= loaded.size() && are_same_stops(data_, loaded, at, original, position);
      if (is_there || load_stop(trip, at, original, position)) ++at;
    }
  }
}

// Copies a stop of `source` to the position `at`. Returns false if nothing of it is allowed.
bool WorkingSolution::load_stop(int trip, int at, const Trip& source, int position) {
  const int customer = source.stops[position].customer;
  if (demands_.spare_visits(customer) <= 0) return false;
  const std::span<const Quantity> left = demands_.left(customer);
  const int first_order = data_.customers[customer].first_order;
  scratch_amounts_.clear();
  for (int index = 0; index < std::ssize(left); ++index) {
    const OrderData& order = data_.orders[first_order + index];
    const Quantity given = source.amounts_at(position)[index];
    const Quantity amount = order.tank == kNone ? std::min(given, left[index]) : given;
    const bool is_allowed = amount >= order.min_drop && demands_.may_drop(first_order + index, 0);
    scratch_amounts_.push_back(is_allowed ? amount : 0);
  }
  if (std::ranges::max(scratch_amounts_) == 0) return false;
  add_stop(trip, at, customer, scratch_amounts_.data(), source.window_at(position),
           source.stops[position].tie);
  return true;
}

// Stops from different plans may each rely on being the only ones.
void WorkingSolution::drop_unsafe_visits(int customer) {
  const CustomerData& target = data_.customers[customer];
  if (!target.has_tanks && !target.is_spaced) return;
  if (!tanks_.are_windows_safe(customer, trips())) withdraw(customer);
  if (target.has_tanks) evaluate_tanks(customer);
}

}  // namespace hpso::search
