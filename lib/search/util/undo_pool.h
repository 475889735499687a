#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "search/util/sparse_set.h"

namespace hpso::search {

// Hands out the slots of a vector, and saves each one before its first change, so that the changes
// can be undone. Saved copies keep their memory for the next time.
template <class Item>
class UndoPool {
 public:
  explicit UndoPool(std::vector<Item>& items) : items_(&items) {}

  Item& edit(int index) {
    Item& item = (*items_)[index];
    if (changed_.add(index)) {
      if (saved_.size() < changed().size()) saved_.emplace_back();
      saved_[changed().size() - 1] = item;
    }
    return item;
  }

  // Invalidates references to the items.
  int take() {
    if (free_.empty()) grow();
    const int index = free_.back();
    free_.pop_back();
    edit(index);
    return index;
  }

  [[nodiscard]] const std::vector<int>& changed() const { return changed_.members(); }

  // As it was before these changes.
  [[nodiscard]] const Item& original(int index) const {
    return changed_.has(index) ? saved_[changed_.position_of(index)] : (*items_)[index];
  }

  // Keeps some slots free, and lets `give` reserve memory in each. Invalidates references.
  template <class Give>
  void reserve(Give give) {
    // A step cannot use the slots that it frees itself.
    constexpr std::size_t kSpare = 12;
    while (free_.size() < kSpare) grow();
    free_.reserve(items_->size());
    saved_.resize(items_->size());
    for (Item& item : *items_) give(item);
    for (Item& item : saved_) give(item);
  }

  void undo() {
    for (std::size_t turn = 0; turn < changed().size(); ++turn)
      std::swap((*items_)[changed()[turn]], saved_[turn]);
  }

  // Ends a round of changes, undone or not.
  template <class IsFree>
  void close(IsFree is_free) {
    for (const int index : changed()) {
      if (is_free((*items_)[index])) free_.push_back(index);
    }
    changed_.clear();
  }

  // The caller has marked every item as free.
  void free_all() {
    changed_.clear();
    free_.clear();
    for (int index = static_cast<int>(items_->size()); index-- > 0;) free_.push_back(index);
  }

 private:
  void grow() {
    free_.push_back(static_cast<int>(items_->size()));
    items_->emplace_back();
    changed_.cover(items_->size());
  }

  std::vector<Item>* items_;
  std::vector<Item> saved_;  // in the order of changed()
  SparseSet changed_;
  std::vector<int> free_;
};

}  // namespace hpso::search
