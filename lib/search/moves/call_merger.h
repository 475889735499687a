#pragma once

#include "search/working/working_solution.h"

namespace hpso::search {

// Makes one call out of two in a row at the same customer, wherever one will do.
class CallMerger {
 public:
  explicit CallMerger(WorkingSolution& plan) : plan_(plan), data_(plan.data()) {}

  void merge_calls(int trip);

 private:
  void merge_with_next(int trip, int position);
  void update(int customer);

  WorkingSolution& plan_;
  const SearchData& data_;
  StopList second_;
};

}  // namespace hpso::search
