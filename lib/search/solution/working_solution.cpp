// Workplan's loading, commits and rollbacks.
#include "search/solution/working_solution.h"

namespace hpso::search {

WorkingSolution::WorkingSolution(const SearchData& setting) : setting_(setting), ledger_(setting) {}

void WorkingSolution::load(const Solution& draft, const Allowance& allowance) {
  for (Trip& trip : draft_.trips) trip.route = kNone;
  for (Route& route : draft_.routes) {
    route.trips.clear();
    route.carrier = kNone;
    route.cost = 0;
    route.schedule = {0, 0};
  }
  trips_.free_all();
  routes_.free_all();
  rooms_.assign(rooms_.size(), kFreeSlot);
  overloaded_.clear();
  ledger_.reset(allowance);
  route_limits_ = allowance.routes;
  routes_in_use_.assign(route_limits_.size(), 0);
  least_makespan_ = allowance.makespan;
  committed_ = totals_ = {0, least_makespan_};

  for (const Route& source : draft.routes) {
    if (source.carrier == kNone || spare_routes(source.carrier) <= 0) continue;
    const int route = open_route(source.carrier);
    int index = 0;
    for (const int slot : source.trips) {
      const Trip& original = draft.trips[slot];
      const int trip = open_trip(route, index++, original.depot);
      draft_.trips[trip].fine_rate = original.fine_rate;
      for (int position = 1; position <= original.size(); ++position) {
        load_stop(trip, original.stops[position].customer, original.amounts_at(position));
      }
    }
    settle(route);
  }
}

void WorkingSolution::load_stop(int trip, int customer, const Quantity* amounts) {
  if (ledger_.spare_visits(customer) <= 0) return;
  const std::span<const Quantity> left = ledger_.left(customer);
  const Order* const orders = &setting_.problem.orders[setting_.clients[customer].first_order];
  loaded_.clear();
  for (std::size_t order = 0; order < left.size(); ++order) {
    const Quantity amount = std::min(amounts[order], left[order]);
    loaded_.push_back(amount < orders[order].min_drop ? 0 : amount);
  }
  if (std::ranges::max(loaded_) > 0)
    deliver(trip, draft_.trips[trip].size() + 1, customer, loaded_.data());
}

Cost WorkingSolution::fines() const {
  Cost sum = 0;
  for (const int index : overloaded())
    sum -= added_fine(trip(index), 0) + added_overtime_fine(trip(index), 0);
  return sum;
}

void WorkingSolution::index_events(const Route& route) {
  int event = 1;
  for (const int trip : route.trips) {
    first_events_[trip] = event;
    event += draft_.trips[trip].size() + 1;
  }
}

void WorkingSolution::reserve(const Headroom& headroom) {
  const auto give = [&headroom](auto& item) { headroom.give(item); };
  trips_.reserve(give);
  routes_.reserve(give);
  rooms_.resize(draft_.trips.size(), kFreeSlot);
  overloaded_.cover(draft_.trips.size());
  first_events_.resize(draft_.trips.size());
}

void WorkingSolution::close_step() {
  added_fines_ = dropped_fine_rate_ = 0;
  trips_.close([](const Trip& trip) { return trip.route == kNone; });
  routes_.close([](const Route& route) { return route.carrier == kNone; });
}

void WorkingSolution::commit() {
  ledger_.commit();
  committed_ = totals_;
  overloaded_.cover(draft_.trips.size());
  for (const int index : changed_trips()) overloaded_.set(index, trip(index).is_overloaded());
  close_step();
}

void WorkingSolution::rollback() {
  for (const int index : changed_routes()) {
    if (route(index).carrier != kNone) --routes_in_use_[route(index).carrier];
  }
  trips_.undo();
  routes_.undo();
  ledger_.rollback();
  totals_ = committed_;
  for (const int index : changed_routes()) {
    if (route(index).carrier == kNone) continue;
    ++routes_in_use_[route(index).carrier];
    index_events(route(index));
  }
  for (const int trip : changed_trips()) update_room(trip);
  close_step();
}

}  // namespace hpso::search
