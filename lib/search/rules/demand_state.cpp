#include "search/rules/demand_state.h"

#include <cassert>

namespace hpso::search {

DemandState::DemandState(const SearchData& data) : data_(data), trips_(data.customers.size()) {
  for (SparseSet* set : {&opened_, &waiting_, &urgent_}) set->cover(trips_.size());
  for (const int customer : data.active) {
    trips_[customer].reserve(data.customers[customer].indivisible ? 2 : 6);
  }
}

void DemandState::reset() {
  forget();
  left_.clear();
  for (const OrderData& order : data_.orders) left_.push_back(order.demand);
  tanks_.assign(data_.has.tanks ? trips_.size() : 0, {});
  some_trips_.assign(trips_.size(), {kNone, kNone});
  waiting_.clear();
  urgent_.clear();
  for (const int customer : data_.active) {
    trips_[customer].clear();
    note_waiting(customer);
  }
  recount();
}

bool DemandState::allows(const Placement& placement, int customer, const Quantity* amounts) const {
  const CustomerData& data = data_.customers[customer];
  for (int index = 0; data.has_drop_rules && index < data.order_count; ++index) {
    if (amounts[index] == 0) continue;
    const int order = data.first_order + index;
    const Quantity dropped =
        placement.tops_up ? placement.trip->amounts_at(placement.position)[index] : 0;
    if (dropped + amounts[index] < data_.orders[order].min_drop || !may_drop(order, dropped))
      return false;
  }
  return true;
}

bool DemandState::is_partly_served(int customer) const {
  const CustomerData& data = data_.customers[customer];
  if (!data.is_owed_all && (!data.all_or_nothing || trips_[customer].empty())) return false;
  for (int order = data.first_order; order < data.first_order + data.order_count; ++order) {
    if (lacking(order) > 0) return true;
  }
  return false;
}

Score DemandState::priced_unserved(int customer) const {
  const CustomerData& data = data_.customers[customer];
  Score score = data.has_tanks ? tanks_[customer].score : Score{};
  for (int order = data.first_order; order < data.first_order + data.order_count; ++order) {
    const Quantity required = required_left(order);
    score += {required, data_.orders[order].price * static_cast<double>(left_[order] - required)};
  }
  return score;
}

Score DemandState::unserved() const {
  Score now;
  for (const int customer : opened()) now += unserved(customer);
  return {unserved_.undelivered + (now.undelivered - opened_unserved_.undelivered),
          unserved_.cost + (now.cost - opened_unserved_.cost)};
}

void DemandState::remove_visit(int customer, int trip) {
  std::vector<int>& trips = trips_[customer];
  const auto visit = std::find(trips.rbegin(), trips.rend(), trip);
  assert(visit != trips.rend());
  *visit = trips.back();
  trips.pop_back();
  sample_trips(customer);
}

void DemandState::note_waiting(int customer) {
  assert(std::ranges::min(left(customer)) >= 0);
  const bool is_waiting =
      std::ranges::max(left(customer)) > 0 || (data_.has.tanks && tanks_[customer].is_short);
  waiting_.set(customer, is_waiting);
  urgent_.set(customer, is_waiting && unserved(customer).undelivered > 0);
}

void DemandState::save(int customer) {
  opened_unserved_ += unserved(customer);
  for (const Quantity quantity : left(customer)) saved_.push_back(quantity);
  saved_.push_back(static_cast<Quantity>(trips_[customer].size()));
  for (const int trip : trips_[customer]) saved_.push_back(trip);
  if (data_.has.tanks) saved_tanks_.push_back(tanks_[customer]);
}

void DemandState::commit() {
  unserved_ = unserved();
  for (const int customer : opened()) note_waiting(customer);
  if (waiting_.empty() && !data_.has.tanks) unserved_ = {};
  forget();
}

void DemandState::rollback() {
  const Quantity* next = saved_.data();
  const TankState* next_tanks = saved_tanks_.data();
  for (const int customer : opened()) {
    const CustomerData& data = data_.customers[customer];
    for (int order = 0; order < data.order_count; ++order)
      left_[data.first_order + order] = *next++;
    std::vector<int>& trips = trips_[customer];
    trips.clear();
    for (Quantity count = *next++; count > 0; --count) trips.push_back(static_cast<int>(*next++));
    sample_trips(customer);
    if (data_.has.tanks) tanks_[customer] = *next_tanks++;
  }
  forget();
}

void DemandState::recount() {
  assert(opened_.empty());
  unserved_ = {};
  for (const int customer : data_.has.tanks ? data_.active : waiting_.members()) {
    unserved_ += unserved(customer);
  }
}

void DemandState::forget() {
  opened_.clear();
  opened_unserved_ = {};
  saved_.clear();
  saved_tanks_.clear();
}

}  // namespace hpso::search
