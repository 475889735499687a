#pragma once

#include <functional>
#include <optional>

#include "search/anneal/neighbourhood.h"
#include "search/anneal/penalty_manager.h"
#include "search/anneal/unserved_penalty.h"
#include "search/working/verification.h"

namespace hpso::search {

// Simulated annealing over steps that ruin and recreate a plan. One per thread.
class Annealer {
 public:
  // Once `should_stop` says so, it ends what it is doing soon, and is of no further use.
  Annealer(const SearchData& data, Random random, std::function<bool()> should_stop = {});

  // Starts from a solution, less what breaks a rule, plus whatever can be added greedily. The
  // allowance must outlive the steps that follow.
  void start(const Solution& solution, const Allowance& allowance, int preferred_vehicle = kNone);
  // Goes on from a solution as it is. It may be infeasible, or short of goods for the moment though
  // a plan is known that leaves only `least_undelivered`.
  void resume(const Solution& solution, const Allowance& allowance,
              std::optional<Quantity> least_undelivered);
  // Until the next start, steps centre on these customers.
  void focus_on(std::span<const int> customers) { neighbourhood_.focus_on(customers); }
  // Lets the search leave its start for good: after `steps`, the plan of that moment counts as the
  // best, unless the best by then beats `record`.
  void leave_start(std::int64_t steps, Score record);

  // For the steps to come. Makes the plan feasible once they are strict.
  void set_conditions(const Conditions& conditions);
  // Returns whether it kept the step.
  bool step();
  [[nodiscard]] const Move& last_move() const { return neighbourhood_.last_move(); }

  [[nodiscard]] const WorkingSolution& plan() const { return plan_; }
  // The best plan since the start. Its score is kNoPlan while none was feasible.
  [[nodiscard]] const Solution& best() const { return best_; }
  [[nodiscard]] Random& random() { return random_; }

 private:
  void begin(Quantity least_undelivered);
  void reserve();
  [[nodiscard]] double urgency() const;
  bool try_step();
  void make_feasible();
  void commit();
  void keep_as_best();
  void forget_best();

  const SearchData& data_;
  Random random_;
  WorkingSolution plan_;
  Neighbourhood neighbourhood_;
  UnservedPenalty unserved_penalty_;
  PenaltyManager penalties_;
  std::optional<Verifier> verifier_;
  const Allowance* allowance_ = nullptr;

  Conditions conditions_;
  Caps caps_;
  Score current_;
  Quantity least_undelivered_ = 0;  // of any feasible plan that is known
  std::int64_t steps_since_more_delivered_ = 0;
  Cost infeasible_saving_ = 0;  // the largest of one step since the plan was last feasible
  Solution best_;
  SparseSet trips_since_best_;
  SparseSet routes_since_best_;
  std::int64_t forget_in_ = 0;
  Score record_;
};

}  // namespace hpso::search
