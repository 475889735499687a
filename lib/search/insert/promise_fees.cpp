#include "search/insert/promise_fees.h"

#include <algorithm>

namespace hpso::search {

Cost PromiseFees::gain(int name, TimeWindow bounds) const {
  Cost sum = 0;
  for (const int index : broken_) {
    sum += std::max(0.0, ledger_.price_of(index) - data_.promises[index].price_at(name, bounds));
  }
  return sum;
}

void PromiseFees::set_request(int customer, TimeWindow window) {
  // Each tie takes a scan of each trip.
  constexpr std::size_t kMostTies = 8;
  clear();
  const CustomerPromises& promised = data_.promised[customer];
  for (int index = promised.first; index < promised.end; ++index) {
    if (ledger_.price_of(index) > 0) broken_.push_back(index);
  }
  for (const int index : broken_) {
    best_gain_ = std::max(best_gain_, gain(data_.promises[index].name, window));
  }
  for (const int tie : data_.ties_of(customer)) {
    const TimeWindow bounds = data_.bounds_of(window, tie);
    if (bounds.start > bounds.end || ties_.size() > kMostTies) continue;
    bool gains = false;
    for (const int index : broken_) {
      const PromiseData& promise = data_.promises[index];
      if (promise.price_at(promise.name, bounds) >= promise.price_at(promise.name, window))
        continue;
      gains = true;
      best_gain_ = std::max(best_gain_, gain(promise.name, bounds));
    }
    if (gains) ties_.push_back(tie);
  }
}

}  // namespace hpso::search
