#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "control/thread_pool.h"
#include "sequence/decoder.h"
#include "sequence/incumbent.h"

namespace hpso::sequence {

// Prices batches of sequences, which is where every method spends its time. So this is the one
// place that uses threads and watches the clock.
class Evaluator {
 public:
  // Returns the sequence with this index, which it may build in `scratch`. It is called at most
  // once for each index, from any thread.
  using Source = std::function<const Sequence&(int index, Sequence& scratch)>;

  Evaluator(const Problem& problem, Strategy strategy, int threads, Incumbent& incumbent);

  // The costs of `count` sequences of `length` customers, valid until the next call. Those that a
  // stop has left unpriced are infinite.
  [[nodiscard]] std::span<const Cost> price(int count, int length, const Source& source);

  // Prices one complete sequence, even after a stop, and offers it to the incumbent.
  Cost offer(const Sequence& sequence);

  [[nodiscard]] Incumbent& incumbent() { return incumbent_; }
  [[nodiscard]] Decoder& decoder() { return workers_.front().decoder; }

 private:
  struct alignas(64) Worker {
    Worker(const Problem& problem, const LegCosts& leg_costs, Strategy strategy)
        : decoder(problem, leg_costs, strategy) {}

    Decoder decoder;
    Sequence scratch;
  };

  [[nodiscard]] ThreadPool& pool();

  const Problem& problem_;
  Strategy strategy_;
  int threads_;
  Incumbent& incumbent_;
  LegCosts leg_costs_;
  std::deque<Worker> workers_;
  std::vector<Cost> costs_;
  std::optional<ThreadPool> pool_;  // started by the first batch that is worth it
};

}  // namespace hpso::sequence
