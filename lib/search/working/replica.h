#pragma once

#include <cstdint>
#include <vector>

#include "search/working/change_log.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Keeps one thread's copy of a plan in step with those of other threads. All repeat the changes of
// a log in its order, and skip each that rests on a route or a customer that has changed since.
class Replica {
 public:
  enum class Replay { kNothingNew, kMade, kConflicts };

  explicit Replica(WorkingSolution& plan) : plan_(plan) {}

  // Every member must have loaded the same solution, and changed nothing. Null: it works alone.
  void join(ChangeLog* log, int member);
  [[nodiscard]] int members() const { return log_ == nullptr ? 1 : log_->members(); }

  // Sends the edits since the last commit to the log. Returns whether to commit them at once.
  // Otherwise they must be rolled back, and come again in their turn.
  bool propose() { return log_ == nullptr || publish(); }
  // Makes the edits of the next change. The caller commits them, or rolls a conflict back.
  Replay replay_next() {
    const auto entry = log_ == nullptr ? std::nullopt : log_->read_next(member_);
    if (!entry) return Replay::kNothingNew;
    return replay(*entry) ? Replay::kMade : Replay::kConflicts;
  }

 private:
  [[nodiscard]] bool has_changed(int route) const;
  void note_customers(const Trip& trip, PlanChange& change) const;
  bool publish();
  bool replay(const ChangeLog::Entry& entry);
  void renew_versions(const PlanChange& change, std::int64_t number);

  WorkingSolution& plan_;
  ChangeLog* log_ = nullptr;
  int member_ = 0;
  std::vector<Version> route_versions_;  // per slot
  std::vector<Version> customer_versions_;
  // The slots of the routes that the change at hand replaces, and of its new ones.
  std::vector<int> old_slots_;
  std::vector<int> new_slots_;
};

}  // namespace hpso::search
