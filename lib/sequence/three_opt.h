#pragma once

#include "sequence/evaluator.h"

namespace hpso::sequence {

// Three cuts leave two neighbouring segments, [first, middle) and [middle, last). The depot closes
// the tour, so a cut may also lie before the first customer or after the last.
struct Reconnection {
  enum Way : int {
    // Each sum of these flags but 0 is one of the seven reconnections.
    kReverseFirst = 1,
    kReverseSecond = 2,
    kExchange = 4,
    kReverseWhole = kReverseFirst | kReverseSecond | kExchange,
  };

  int first = 0;
  int middle = 1;
  int last = 2;
  int way = 1;

  void apply(const Sequence& sequence, Sequence& result) const;
};

// Makes the first reconnection that improves the incumbent's best sequence. False if none does, or
// if the solve is stopped before one is found.
bool improve_by_three_opt(Evaluator& evaluator);

}  // namespace hpso::sequence
