// WorkingSolution's edits of stops, trips and routes.
#include <algorithm>

#include "search/working/working_solution.h"

namespace hpso::search {

Route& WorkingSolution::edit_route(int route) {
  stale_routes_.add(route);
  return routes_.edit(route);
}

Trip& WorkingSolution::edit_trip(int trip) {
  Trip& edited = trips_.edit(trip);
  assert(edited.route != Trip::kFree);
  if (edited.route != Trip::kDetached) edit_route(edited.route);
  return edited;
}

HPSO_ALWAYS_INLINE void WorkingSolution::clear_leg(Trip& trip, int position) const {
  Distance& leg = trip.stops[position].leg;
  if (vehicle_of(trip).travel->is_missing(leg)) {
    --trip.missing_links;
  } else {
    trip.distance -= leg;
  }
  leg = 0;
}

void WorkingSolution::set_leg(Trip& trip, int position) const {
  clear_leg(trip, position);
  const TravelTable& travel = *vehicle_of(trip).travel;
  Stop& stop = trip.stops[position];
  stop.leg = travel.distance(stop.place, trip.stops[position + 1].place);
  if (travel.is_missing(stop.leg)) {
    ++trip.missing_links;
  } else {
    trip.distance += stop.leg;
  }
}

HPSO_ALWAYS_INLINE void WorkingSolution::book(Trip& trip, int order, Quantity before,
                                              Quantity change) {
  const int product = data_.orders[order].product;
  LoadEvaluator::change_drop(trip, product, before, change);
  demands_.deliver(order, change);
  if (data_.has.stock) penalty_rise_ += resources_.draw(trip.depot, product, change);
}

void WorkingSolution::update_room(int trip) {
  const Trip& current = solution_.trips[trip];
  rooms_[trip] = current.route < 0 ? kNoTrip : current.load.room();
}

void WorkingSolution::add_amount(int trip, int position, int order, Quantity change) {
  Trip& edited = edit_trip(trip);
  Stop& stop = edited.stops[position];
  assert(edited.amounts_at(position)[order] + change >= 0);
  demands_.open(stop.customer);
  book(edited, data_.customers[stop.customer].first_order + order,
       edited.amounts_at(position)[order], change);
  stop.quantity += change;
  if (stop.slot != kNone) edited.amounts[stop.slot + order] += change;
  edited.has_stale_times |= data_.has.pump_rates;
  update_room(trip);
}

void WorkingSolution::add_amounts(int trip, int position, const Quantity* amounts) {
  const int order_count =
      data_.customers[solution_.trips[trip].stops[position].customer].order_count;
  for (int order = 0; order < order_count; ++order) {
    if (amounts[order] > 0) add_amount(trip, position, order, amounts[order]);
  }
}

void WorkingSolution::add_stop(int trip, int position, int customer, const Quantity* amounts,
                               TimeWindow window, int tie) {
  const CustomerData& target = data_.customers[customer];
  Trip& edited = edit_trip(trip);
  assert(position >= 1 && position <= edited.size() + 1 && demands_.spare_visits(customer) > 0);
  demands_.open(customer);
  demands_.add_visit(customer, trip);
  promises_.touch(customer);
  Stop stop{.place = target.timing.place, .customer = customer, .tie = tie};
  if (target.order_count > 1) {
    stop.slot = static_cast<int>(edited.amounts.size());
    for (int order = 0; order < target.order_count; ++order)
      edited.amounts.push_back(amounts[order]);
  }
  for (int order = 0; order < target.order_count; ++order) {
    if (amounts[order] > 0) book(edited, target.first_order + order, 0, amounts[order]);
    stop.quantity += amounts[order];
  }
  edited.stops.insert(edited.stops.begin() + position, stop);
  if (data_.has.stop_windows) edited.windows.insert(edited.windows.begin() + position, window);
  set_leg(edited, position - 1);
  set_leg(edited, position);
  edited.barred_stops += data_.admits(customer, edited.vehicle) ? 0 : 1;
  edited.has_stale_load = edited.has_stale_times = true;
  ++totals_.stops;
  update_room(trip);
}

void WorkingSolution::set_window(int trip, int position, TimeWindow window) {
  const TimeWindow old = solution_.trips[trip].windows[position];
  if (old.start == window.start && old.end == window.end) return;
  Trip& edited = edit_trip(trip);
  edited.windows[position] = window;
  edited.has_stale_times = true;
  promises_.touch(edited.stops[position].customer);
}

void WorkingSolution::set_tie(int trip, int position, int tie) {
  Trip& edited = edit_trip(trip);
  edited.stops[position].tie = tie;
  edited.has_stale_times = true;
  promises_.touch(edited.stops[position].customer);
}

void WorkingSolution::erase_stops(int trip, int position, int count) {
  Trip& edited = edit_trip(trip);
  assert(position >= 1 && position + count <= edited.size() + 1);
  for (int at = position; at < position + count; ++at) {
    const int customer = edited.stops[at].customer;
    const CustomerData& target = data_.customers[customer];
    demands_.open(customer);
    demands_.remove_visit(customer, trip);
    promises_.touch(customer);
    const Quantity* amounts = edited.amounts_at(at);
    for (int order = 0; order < target.order_count; ++order) {
      const Quantity amount = amounts[order];
      if (amount > 0) book(edited, target.first_order + order, amount, -amount);
    }
    if (const int slot = edited.stops[at].slot; slot != kNone) {
      const auto first = edited.amounts.begin() + slot;
      edited.amounts.erase(first, first + target.order_count);
      for (Stop& stop : edited.stops) stop.slot -= stop.slot > slot ? target.order_count : 0;
    }
    edited.barred_stops -= data_.admits(customer, edited.vehicle) ? 0 : 1;
    clear_leg(edited, at);
  }
  edited.stops.erase(edited.stops.begin() + position, edited.stops.begin() + position + count);
  if (data_.has.stop_windows) {
    edited.windows.erase(edited.windows.begin() + position,
                         edited.windows.begin() + position + count);
  }
  set_leg(edited, position - 1);
  edited.has_stale_load = edited.has_stale_times = true;
  totals_.stops -= count;
  update_room(trip);
}

void WorkingSolution::remove_stops(int trip, int position, int count) {
  const Trip& source = solution_.trips[trip];
  for (int at = position; data_.has.tanks && at < position + count; ++at) {
    const int customer = source.stops[at].customer;
    const int order_count = data_.customers[customer].order_count;
    const Quantity* amounts = source.amounts_at(at);
    Quantity* displaced = nullptr;
    for (int order = 0; order < order_count; ++order) {
      if (amounts[order] == 0 || data_.orders_of(customer)[order].tank == kNone) continue;
      if (displaced == nullptr) {
        const TimeWindow window = source.windows[at];
        const Time time = std::max(window.start, vehicle_of(source).type->shift.start);
        displaced = displaced_visits_.add(
            customer, order_count, window, kNone,
            holding_rate_of(data_, customer, amounts) * (data_.problem.horizon - time));
      }
      displaced[order] = amounts[order];
    }
  }
  erase_stops(trip, position, count);
}

void WorkingSolution::withdraw(int customer) {
  while (!demands_.trips_of(customer).empty()) {
    const int visitor = demands_.trips_of(customer).back();
    erase_stops(visitor, trip(visitor).position_of(customer), 1);
  }
  if (!data_.customers[customer].has_tanks) return;
  displaced_visits_.remove_customer(customer);
  evaluate_tanks(customer);
}

void WorkingSolution::cut_stops(int trip, int position, int count, StopList& list) {
  const Trip& source = solution_.trips[trip];
  list.clear();
  for (int at = position; at < position + count; ++at) {
    const int customer = source.stops[at].customer;
    const int order_count = data_.customers[customer].order_count;
    std::copy_n(source.amounts_at(at), order_count,
                list.add(customer, order_count, source.window_at(at), source.stops[at].tie));
  }
  erase_stops(trip, position, count);
}

// A stop joins the trip's own at the same customer, unless each has a window to keep.
void WorkingSolution::append_stops(int trip, const StopList& list) {
  const Trip& target = solution_.trips[trip];
  for (const StopList::Entry& entry : list.entries()) {
    const CustomerData& customer = data_.customers[entry.customer];
    const bool may_join =
        !demands_.trips_of(entry.customer).empty() && !customer.has_tanks && !customer.is_spaced;
    const int position = may_join ? target.position_of(entry.customer) : kNone;
    if (position == kNone) {
      add_stop(trip, target.size() + 1, entry.customer, list.amounts(entry), entry.window,
               entry.tie);
    } else {
      add_amounts(trip, position, list.amounts(entry));
    }
  }
}

void WorkingSolution::reverse(int trip, int first, int last) {
  Trip& edited = edit_trip(trip);
  std::reverse(edited.stops.begin() + first, edited.stops.begin() + last + 1);
  if (data_.has.stop_windows)
    std::reverse(edited.windows.begin() + first, edited.windows.begin() + last + 1);
  for (int position = first - 1; position <= last; ++position) set_leg(edited, position);
  edited.has_stale_load = edited.has_stale_times = true;
}

int WorkingSolution::open_route(int vehicle) {
  assert(resources_.spare_routes(vehicle) > 0);
  const int index = routes_.take();
  stale_routes_.cover(solution_.routes.size());
  infeasible_routes_.cover(solution_.routes.size());
  Route& route = edit_route(index);
  route.vehicle = vehicle;
  route.cost = route.penalty = 0;
  route.is_feasible = true;
  route.penalty_rate = opening_rates().route;
  route.schedule.clear();
  const Cost fixed_cost = resources_.count_route(vehicle, 1);
  cost_rise_ += fixed_cost;
  fixed_rise_ += fixed_cost;
  ++totals_.routes;
  return index;
}

int WorkingSolution::open_trip(int route, int index, int depot) {
  const int slot = trips_.take();
  rooms_.resize(solution_.trips.size(), kNoTrip);
  indices_.resize(solution_.trips.size());
  Route& owner = edit_route(route);
  const VehicleData& vehicle = data_.vehicles[owner.vehicle];
  assert(depot != data_.on_board_depot || index == 0);
  owner.trips.insert(owner.trips.begin() + index, slot);
  index_trips(owner);

  Trip& trip = solution_.trips[slot];
  trip.stops.assign(2, Stop{data_.place_of(depot, vehicle)});
  trip.amounts.clear();
  trip.windows.assign(data_.has.stop_windows ? 2 : 0, kAnyTime);
  trip.route = route;
  trip.vehicle = owner.vehicle;
  trip.depot = depot;
  trip.missing_links = trip.barred_stops = 0;
  trip.distance = 0;
  trip.penalty_rate = opening_rates().trip;
  trip.has_stale_times = true;
  loads_.set_hold(trip);
  update_room(slot);
  ++totals_.trips;
  return slot;
}

void WorkingSolution::detach_trip(int trip) {
  Trip& detached = edit_trip(trip);
  assert(detached.loads());
  Route& owner = edit_route(detached.route);
  std::erase(owner.trips, trip);
  index_trips(owner);
  detached.route = Trip::kDetached;
  update_room(trip);
}

void WorkingSolution::attach_trip(int trip, int route, int index) {
  Trip& attached = edit_trip(trip);
  assert(attached.route == Trip::kDetached);
  Route& owner = edit_route(route);
  owner.trips.insert(owner.trips.begin() + index, trip);
  index_trips(owner);
  attached.route = route;
  fit_trip_to(trip, owner.vehicle);
}

void WorkingSolution::draw_stock(const Trip& trip, int sign) {
  for (int position = 1; data_.has.stock && position <= trip.size(); ++position) {
    const int customer = trip.stops[position].customer;
    for (int order = 0; order < data_.customers[customer].order_count; ++order) {
      penalty_rise_ += resources_.draw(trip.depot, data_.orders_of(customer)[order].product,
                                       sign * trip.amounts_at(position)[order]);
    }
  }
}

void WorkingSolution::set_depot(int trip, int depot) {
  Trip& edited = edit_trip(trip);
  assert(depot != data_.on_board_depot && edited.loads());
  draw_stock(edited, -1);
  edited.depot = depot;
  draw_stock(edited, 1);
  edited.stops.front().place = data_.depots[depot].place;
  set_leg(edited, 0);
  edited.has_stale_load = edited.has_stale_times = true;
}

void WorkingSolution::set_vehicle(int route, int vehicle) {
  Route& edited = edit_route(route);
  assert(!data_.vehicles[edited.vehicle].must_run && !data_.vehicles[vehicle].must_run);
  Cost fixed_cost = resources_.count_route(edited.vehicle, -1);
  fixed_cost += resources_.count_route(vehicle, 1);
  cost_rise_ += fixed_cost;
  fixed_rise_ += fixed_cost;
  edited.vehicle = vehicle;
  for (const int trip : edited.trips) fit_trip_to(trip, vehicle);
}

void WorkingSolution::fit_trip_to(int index, int vehicle) {
  Trip& trip = trips_.edit(index);
  if (trip.vehicle != vehicle) {
    const TravelTable* old_travel = vehicle_of(trip).travel;
    trip.vehicle = vehicle;
    trip.has_stale_times = true;
    loads_.set_hold(trip);
    trip.barred_stops = 0;
    for (int position = 1; position <= trip.size(); ++position) {
      trip.barred_stops += data_.admits(trip.stops[position].customer, vehicle) ? 0 : 1;
      promises_.touch(trip.stops[position].customer);
    }
    if (old_travel != vehicle_of(trip).travel) {
      trip.distance = trip.missing_links = 0;
      for (Stop& stop : trip.stops) stop.leg = 0;
      for (int position = 0; position <= trip.size(); ++position) set_leg(trip, position);
    }
  }
  update_room(index);
}

}  // namespace hpso::search
