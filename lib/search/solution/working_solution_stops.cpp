// Workplan's edits within one trip.
#include <algorithm>

#include "search/data/cargo.h"
#include "search/solution/working_solution.h"

namespace hpso::search {

void WorkingSolution::clear_leg(Trip& trip, int position) const {
  Distance& leg = trip.stops[position].leg;
  if (carrier_of(trip).roads->is_gap(leg)) {
    --trip.gaps;
  } else {
    trip.distance -= leg;
  }
  leg = 0;
}

void WorkingSolution::set_leg(Trip& trip, int position) const {
  clear_leg(trip, position);
  const TravelTable& roads = *carrier_of(trip).roads;
  Stop& stop = trip.stops[position];
  stop.leg = roads.distance(stop.place, trip.stops[position + 1].place);
  if (roads.is_gap(stop.leg)) {
    ++trip.gaps;
  } else {
    trip.distance += stop.leg;
  }
}

void WorkingSolution::book(Trip& trip, int order, Quantity before, Quantity change) {
  trip.load += change;
  if (setting_.tallied > 0) {
    trip.loads[setting_.tally_index(order)] += change;
    trip.rooms[setting_.tally_index(order)] -= change;
    trip.is_unweighed = true;
  }
  ledger_.deliver(order, change);
  const VehicleData& carrier = carrier_of(trip);
  if (!carrier.hold && !setting_.has_stock) return;
  trip.cargo_version = ++last_cargo_version_;
  const int product = setting_.problem.orders[order].product;
  ledger_.draw(trip.depot, product, change);
  if (carrier.hold) change_lot(trip.lots, carrier.type->unmetered, product, before, change);
}

void WorkingSolution::update_room(int trip) {
  const Trip& current = draft_.trips[trip];
  rooms_[trip] = current.route == kNone ? kFreeSlot : carrier_of(current).capacity - current.load;
}

void WorkingSolution::weigh(int trip) {
  Trip& weighed = draft_.trips[trip];
  if (!weighed.is_unweighed) return;
  Quantity excess = 0;
  for (int product = 0; product < setting_.tallied; ++product) {
    excess -= std::min<Quantity>(0, weighed.rooms[product]);
  }
  if (excess > 0) excess = carrier_of(weighed).allot(weighed.loads, weighed.rooms);
  added_fines_ += added_fine(weighed, excess);
  weighed.excess = excess;
  weighed.is_unweighed = false;
}

void WorkingSolution::add_amount(int trip, int position, int order, Quantity change) {
  Trip& edited = trips_.edit(trip);
  routes_.edit(edited.route);
  Stop& stop = edited.stops[position];
  ledger_.open(stop.customer);
  book(edited, setting_.clients[stop.customer].first_order + order,
       edited.amounts_at(position)[order], change);
  stop.quantity += change;
  if (stop.slot != kNone) edited.amounts[stop.slot + order] += change;
  update_room(trip);
}

void WorkingSolution::deliver(int trip, int position, int customer, const Quantity* amounts) {
  const CustomerData& client = setting_.clients[customer];
  Trip& edited = trips_.edit(trip);
  ledger_.open(customer);
  const int visited = ledger_.trips_of(customer).empty() ? kNone : edited.position_of(customer);
  if (visited == kNone) {
    Stop stop{client.berth.place, customer};
    if (client.order_count > 1) {
      stop.slot = static_cast<int>(edited.amounts.size());
      for (int order = 0; order < client.order_count; ++order) edited.amounts.push_back(0);
    }
    edited.stops.insert(edited.stops.begin() + position, stop);
    set_leg(edited, position - 1);
    set_leg(edited, position);
    edited.dues += client.visit_cost;
    ledger_.add_visit(customer, trip);
    ++totals_.stops;
  } else {
    position = visited;
  }
  for (int order = 0; order < client.order_count; ++order) {
    if (amounts[order] > 0) add_amount(trip, position, order, amounts[order]);
  }
}

void WorkingSolution::withdraw(int trip, int position, int count) {
  Trip& edited = trips_.edit(trip);
  routes_.edit(edited.route);
  for (int at = position; at < position + count; ++at) {
    const int customer = edited.stops[at].customer;
    const CustomerData& client = setting_.clients[customer];
    ledger_.open(customer);
    ledger_.remove_visit(customer, trip);
    const Quantity* amounts = edited.amounts_at(at);
    for (int order = 0; order < client.order_count; ++order) {
      const Quantity amount = amounts[order];
      if (amount > 0) book(edited, client.first_order + order, amount, -amount);
    }
    if (const int slot = edited.stops[at].slot; slot != kNone) {
      const auto first = edited.amounts.begin() + slot;
      edited.amounts.erase(first, first + client.order_count);
      for (Stop& stop : edited.stops) stop.slot -= stop.slot > slot ? client.order_count : 0;
    }
    edited.dues -= client.visit_cost;
    edited.is_unweighed = setting_.tallied > 0;
    clear_leg(edited, at);
  }
  edited.stops.erase(edited.stops.begin() + position, edited.stops.begin() + position + count);
  set_leg(edited, position - 1);
  totals_.stops -= count;
  update_room(trip);
}

void WorkingSolution::reverse(int trip, int first, int last) {
  Trip& edited = trips_.edit(trip);
  routes_.edit(edited.route);
  std::reverse(edited.stops.begin() + first, edited.stops.begin() + last + 1);
  for (int position = first - 1; position <= last; ++position) set_leg(edited, position);
}

void WorkingSolution::set_depot(int trip, int depot) {
  Trip& edited = trips_.edit(trip);
  routes_.edit(edited.route);
  for (int position = 1; setting_.has_stock && position <= edited.size(); ++position) {
    const CustomerData& client = setting_.clients[edited.stops[position].customer];
    for (int order = 0; order < client.order_count; ++order) {
      const int product = setting_.problem.orders[client.first_order + order].product;
      ledger_.draw(edited.depot, product, -edited.amounts_at(position)[order]);
      ledger_.draw(depot, product, edited.amounts_at(position)[order]);
    }
  }
  edited.depot = depot;
  edited.stops.front().place = setting_.depots[depot].place;
  set_leg(edited, 0);
}

void WorkingSolution::fit_trip_to(int index, int carrier) {
  Trip& trip = trips_.edit(index);
  const VehicleData& from = carrier_of(trip);
  const VehicleData& to = setting_.carriers[carrier];
  set_overtime(index, 0);
  added_fines_ += added_fine(trip, 0);
  trip.excess = 0;
  for (int product = 0; product < setting_.tallied; ++product) {
    trip.rooms[product] = -trip.loads[product];
    trip.is_unweighed = true;
  }
  trip.carrier = carrier;
  trip.cargo_version = ++last_cargo_version_;
  update_room(index);
  if (from.roads != to.roads) {
    trip.distance = trip.gaps = 0;
    for (Stop& stop : trip.stops) stop.leg = 0;
    for (int position = 0; position <= trip.size(); ++position) set_leg(trip, position);
  }
  if (from.type->unmetered == to.type->unmetered) return;
  trip.lots.clear();
  for (int position = 1; to.hold && position <= trip.size(); ++position) {
    const CustomerData& client = setting_.clients[trip.stops[position].customer];
    for (int order = 0; order < client.order_count; ++order) {
      const Quantity amount = trip.amounts_at(position)[order];
      const int product = setting_.problem.orders[client.first_order + order].product;
      if (amount > 0) change_lot(trip.lots, to.type->unmetered, product, 0, amount);
    }
  }
}

}  // namespace hpso::search
