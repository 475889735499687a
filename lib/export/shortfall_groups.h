#pragma once

#include <string>
#include <vector>

#include "export/catalog.h"

namespace hpso::output {

// Shortfalls that have one reason, and are all required or all optional.
struct ShortfallGroup {
  bool required;  // some of each must be delivered
  // Where their sentences differ, it says "the customer", "the product", a range of numbers,
  // or "..." for a time.
  std::string reason;
  std::vector<int> members;  // indices into Solution.shortfalls
  double quantity = 0;
  bool figures_differ = false;
};

// The required groups first, and of each kind the largest.
std::vector<ShortfallGroup> group_shortfalls(const Catalog& catalog, const v1::Solution& plan);

}  // namespace hpso::output
