#pragma once

#include <algorithm>

#include "model/units.h"

namespace hpso::sequence {

// The orders for one product, in the order of a sequence. A trip gives each customer all that it
// can, so a product is always served from the front: two running totals hold its whole state, and a
// trip never has to look at the customers that it passes by.
class Queue {
 public:
  struct Entry {
    Quantity through = 0;  // the sum of this order and all before it
    int position = 0;      // of its customer in the sequence
    int order = 0;
  };

  // `storage` has room for one entry more than will be pushed. The first stays empty.
  explicit Queue(Entry* storage) : first_(storage + 1), last_(storage) {}

  void clear() { last_ = first_ - 1; }

  void push(int position, int order, Quantity quantity) {
    const Quantity through = last_->through + quantity;
    *++last_ = {through, position, order};
  }

  // Forgets all loads and deliveries.
  void rewind() {
    front_ = probe_ = first_;
    loaded_ = delivered_ = 0;
  }

  [[nodiscard]] Quantity total() const { return last_->through; }
  [[nodiscard]] Quantity unloaded() const { return total() - loaded_; }
  [[nodiscard]] bool aboard() const { return delivered_ < loaded_; }

  // The first order that is not delivered in full. There must be one.
  [[nodiscard]] const Entry& front() const { return *front_; }

  // The position at which the unloaded orders add up to `quantity`, from 1 to unloaded().
  [[nodiscard]] int position_reaching(Quantity quantity) {
    const Quantity goal = loaded_ + quantity;
    while (probe_->through < goal) ++probe_;
    while (probe_[-1].through >= goal) --probe_;
    return probe_->position;
  }

  void load(Quantity capacity) { loaded_ += std::min(capacity, unloaded()); }

  // Gives the front order what it needs of what is aboard, and returns that amount.
  Quantity deliver() {
    const Quantity before = delivered_;
    delivered_ = std::min(loaded_, front_->through);
    front_ += delivered_ == front_->through ? 1 : 0;
    return delivered_ - before;
  }

 private:
  Entry* first_;
  Entry* last_;
  const Entry* front_ = nullptr;
  const Entry* probe_ = nullptr;  // the latest answer of position_reaching; the next is near it
  Quantity loaded_ = 0;
  Quantity delivered_ = 0;
};

}  // namespace hpso::sequence
