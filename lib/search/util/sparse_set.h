#pragma once

#include <cstddef>
#include <vector>

#include "model/units.h"

namespace hpso::search {

// A set of small indices that lists its members, and gains or loses one in constant time.
class SparseSet {
 public:
  // Makes room for the indices below `size`.
  void cover(std::size_t size) {
    if (size <= positions_.size()) return;
    positions_.resize(size, kNone);
    members_.reserve(positions_.capacity());
  }

  // Returns whether it is new.
  bool add(int index) {
    if (has(index)) return false;
    positions_[index] = static_cast<int>(members_.size());
    members_.push_back(index);
    return true;
  }

  void remove(int index) {
    if (!has(index)) return;
    positions_[members_.back()] = positions_[index];
    members_[positions_[index]] = members_.back();
    members_.pop_back();
    positions_[index] = kNone;
  }

  void set(int index, bool belongs) {
    if (belongs) {
      add(index);
    } else {
      remove(index);
    }
  }

  [[nodiscard]] bool has(int index) const { return positions_[index] != kNone; }
  // Of a member, in `members`.
  [[nodiscard]] int position_of(int index) const { return positions_[index]; }
  [[nodiscard]] bool empty() const { return members_.empty(); }
  // In the order in which they were added, unless one was removed.
  [[nodiscard]] const std::vector<int>& members() const { return members_; }

  void clear() {
    for (const int index : members_) positions_[index] = kNone;
    members_.clear();
  }

 private:
  std::vector<int> positions_;  // in `members_`
  std::vector<int> members_;
};

}  // namespace hpso::search
