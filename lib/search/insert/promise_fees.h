#pragma once

#include <span>
#include <utility>
#include <vector>

#include "search/rules/promise_ledger.h"

namespace hpso::search {

// What the promises to one customer add to the price of a drop. A stop can only lower what is due,
// so the fee is what it forgoes of the most that one stop could gain. That keeps prices above 0,
// which the bounds of the insertion rely on.
class PromiseFees {
 public:
  PromiseFees(const SearchData& data, const PromiseLedger& ledger) : data_(data), ledger_(ledger) {}

  // For a new stop that must start within `window`.
  void set_request(int customer, TimeWindow window);
  void clear() {
    broken_.clear();
    ties_.resize(1);
    best_gain_ = 0;
  }

  [[nodiscard]] bool empty() const { return broken_.empty(); }
  // Those that are worth trying. The first is kNone.
  [[nodiscard]] std::span<const int> ties() const { return ties_; }
  [[nodiscard]] Cost of_new_stop(int vehicle, TimeWindow bounds) const {
    return best_gain_ - gain(data_.vehicles[vehicle].name, bounds);
  }
  [[nodiscard]] Cost of_top_up() const { return best_gain_; }

 private:
  [[nodiscard]] Cost gain(int name, TimeWindow bounds) const;

  const SearchData& data_;
  const PromiseLedger& ledger_;
  std::vector<int> broken_;
  std::vector<int> ties_ = {kNone};
  Cost best_gain_ = 0;
};

}  // namespace hpso::search
