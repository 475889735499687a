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
    int members = kUnlimitedCount;  // at most; the others rest
    std::int64_t steps_each = 0;
    // Gives an annealer its plan. Runs on the member's thread.
    std::function<void(int member, Annealer&)> start;
    std::function<Climate(int member, std::int64_t steps_done)> climate;
    bool whole_plans = true;  // or parts, whose scores mean nothing alone
    // Lets a search by the clock end the round as soon as one member is through.
    bool may_cut_short = false;
  };

  ParallelSearch(const SearchData& setting, const Effort& effort,
                 std::optional<std::int64_t> step_limit, Control& control);

  void run(const Round& round);
  // Offers a draft, less what breaks a rule, plus whatever can be added greedily.
  void construct(const Solution& draft);
  // Keeps it if it is the best so far.
  void offer(const Solution& draft);

  [[nodiscard]] const SearchData& setting() const { return setting_; }
  [[nodiscard]] const Allowance& whole() const { return whole_; }
  [[nodiscard]] int size() const { return team_.size(); }
  [[nodiscard]] const Annealer& annealer(int member) const { return *annealers_[member]; }
  [[nodiscard]] Random& random() { return random_; }
  [[nodiscard]] const Budget& pace() const { return pace_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  // Steps per second in the last round.
  [[nodiscard]] double speed() const { return speed_; }
  [[nodiscard]] double spent() const { return pace_.spent(steps_); }
  [[nodiscard]] const Solution& best() const { return best_; }

 private:
  [[nodiscard]] std::int64_t share_of(int member, std::int64_t steps_each) const;
  std::int64_t work(int member, const Round& round);

  const SearchData& setting_;
  Control& control_;
  Allowance whole_;
  Random random_;
  Budget pace_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
  std::atomic<bool> round_is_over_ = false;
  std::int64_t steps_ = 0;
  double speed_ = 0;
  Solution best_;
  ThreadPool team_;
};

}  // namespace hpso::search
