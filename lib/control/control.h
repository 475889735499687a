#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "plan/score.h"

namespace hpso {

// What the user allows a solve, besides time.
struct Effort {
  std::optional<std::int64_t> iteration_limit;
  std::uint64_t seed = 0;
  int threads = 1;
};

struct Progress {
  double seconds = 0;
  std::int64_t iterations = 0;
  Score best;
};

// One call's clock, cancellation and progress. Algorithms ask it whether to stop and tell it what
// they have found.
class Control {
 public:
  // Returns false to cancel the solve.
  using Listener = std::function<bool(const Progress&)>;

  // Starts the clock.
  explicit Control(const std::atomic<bool>* cancelled = nullptr, Listener listener = {});

  // `chosen_by_user` tells a budget to spend from a cap on a solve that stops by itself.
  void set_time_limit(double seconds, bool chosen_by_user);

  // These four are safe from any thread.
  [[nodiscard]] double elapsed() const;
  [[nodiscard]] bool cancelled() const;
  [[nodiscard]] bool should_stop() const { return cancelled() || elapsed() >= time_limit_; }
  [[nodiscard]] double time_limit() const { return time_limit_; }  // may be infinite
  [[nodiscard]] bool has_user_time_limit() const { return has_user_time_limit_; }

  // Only from the thread that started the solve, at least every few milliseconds, and once at the
  // end. Keeps the best score that it was told, and passes it on at a modest rate.
  void report(Score best, std::int64_t iterations);

  // Ends the history with the score of the plan that the call returns, and passes it on.
  void conclude(Score result);

  [[nodiscard]] std::int64_t iterations() const { return latest_.iterations; }
  [[nodiscard]] const std::vector<Progress>& history() const { return history_; }

 private:
  void record(Score best);
  void notify();

  std::chrono::steady_clock::time_point start_;
  const std::atomic<bool>* cancelled_by_handle_;
  std::atomic<bool> cancelled_by_listener_ = false;
  Listener listener_;
  double time_limit_ = kInfinity;
  bool has_user_time_limit_ = false;
  double next_notice_ = 0;
  Progress latest_;
  std::vector<Progress> history_;
};

}  // namespace hpso
