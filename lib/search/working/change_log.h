#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "search/solution/solution.h"

namespace hpso::search {

// Names one state of a route or of a customer's stops, the same in every copy of a plan.
using Version = std::uint64_t;

// One accepted step, in a form that other copies of the plan can repeat.
struct PlanChange {
  struct Customer {
    int index = 0;
    Version version = 0;
  };

  std::vector<Version> replaced_routes;
  Solution new_routes;              // whose trips have no loads, times or costs
  std::vector<Customer> customers;  // whose stops it changes, as it found them
  bool leaves_feasible_plan = false;
};

// Puts the changes that several threads make to one plan into one order, in which each reads them.
// Only one thread at a time may act for a member.
class ChangeLog {
 public:
  struct Entry {
    std::int64_t number = 0;
    std::shared_ptr<const PlanChange> change;
  };

  // With `holds_back`, changes wait for `release`, so that their order does not depend on timing.
  ChangeLog(int members, bool holds_back);

  [[nodiscard]] int members() const { return static_cast<int>(read_.size()); }

  // If the member has read all before it, the change counts as read too, and its number is
  // returned.
  std::optional<std::int64_t> append(int member, std::shared_ptr<const PlanChange> change);
  // Appends what was held back, member by member. No member may be at work.
  void release();
  std::optional<Entry> read_next(int member) {
    if (read_[member] == end_.load(std::memory_order_relaxed)) return std::nullopt;
    return take_next(member);
  }

 private:
  Entry take_next(int member);
  void mark_read(int member);

  std::mutex mutex_;
  std::deque<std::shared_ptr<const PlanChange>>
      changes_;  // the last ones, which some have not read
  std::atomic<std::int64_t> end_ = 0;
  std::vector<std::int64_t> read_;                                    // per member, how many
  std::vector<std::vector<std::shared_ptr<const PlanChange>>> held_;  // empty unless it holds back
};

}  // namespace hpso::search
