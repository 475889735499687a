#pragma once

#include <functional>
#include <optional>

#include "search/anneal/neighbourhood.h"
#include "search/anneal/penalty_manager.h"
#include "search/anneal/unserved_penalty.h"
#include "search/working/replica.h"
#include "search/working/verification.h"

namespace hpso::search {

// Whether a little is missing. Where much is, the fleet is most likely too small.
[[nodiscard]] inline bool is_nearly_complete(const SearchData& data, Quantity undelivered) {
  return undelivered > 0 && undelivered / tuning::kNearlyCompleteLoads < data.largest_capacity;
}

// Simulated annealing over steps that ruin and recreate a plan. One per thread.
class Annealer {
 public:
  // Once `should_stop` says so, it ends what it is doing soon, and is of no further use.
  Annealer(const SearchData& data, Random random, std::function<bool()> should_stop = {});

  // Starts alone from a solution, less what breaks a rule, plus whatever can be added greedily.
  void start(const Solution& solution);
  // Goes on from a solution as it is. It may be infeasible, or short of goods for the moment though
  // a plan is known that leaves only `least_undelivered`. With a log, it shares the plan with the
  // log's other members, which must resume from the same solution.
  void resume(const Solution& solution, Quantity least_undelivered, ChangeLog* log = nullptr,
              int member = 0);
  // Until the next start, steps centre on these customers.
  void focus_on(std::span<const int> customers) { neighbourhood_.focus_on(customers); }

  // For the steps to come. Makes the plan feasible once they are strict.
  void set_conditions(const Conditions& conditions);
  // Returns whether it accepted the step.
  bool step();

  struct Replays {
    int made = 0;
    int conflicts = 0;
  };
  // Repeats the changes that are new in the log. Each step begins with that.
  Replays catch_up();
  [[nodiscard]] const Move& last_move() const { return neighbourhood_.last_move(); }

  [[nodiscard]] const WorkingSolution& plan() const { return plan_; }
  // The best plan since the start. Its score is kNoPlan while none was feasible.
  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Random& random() { return random_; }

 private:
  void begin(Quantity least_undelivered);
  void reserve();
  [[nodiscard]] double urgency() const;
  void rebuild_if_stuck();
  bool try_step();
  void make_feasible();
  void keep_edits();
  void commit();
  void keep_as_best();

  const SearchData& data_;
  Random random_;
  WorkingSolution plan_;
  Replica replica_;
  Neighbourhood neighbourhood_;
  UnservedPenalty unserved_penalty_;
  PenaltyManager penalties_;
  std::optional<Verifier> verifier_;

  Conditions conditions_;
  Caps caps_;
  Score current_;
  Quantity least_undelivered_ = 0;  // of any feasible plan that is known
  std::int64_t steps_since_more_delivered_ = 0;
  Cost infeasible_saving_ = 0;  // the largest of one step since the plan was last feasible
  Solution best_;
  SparseSet trips_since_best_;
  SparseSet routes_since_best_;
};

}  // namespace hpso::search
