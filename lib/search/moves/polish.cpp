#include "search/moves/polish.h"

namespace hpso::search {

void Polish::rebalance() {
  if (plan_.data().has.splits) quantity_rebalancer_.run();
  if (plan_.data().has.tanks) tank_rebalancer_.run();
}

void Polish::tidy() {
  const RulesInUse& has = plan_.data().has;
  if (has.tanks || has.second_calls) {
    for (std::size_t next = 0; next < plan_.changed_trips().size(); ++next)
      call_merger_.merge_calls(plan_.changed_trips()[next]);
  }
  if (has.promised_times) {
    for (const int route : plan_.changed_routes()) promised_times_.tie(route);
  }
}

}  // namespace hpso::search
