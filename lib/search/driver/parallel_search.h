#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "control/thread_pool.h"
#include "search/anneal/annealer.h"
#include "search/driver/budget.h"

namespace hpso::search {

// One annealer per thread. Runs them in rounds, and keeps the count of steps and the best plan.
class ParallelSearch {
 public:
  // These count steps from the start of a round.
  using ConditionsAt = std::function<Conditions(std::int64_t step)>;
  struct StepRange {
    std::int64_t first = 0;
    std::int64_t end = 0;
  };

  ParallelSearch(const SearchData& data, const Effort& effort,
                 std::optional<std::int64_t> step_limit, Control& control);

  void on_each_thread(const std::function<void(int thread)>& work);
  // One round. `work` runs on each thread, and returns how many steps it took. Then each annealer's
  // best plan is offered.
  void run(const std::function<std::int64_t(int thread)>& work);
  // For that work. Returns how many it took, which is all unless the search must stop.
  std::int64_t take_steps(int thread, Annealer& annealer, StepRange range,
                          const ConditionsAt& conditions);
  [[nodiscard]] bool must_stop() const { return has_failed_ || control_.should_stop(); }

  // Offers a solution, less what breaks a rule, plus whatever can be added greedily.
  void construct(const Solution& solution);
  // Keeps it if it is the best so far. If it breaks a limit that the presolve has dropped, it is
  // kept as the counterexample instead, and the search is over.
  void offer(const Solution& solution);
  // Counts the steps that another search under the same control has taken meanwhile.
  void count_other_steps() { steps_ = std::max(steps_, control_.iterations()); }
  // Tells the caller of the solve about the best plan.
  void report();

  [[nodiscard]] const SearchData& data() const { return data_; }
  [[nodiscard]] int size() const { return pool_.size(); }
  [[nodiscard]] Annealer& annealer(int thread) const { return *annealers_[thread]; }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  // By the limit on steps; a very large number if there is none.
  [[nodiscard]] std::int64_t steps_left() const;
  // Steps per second in the last round.
  [[nodiscard]] double speed() const { return speed_; }
  [[nodiscard]] double spent() const { return counterexample_ ? 1 : budget_.spent(steps_); }
  [[nodiscard]] const std::optional<Itinerary>& counterexample() const { return counterexample_; }
  [[nodiscard]] const Solution& best() const { return best_; }

 private:
  void report(Score score, std::int64_t steps);

  const SearchData& data_;
  Control& control_;
  Budget budget_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
  std::atomic<bool> has_failed_ = false;  // on some thread
  std::int64_t steps_ = 0;
  double speed_ = 0;
  Solution best_;
  std::optional<Itinerary> counterexample_;
  ThreadPool pool_;
};

}  // namespace hpso::search
