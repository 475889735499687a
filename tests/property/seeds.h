#pragma once

#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <string>
#include <vector>

namespace hpso::test {

// The seeds of one property. HPSO_PROPERTY_ROUNDS=100 makes a run a hundred times as long.
inline std::vector<std::uint64_t> seeds(std::size_t count) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread is running
  const char* rounds = std::getenv("HPSO_PROPERTY_ROUNDS");
  std::vector<std::uint64_t> all(count * (rounds == nullptr ? 1 : std::stoul(rounds)));
  std::iota(all.begin(), all.end(), 0);
  return all;
}

}  // namespace hpso::test
