#pragma once

#include <memory>
#include <vector>

#include "search/insert/insertion_queue.h"

namespace hpso::search {

// What the move that began a step asks of the insertions.
struct InsertionHints {
  int preferred_vehicle = kNone;
  bool opens_vehicle = false;   // of that type, for the first customer
  bool replans_visits = false;  // all that have linked ones get them anew
};

// Meets one kind of demand of the customers in a queue.
class Supplier {
 public:
  Supplier() = default;
  Supplier(const Supplier&) = delete;
  Supplier& operator=(const Supplier&) = delete;
  virtual ~Supplier() = default;

  // Serves all that it can, whatever that costs. Returns false if told to stop.
  virtual bool construct(InsertionQueue& queue, Inserter::CostBounds& bounds) = 0;

  // Takes out the stops that it will plan anew. That comes before the queue is lined up.
  virtual void prepare(const InsertionHints& /*hints*/) {}
  // Lowers the ceiling by the price of what stays behind. Returns false as soon as the step passes
  // it.
  virtual bool serve(InsertionQueue& queue, const InsertionHints& hints,
                     Inserter::CostBounds& bounds) = 0;

  // Does without whatever was taken out and has not been put back.
  virtual void give_up_displaced() {}
};

// Those that the instance needs, in the order of their turns.
std::vector<std::unique_ptr<Supplier>> suppliers_for(WorkingSolution& plan, Inserter& inserter,
                                                     Random& random);

// Counts the work of one customer's turn, which is more in a large plan, whose routes may be long.
inline bool may_take_turn(WorkingSolution& plan) {
  constexpr int kWorkPerTurn = 100;
  plan.work().spend(kWorkPerTurn + plan.stop_count() / 4);
  return !plan.work().must_stop();
}

}  // namespace hpso::search
