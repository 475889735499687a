#pragma once

#include <atomic>
#include <cstdint>

#include "control/control.h"
#include "sequence/settings.h"

namespace hpso::sequence {

struct Priced {
  Sequence sequence;
  Cost cost = kInfinity;
};

// The best complete sequence of a solve, and the link to its Control. Only `stopped` and
// `check_clock` are safe from other threads.
class Incumbent {
 public:
  // `out_of_reach` is the demand that no sequence includes.
  Incumbent(Control& control, Quantity out_of_reach)
      : control_(control), out_of_reach_(out_of_reach) {}

  // Keeps the sequence if it is cheaper than the best, and says whether it was.
  bool offer(const Sequence& sequence, Cost cost);
  [[nodiscard]] const Priced& best() const { return best_; }

  // The cost of the plan that stopping now would return. It is reported during a long construction.
  void set_fallback_cost(Cost cost) { fallback_cost_ = cost; }

  void count_round() { ++rounds_; }

  // Reports progress, then checks the clock.
  void poll();
  void check_clock();

  // As of the latest check. Once true, it stays so.
  [[nodiscard]] bool stopped() const { return stopped_.load(std::memory_order_relaxed); }

 private:
  Control& control_;
  Quantity out_of_reach_;
  Priced best_;
  Cost fallback_cost_ = kInfinity;
  std::int64_t rounds_ = 0;
  std::atomic<bool> stopped_ = false;
};

}  // namespace hpso::sequence
