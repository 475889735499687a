#pragma once

#include <cstdint>
#include <vector>

#include "search/insert/load_evaluator.h"

namespace hpso::search {

// Makes room in a trip at no cost, by letting other trips bring more to the customers that they
// share with it. Those may pass amounts on in turn, as along the augmenting paths of a flow.
class Shifter {
 public:
  Shifter(WorkingSolution& plan, LoadEvaluator& loader)
      : plan_(plan), setting_(plan.setting()), loader_(loader) {}

  // Whether amounts can move without regard to clocks and stock.
  static bool suits(const SearchData& setting) {
    return setting.has_splits && !setting.has_rates && !setting.has_stock;
  }

  // An estimate of how much more of the request the trip could take.
  Quantity could_free(int trip, const Request& request);
  // Tries to make room for up to `most` of it. Stops that become empty stay until `tidy`.
  void make_room(int trip, const Request& request, Quantity most);
  void tidy();

 private:
  template <bool kApply>
  Quantity free_for(int trip, const Request& request, Quantity most);
  template <bool kApply>
  Quantity pass_on(int trip, Quantity wanted, int depth);
  [[nodiscard]] int movable_order(int customer) const;

  WorkingSolution& plan_;
  const SearchData& setting_;
  LoadEvaluator& loader_;
  int product_ = 0;
  std::vector<std::uint64_t> seen_in_;  // per trip, the last round that saw it
  std::uint64_t round_ = 0;
  std::vector<int> emptied_;  // trips with an empty stop
};

}  // namespace hpso::search
