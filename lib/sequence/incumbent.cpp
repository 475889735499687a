#include "sequence/incumbent.h"

#include "sequence/decoder.h"

namespace hpso::sequence {
namespace {

// A construction that ends sooner than this reports only its result.
constexpr double kQuietSeconds = 0.01;

}  // namespace

bool Incumbent::offer(const Sequence& sequence, Cost cost) {
  if (!cheaper(cost, best_.cost)) return false;
  best_ = {sequence, cost};
  return true;
}

void Incumbent::poll() {
  if (best_.cost < kInfinity) {
    control_.report({out_of_reach_, best_.cost}, rounds_);
  } else if (fallback_cost_ < kInfinity && control_.elapsed() >= kQuietSeconds) {
    control_.report({out_of_reach_, fallback_cost_}, rounds_);
  }
  check_clock();
}

void Incumbent::check_clock() {
  if (control_.should_stop()) stopped_.store(true, std::memory_order_relaxed);
}

}  // namespace hpso::sequence
