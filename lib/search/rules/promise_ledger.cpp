#include "search/rules/promise_ledger.h"

#include <algorithm>
#include <numeric>

namespace hpso::search {

PromiseLedger::PromiseLedger(const SearchData& data, const DemandState& demands)
    : data_(data), demands_(demands) {
  stale_.cover(data.promised.size());
}

void PromiseLedger::reset() {
  prices_.assign(data_.promises.size(), 0);
  stale_.clear();
  saved_.clear();
  for (const int customer : data_.active) touch(customer);
}

Cost PromiseLedger::update(std::span<const Trip> trips) {
  Cost change = 0;
  for (const int customer : stale_.members()) {
    stops_.clear();
    for (const int index : demands_.trips_of(customer)) {
      const Trip& trip = trips[index];
      for (int position = 1; position <= trip.size(); ++position) {
        if (trip.stops[position].customer != customer) continue;
        stops_.emplace_back(data_.vehicles[trip.vehicle].name, trip.bounds_at(data_, position));
      }
    }
    for (int index = data_.promised[customer].first; index < data_.promised[customer].end;
         ++index) {
      const PromiseData& promise = data_.promises[index];
      Cost price = promise.most;
      for (const auto& [name, bounds] : stops_)
        price = std::min(price, promise.price_at(name, bounds));
      if (price == prices_[index]) continue;
      change += price - saved_.emplace_back(index, prices_[index]).second;
      prices_[index] = price;
    }
  }
  stale_.clear();
  return change;
}

Cost PromiseLedger::due_to(int customer) const {
  if (!data_.has.promises) return 0;
  const CustomerPromises& promised = data_.promised[customer];
  return std::accumulate(prices_.begin() + promised.first, prices_.begin() + promised.end, 0.0);
}

Cost PromiseLedger::total() const { return std::accumulate(prices_.begin(), prices_.end(), 0.0); }

Cost PromiseLedger::vehicle_price(const Trip& trip, int vehicle) const {
  Cost sum = 0;
  for (int position = 1; data_.has.promises && position <= trip.size(); ++position) {
    Cost least = kInfinity;
    for (const PromiseData& promise : data_.promises_to(trip.stops[position].customer)) {
      least = std::min(
          least, promise.price_at(data_.vehicles[vehicle].name, trip.bounds_at(data_, position)));
    }
    sum += least == kInfinity ? 0 : least;
  }
  return sum;
}

void PromiseLedger::rollback() {
  for (; !saved_.empty(); saved_.pop_back()) prices_[saved_.back().first] = saved_.back().second;
  stale_.clear();
}

}  // namespace hpso::search
