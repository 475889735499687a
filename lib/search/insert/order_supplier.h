#pragma once

#include "search/insert/supplier.h"

namespace hpso::search {

// Brings what is missing of the orders that have a quantity: first the required goods, and then
// those with a price.
class OrderSupplier final : public Supplier {
 public:
  OrderSupplier(WorkingSolution& plan, Inserter& inserter, Random& random)
      : plan_(plan), data_(plan.data()), inserter_(inserter), random_(random) {}

  bool construct(InsertionQueue& queue, Inserter::CostBounds& bounds) override;
  bool serve(InsertionQueue& queue, const InsertionHints& hints,
             Inserter::CostBounds& bounds) override;

 private:
  void begin_unusually(InsertionQueue& queue, const InsertionHints& hints,
                       Inserter::CostBounds bounds);
  void narrow_options();
  [[nodiscard]] Score missing(int customer) const;
  bool take_turn(int customer, Inserter::Orders orders, const Inserter::CostBounds& bounds);
  bool serve_all(InsertionQueue& queue, Inserter::CostBounds& bounds, bool jointly);

  WorkingSolution& plan_;
  const SearchData& data_;
  Inserter& inserter_;
  Random& random_;
};

}  // namespace hpso::search
