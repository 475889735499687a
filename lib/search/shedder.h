#pragma once

#include "control/random.h"
#include "search/loader.h"

namespace hpso::search {

// Takes stops out of the changed routes until they keep the rules.
class Shedder {
 public:
  Shedder(Workplan& plan, Loader& loader, Random& random)
      : plan_(plan), setting_(plan.setting()), loader_(loader), random_(random) {}

  // Access, stowage and stock. Leaves the routes unsettled.
  void mend_cargo();
  void mend_trip(int trip);
  // Time and distance, on settled routes; missing links too if asked.
  void mend_routes(bool close_gaps);

  [[nodiscard]] bool is_sound(int route) const;

 private:
  void shed_from(const Route& route);

  Workplan& plan_;
  const Setting& setting_;
  Loader& loader_;
  Random& random_;
};

}  // namespace hpso::search
