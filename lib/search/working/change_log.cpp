#include "search/working/change_log.h"

#include <algorithm>
#include <utility>

namespace hpso::search {

ChangeLog::ChangeLog(int members, bool holds_back)
    : read_(members), held_(holds_back ? members : 0) {}

std::optional<std::int64_t> ChangeLog::append(int member,
                                              std::shared_ptr<const PlanChange> change) {
  if (!held_.empty()) {
    held_[member].push_back(std::move(change));
    return std::nullopt;
  }
  const std::lock_guard lock(mutex_);
  changes_.push_back(std::move(change));
  const std::int64_t number = end_++;
  if (read_[member] < number) return std::nullopt;
  mark_read(member);
  return number;
}

void ChangeLog::release() {
  for (auto& changes : held_) {
    for (auto& change : changes) changes_.push_back(std::move(change));
    end_ += std::ssize(changes);
    changes.clear();
  }
}

ChangeLog::Entry ChangeLog::take_next(int member) {
  const std::lock_guard lock(mutex_);
  Entry entry{read_[member], *(changes_.end() - (end_ - read_[member]))};
  mark_read(member);
  return entry;
}

void ChangeLog::mark_read(int member) {
  ++read_[member];
  if (std::ssize(changes_) > end_ - std::ranges::min(read_)) changes_.pop_front();
}

}  // namespace hpso::search
