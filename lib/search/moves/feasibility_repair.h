#pragma once

#include "control/random.h"
#include "search/insert/load_evaluator.h"

namespace hpso::search {

// Takes stops out of the changed routes until they keep the rules.
class FeasibilityRepair {
 public:
  FeasibilityRepair(WorkingSolution& plan, LoadEvaluator& loader, Random& random)
      : plan_(plan), setting_(plan.setting()), loader_(loader), random_(random) {}

  // Access, stowage and stock. Leaves the routes unsettled.
  void mend_cargo();
  void mend_trip(int trip);
  // Time and distance, on settled routes; missing links too if asked.
  void mend_routes(bool close_gaps);

  [[nodiscard]] bool is_sound(int route) const;

 private:
  void shed_from(const Route& route);

  WorkingSolution& plan_;
  const SearchData& setting_;
  LoadEvaluator& loader_;
  Random& random_;
};

}  // namespace hpso::search
