#pragma once

#include <cstddef>
#include <vector>

#include "model/units.h"

namespace hpso::search {

// A set of small indices that lists its members, and gains or loses one in constant time.
class Roster {
 public:
  // Makes room for the indices below `size`.
  void cover(std::size_t size) {
    if (size <= places_.size()) return;
    places_.resize(size, kNone);
    members_.reserve(places_.capacity());
  }

  void set(int index, bool belongs) {
    if (belongs == has(index)) return;
    if (belongs) {
      places_[index] = static_cast<int>(members_.size());
      members_.push_back(index);
      return;
    }
    places_[members_.back()] = places_[index];
    members_[places_[index]] = members_.back();
    members_.pop_back();
    places_[index] = kNone;
  }

  [[nodiscard]] bool has(int index) const { return places_[index] != kNone; }
  [[nodiscard]] const std::vector<int>& members() const { return members_; }

  void clear() {
    for (const int index : members_) places_[index] = kNone;
    members_.clear();
  }

 private:
  std::vector<int> places_;  // in `members_`
  std::vector<int> members_;
};

}  // namespace hpso::search
