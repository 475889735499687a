#pragma once

#include "search/insert/supplier.h"
#include "search/insert/tank_inserter.h"

namespace hpso::search {

// Keeps tanks up. It puts displaced visits back with their amounts, or plans all of a customer's
// visits anew.
class TankSupplier final : public Supplier {
 public:
  TankSupplier(WorkingSolution& plan, Inserter& inserter, Random& random);

  bool construct(InsertionQueue& queue, Inserter::CostBounds& bounds) override;
  void prepare(const InsertionHints& hints) override;
  bool serve(InsertionQueue& queue, const InsertionHints& hints,
             Inserter::CostBounds& bounds) override;
  void give_up_displaced() override;

 private:
  void replan(int customer);
  bool place_displaced_visits(int customer, Inserter::CostBounds& bounds);
  bool serve_all(InsertionQueue& queue, Inserter::CostBounds& bounds, bool must_succeed);

  WorkingSolution& plan_;
  const SearchData& data_;
  Inserter& inserter_;
  Random& random_;
  TankInserter tank_inserter_;
  SparseSet replanned_;
};

}  // namespace hpso::search
