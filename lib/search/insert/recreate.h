#pragma once

#include <memory>
#include <vector>

#include "search/insert/supplier.h"

namespace hpso::search {

// Lines up the customers that a step has displaced, and hands them to each supplier.
class Recreate {
 public:
  Recreate(WorkingSolution& plan, Random& random);

  // Serves all that is missing, greedily and within all limits but for minimum loads.
  void construct(bool allows_underfill);

  // Returns false, and leaves the step to be rolled back, as soon as the penalised rise with what
  // stays behind passes `ceiling`. `penalty` is per Quantity of required goods.
  bool run(const InsertionHints& hints, const Caps& caps, Cost ceiling, Cost penalty);

  // For edits that no run follows.
  void give_up_displaced();

 private:
  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  Inserter inserter_;
  InsertionQueue queue_;
  std::vector<std::unique_ptr<Supplier>> suppliers_;
};

}  // namespace hpso::search
