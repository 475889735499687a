#include "sequence/evaluator.h"

#include <algorithm>
#include <atomic>
#include <cstdint>

namespace hpso::sequence {
namespace {

// A decoder's step takes a few nanoseconds. A chunk is the work between two looks at the clock, and
// a smaller batch than this is done before other threads have woken.
constexpr std::int64_t kStepsPerChunk = 8192;
constexpr std::int64_t kLeastStepsForThreads = 8 * kStepsPerChunk;

}  // namespace

Evaluator::Evaluator(const Problem& problem, Strategy strategy, int threads, Incumbent& incumbent)
    : problem_(problem),
      strategy_(strategy),
      threads_(threads),
      incumbent_(incumbent),
      leg_costs_(problem) {
  workers_.emplace_back(problem_, leg_costs_, strategy_);
}

std::span<const Cost> Evaluator::price(int count, int length, const Source& source) {
  costs_.assign(count, kInfinity);
  const std::int64_t steps = decoder().steps_per_customer() * length;
  const int chunk = static_cast<int>(std::max<std::int64_t>(1, kStepsPerChunk / steps));
  std::atomic<int> next = 0;
  const auto work = [&](int member) {
    Worker& worker = workers_[member];
    while (!incumbent_.stopped()) {
      const int first = next.fetch_add(chunk, std::memory_order_relaxed);
      if (first >= count) return;
      for (int index = first; index < std::min(count, first + chunk); ++index) {
        costs_[index] = worker.decoder.cost(source(index, worker.scratch));
      }
      if (member == 0) {
        incumbent_.poll();
      } else {
        incumbent_.check_clock();
      }
    }
  };
  if (threads_ > 1 && count > chunk && steps * count >= kLeastStepsForThreads) {
    pool().run(work);
  } else {
    work(0);
  }
  return costs_;
}

Cost Evaluator::offer(const Sequence& sequence) {
  const Cost cost = decoder().cost(sequence);
  incumbent_.offer(sequence, cost);
  incumbent_.poll();
  return cost;
}

ThreadPool& Evaluator::pool() {
  if (!pool_) {
    while (std::ssize(workers_) < threads_) workers_.emplace_back(problem_, leg_costs_, strategy_);
    pool_.emplace(threads_);
  }
  return *pool_;
}

}  // namespace hpso::sequence
