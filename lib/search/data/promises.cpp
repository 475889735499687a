#include "search/data/promises.h"

#include <algorithm>

namespace hpso::search {
namespace {

PromiseData promise_data(const Baseline& baseline, const Promise& promise) {
  PromiseData data;
  data.name = promise.vehicle;
  if (promise.vehicle != kNone) data.vehicle_price = promise.weight * baseline.vehicle_change_cost;
  if (promise.time) {
    data.window = {*promise.time - baseline.time_tolerance,
                   *promise.time + baseline.time_tolerance};
    data.time_price = promise.weight * baseline.time_change_cost;
  }
  data.most = data.vehicle_price + data.time_price;
  return data;
}

// One stop may keep several times that lie close together. The promises come by rising time.
void add_ties(std::span<const PromiseData> promises, std::vector<TimeWindow>& ties) {
  TimeWindow shared = {kInfinity, -kInfinity};
  for (const PromiseData& promise : promises) {
    if (promise.time_price == 0 || promise.window.end == shared.end) continue;
    ties.push_back(promise.window);
    shared = intersection(shared, promise.window);
    if (shared.start <= shared.end) {
      ties.push_back(shared);
    } else {
      shared = promise.window;
    }
  }
}

}  // namespace

void add_promises(SearchData& data) {
  const Baseline& baseline = data.problem.baseline;
  for (const Promise& source : baseline.promises) {
    const PromiseData promise = promise_data(baseline, source);
    if (promise.most == 0) continue;
    data.promised.resize(data.customers.size());
    CustomerPromises& promised = data.promised[source.customer];
    if (promised.first == promised.end) promised.first = static_cast<int>(data.promises.size());
    data.promises.push_back(promise);
    promised.end = static_cast<int>(data.promises.size());
  }
  for (CustomerPromises& promised : data.promised) {
    const std::span<PromiseData> own =
        std::span(data.promises).subspan(promised.first, promised.end - promised.first);
    std::ranges::stable_sort(own, {}, [](const PromiseData& one) { return one.window.start; });
    promised.first_tie = static_cast<int>(data.ties.size());
    add_ties(own, data.ties);
    promised.end_tie = static_cast<int>(data.ties.size());
    for (int tie = promised.first_tie; tie < promised.end_tie; ++tie)
      data.tie_indices.push_back(tie);
  }
}

Cost promised_gain(const SearchData& data, int customer, int name, TimeWindow bounds) {
  Cost gain = 0;
  for (const PromiseData& promise : data.promises_to(customer)) {
    gain += std::max(0.0, promise.most - promise.price_at(name, bounds));
  }
  return gain;
}

}  // namespace hpso::search
