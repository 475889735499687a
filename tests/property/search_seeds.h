#pragma once

#include "property/seeds.h"
#include "search/working/verification.h"

namespace hpso::test {

// The seeds of a slow property. With assertions, a step takes some thirty times as long.
inline std::vector<std::uint64_t> search_seeds(std::size_t count) {
  return seeds(search::kVerifies ? (count + 3) / 4 : count);
}

}  // namespace hpso::test
