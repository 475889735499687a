#include "sequence/record.h"

#include "sequence/decoder.h"

namespace hpso::sequence {
namespace {

// A construction that ends sooner than this reports only its result.
constexpr double kQuietSeconds = 0.01;

}  // namespace

bool Record::offer(const Sequence& sequence, Cost cost) {
  if (!cheaper(cost, best_.cost)) return false;
  best_ = {sequence, cost};
  return true;
}

void Record::poll() {
  if (best_.cost < kInfinity) {
    control_.report({out_of_reach_, best_.cost}, rounds_);
  } else if (promised_ < kInfinity && control_.elapsed() >= kQuietSeconds) {
    control_.report({out_of_reach_, promised_}, rounds_);
  }
  check_clock();
}

void Record::check_clock() {
  if (control_.should_stop()) stopped_.store(true, std::memory_order_relaxed);
}

}  // namespace hpso::sequence
