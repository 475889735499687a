#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace hpso::search {

// A set of small indices that lists its members and empties in proportion to their number.
class Marks {
 public:
  // Makes room for the indices below `size`.
  void cover(std::size_t size) {
    if (size <= marked_.size()) return;
    marked_.resize(2 * size);
    members_.reserve(2 * size);
  }

  // Returns whether it is new.
  bool add(int index) {
    if (has(index)) return false;
    marked_[index] = 1;
    members_.push_back(index);
    return true;
  }

  [[nodiscard]] bool has(int index) const { return marked_[index] != 0; }
  [[nodiscard]] const std::vector<int>& members() const { return members_; }

  void clear() {
    for (const int index : members_) marked_[index] = 0;
    members_.clear();
  }

 private:
  // Not bytes: a store through those may alias anything, which slows every loop around it.
  std::vector<std::uint16_t> marked_;
  std::vector<int> members_;
};

}  // namespace hpso::search
