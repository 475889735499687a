#pragma once

#include "search/rules/load_evaluator.h"
#include "search/rules/shared_resources.h"

namespace hpso::search {

// Finds a part of some goods that a trip can take without more excess. It belongs with
// LoadEvaluator, whose scratch memory it uses.
class PartLoader {
 public:
  struct Terms {
    int first_order = 0;                 // counted from the customer's first; it has first pick
    Quantity most = kUnlimitedQuantity;  // in all
    // What the compartments have room for. Without it, the orders take their room in turn.
    const SharingProbe::Rooms* rooms = nullptr;
    // What a new stop is to get anyway. The part includes it, and is wanted on top of it.
    const Goods* loaded = nullptr;
  };

  struct Part {
    Goods goods;
    LoadExcess load;
  };

  PartLoader(const SearchData& data, LoadEvaluator& loads, const SharedResources& resources)
      : data_(data), loads_(loads), resources_(resources) {}

  // Writes the part's amounts. Minimum drops are kept, and what is left can reach them if possible.
  Part take(const Placement& placement, int customer, const Goods& wanted, const Terms& terms,
            Quantity* amounts);

 private:
  Part take_within_limits(const Placement& placement, int customer, const Goods& wanted,
                          const Terms& terms, Quantity* amounts);
  Quantity fitting_amount(const Trip& trip, const OrderData& order, Quantity dropped,
                          Quantity amount);
  Quantity amount_for_min_loads(const Trip& trip, int product, Quantity dropped, Quantity amount);
  Quantity miss_with(const HoldData& hold, int product, Quantity dropped, Quantity amount);

  const SearchData& data_;
  LoadEvaluator& loads_;
  const SharedResources& resources_;
};

}  // namespace hpso::search
