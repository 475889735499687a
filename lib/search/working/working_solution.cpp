// WorkingSolution's totals, commits and rollbacks.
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
