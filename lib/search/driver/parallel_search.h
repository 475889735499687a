#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

#include "control/thread_pool.h"
#include "search/anneal/annealer.h"
#include "search/driver/budget.h"

namespace hpso::search {

// One annealer per thread. They work in rounds and share plans only between rounds, so that the
// result does not depend on which thread is faster. Keeps the count of steps and the best plan.
class ParallelSearch {
 public:
  struct Round {
    int threads = kUnlimitedCount;  // at most; the others rest
    std::int64_t steps_each = 0;
    // Gives an annealer its plan. Runs on the annealer's thread.
    std::function<void(int thread, Annealer&)> start;
    std::function<Conditions(int thread, std::int64_t steps_done)> conditions;
    bool whole_plans = true;  // or parts, whose scores mean nothing alone
    // Lets a search by the clock end the round as soon as one thread is through.
    bool may_cut_short = false;
  };

  ParallelSearch(const SearchData& data, const Effort& effort,
                 std::optional<std::int64_t> step_limit, Control& control);

  void run(const Round& round);
  // Offers a solution, less what breaks a rule, plus whatever can be added greedily.
  void construct(const Solution& solution, int preferred_vehicle = kNone);
  // Keeps it if it is the best so far. If it breaks a limit that the presolve has dropped, it is
  // kept as the counterexample instead, and the search is over.
  void offer(const Solution& solution);
  // Tells the caller of the solve about the best plan.
  void report();

  [[nodiscard]] const SearchData& data() const { return data_; }
  [[nodiscard]] const Allowance& whole() const { return whole_; }
  [[nodiscard]] int size() const { return pool_.size(); }
  [[nodiscard]] const Annealer& annealer(int thread) const { return *annealers_[thread]; }
  [[nodiscard]] Random& random() { return random_; }
  [[nodiscard]] const Budget& budget() const { return budget_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  // Steps per second in the last round.
  [[nodiscard]] double speed() const { return speed_; }
  [[nodiscard]] double spent() const { return counterexample_ ? 1 : budget_.spent(steps_); }
  [[nodiscard]] const std::optional<Itinerary>& counterexample() const { return counterexample_; }
  [[nodiscard]] const Solution& best() const { return best_; }

 private:
  void report(Score score, std::int64_t steps);
  [[nodiscard]] std::int64_t share_of(int thread, std::int64_t steps_each) const;
  std::int64_t work(int thread, const Round& round);

  const SearchData& data_;
  Control& control_;
  Allowance whole_;
  Random random_;
  Budget budget_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
  std::atomic<bool> round_is_over_ = false;
  std::int64_t steps_ = 0;
  double speed_ = 0;
  Solution best_;
  std::optional<Itinerary> counterexample_;
  ThreadPool pool_;
};

}  // namespace hpso::search
