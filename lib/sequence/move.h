#pragma once

#include <algorithm>

#include "control/random.h"
#include "sequence/settings.h"

namespace hpso::sequence {

// A small change to a sequence: a step of tabu search, or a mutation.
struct Move {
  enum class Kind { kSwap, kRelocate, kReverse };

  Kind kind = Kind::kSwap;
  int from = 0;  // positions, which differ unless the sequence has only one
  int to = 0;

  [[nodiscard]] static Move draw(Random& random, int length) {
    const auto kind = static_cast<Kind>(random.below(3));
    const int from = random.below(length);
    return {kind, from, (from + 1 + random.below(length - 1)) % length};
  }

  void apply(Sequence& sequence) const {
    const auto low = sequence.begin() + std::min(from, to);
    const auto high = sequence.begin() + std::max(from, to);
    if (kind == Kind::kSwap) {
      std::iter_swap(low, high);
    } else if (kind == Kind::kRelocate) {
      std::rotate(low, from < to ? low + 1 : high, high + 1);
    } else {
      std::reverse(low, high + 1);
    }
  }
};

}  // namespace hpso::sequence
