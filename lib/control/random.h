#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace hpso {

// SplitMix64 (Steele, Lea and Flood 2014). The standard distributions differ between platforms,
// and seeded plans must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    std::uint64_t mixed = state_ += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ (mixed >> 30U)) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94D049BB133111EBU;
    return mixed ^ (mixed >> 31U);
  }

  // In [0, bound).
  int below(int bound) {
    return static_cast<int>(((bits() >> 32U) * static_cast<std::uint64_t>(bound)) >> 32U);
  }

  // In [0, 1).
  double uniform() {
    return static_cast<double>(static_cast<std::int64_t>(bits() >> 11U)) * 0x1p-53;
  }

  bool chance(double probability) { return uniform() < probability; }

  template <class Items>
  auto pick(const Items& items) {
    return items[below(static_cast<int>(items.size()))];
  }

  template <class Items>
  void shuffle(Items& items) {
    for (int left = static_cast<int>(items.size()); left > 1; --left) {
      std::swap(items[left - 1], items[below(left)]);
    }
  }

  // An independent generator, for another thread.
  Random fork() { return Random(bits()); }

 private:
  std::uint64_t state_;
};

}  // namespace hpso
