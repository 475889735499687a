// WorkingSolution's loading, commits and rollbacks.
#include "search/working/working_solution.h"

#include <algorithm>

#include "search/working/verification.h"

namespace hpso::search {

WorkingSolution::WorkingSolution(const SearchData& data)
    : data_(data),
      demands_(data),
      resources_(data),
      loads_(data, work_),
      schedules_(data, work_),
      cleanings_(data, work_),
      tanks_(data, demands_),
      promises_(data, demands_),
      usual_rates_{data.dear_trip_cost, data.dear_trip_cost} {}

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

// Detaches the trip of these routes that is the same as `source`, and returns it, or else kNone.
int WorkingSolution::detach_same_trip(const Trip& source, std::span<const int> routes) {
  if (source.depot == data_.on_board_depot) return kNone;
  for (const int index : demands_.trips_of(source.stops[1].customer)) {
    if (std::ranges::find(routes, trip(index).route) == routes.end() ||
        !are_same_trips(data_, trip(index), source))
      continue;
    detach_trip(index);
    return index;
  }
  return kNone;
}

bool WorkingSolution::replace_routes(std::span<const int> replaced, const Solution& added,
                                     std::vector<int>& slots) {
  // Most trips of a changed route are as they were, and need not be loaded again.
  reused_trips_.clear();
  for (const Trip& source : added.trips)
    reused_trips_.push_back(detach_same_trip(source, replaced));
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

// `reused` is empty, or has for each trip of the solution kNone or a detached one that is the same.
void WorkingSolution::load_route(const Solution& solution, const Route& source, int route,
                                 std::span<const int> reused) {
  if (source.penalty_rate > 0) solution_.routes[route].penalty_rate = source.penalty_rate;
  int index = 0;
  for (const int slot : source.trips) {
    const Trip& original = solution.trips[slot];
    if (!reused.empty() && reused[slot] != kNone) {
      attach_trip(reused[slot], route, index++);
      solution_.trips[reused[slot]].penalty_rate = original.penalty_rate;
      continue;
    }
    if (data_.hold_of(source.vehicle, original.depot).capacity == 0) continue;
    const int trip = open_trip(route, index++, original.depot);
    if (original.penalty_rate > 0) solution_.trips[trip].penalty_rate = original.penalty_rate;
    for (int position = 1; position <= original.size(); ++position)
      load_stop(trip, original, position);
  }
}

void WorkingSolution::load_stop(int trip, const Trip& source, int position) {
  const int customer = source.stops[position].customer;
  if (demands_.spare_visits(customer) <= 0) return;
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
  if (std::ranges::max(scratch_amounts_) == 0) return;
  add_stop(trip, solution_.trips[trip].size() + 1, customer, scratch_amounts_.data(),
           source.window_at(position), source.stops[position].tie);
}

// Stops from different plans may each rely on being the only ones.
void WorkingSolution::drop_unsafe_visits(int customer) {
  const CustomerData& target = data_.customers[customer];
  if (!target.has_tanks && !target.is_spaced) return;
  if (!tanks_.are_windows_safe(customer, trips())) withdraw(customer);
  if (target.has_tanks) evaluate_tanks(customer);
}

void WorkingSolution::evaluate_tanks(int customer) {
  demands_.open(customer);
  work_.spend(10 * std::ssize(demands_.trips_of(customer)));
  demands_.set_tanks(customer, tanks_.state_of(customer, trips()));
  note_term(demands_.tanks(customer).score.cost);
}

void WorkingSolution::note_term(Cost term) {
  if (kVerifies) largest_term_ = std::max(largest_term_, std::abs(term));
}

Score WorkingSolution::score() const {
  const Cost cost =
      committed_cost_ + cost_rise() + data_.problem.makespan_cost * committed_.makespan;
  return Score{0, cost} += demands_.unserved();
}

Cost WorkingSolution::penalty() const {
  Cost sum = resources_.penalty();
  for (const int index : infeasible_routes()) sum += route(index).penalty;
  return sum;
}

void WorkingSolution::recount() {
  assert(changed_routes().empty());
  committed_cost_ = 0;
  for (const Route& route : solution_.routes)
    committed_cost_ += route.vehicle == kNone ? 0 : route.cost;
  committed_cost_ += fixed_cost_ + promises_.total() + totals_.lost_production;
  for (const int index : infeasible_routes())
    solution_.routes[index].penalty = penalty_of(route(index));
  if (data_.has.prices || data_.has.tanks) demands_.recount();
}

void WorkingSolution::reserve(const Headroom& headroom) {
  const auto give = [&headroom](auto& item) { headroom.give(item); };
  trips_.reserve(give);
  routes_.reserve(give);
  rooms_.resize(solution_.trips.size(), kNoTrip);
  indices_.resize(solution_.trips.size());
  stale_routes_.cover(solution_.routes.size());
  infeasible_routes_.cover(solution_.routes.size());
}

void WorkingSolution::close_step() {
  cost_rise_ = penalty_rise_ = fixed_rise_ = 0;
  dropped_rates_ = {};
  displaced_visits_.clear();
  trips_.close([](const Trip& trip) { return trip.route == Trip::kFree; });
  routes_.close([](const Route& route) { return route.vehicle == kNone; });
}

void WorkingSolution::commit() {
  assert(is_updated() && displaced_visits_.entries().empty());
  assert(std::ranges::none_of(changed_trips(),
                              [&](int index) { return trip(index).route == Trip::kDetached; }));
  demands_.commit();
  resources_.commit();
  promises_.commit();
  committed_ = totals_;
  committed_cost_ += cost_rise_;
  fixed_cost_ += fixed_rise_;
  for (const int index : changed_routes()) infeasible_routes_.set(index, !route(index).is_feasible);
  close_step();
}

void WorkingSolution::rollback() {
  if (data_.has.shared_sites) {
    for (const int index : changed_routes()) schedules_.cancel(solution_.routes[index]);
  }
  trips_.undo();
  routes_.undo();
  if (data_.has.shared_sites) {
    for (const int index : changed_routes()) schedules_.book_again(route(index));
  }
  demands_.rollback();
  resources_.rollback();
  promises_.rollback();
  stale_routes_.clear();
  totals_ = committed_;
  for (const int index : changed_routes()) index_trips(route(index));
  for (const int trip : changed_trips()) update_room(trip);
  close_step();
}

}  // namespace hpso::search
