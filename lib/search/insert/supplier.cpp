#include "search/insert/supplier.h"

#include "search/insert/order_supplier.h"
#include "search/insert/tank_supplier.h"

namespace hpso::search {

std::vector<std::unique_ptr<Supplier>> suppliers_for(WorkingSolution& plan, Inserter& inserter,
                                                     Random& random) {
  std::vector<std::unique_ptr<Supplier>> suppliers;
  if (plan.data().has.tanks)
    suppliers.push_back(std::make_unique<TankSupplier>(plan, inserter, random));
  suppliers.push_back(std::make_unique<OrderSupplier>(plan, inserter, random));
  return suppliers;
}

}  // namespace hpso::search
