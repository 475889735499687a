#pragma once

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Takes stops out until routes are within their caps. It serves moves that break limits on purpose,
// and plans that come from elsewhere. A step's result is never repaired: it is within the caps, or
// it is rejected.
class FeasibilityRepair {
 public:
  FeasibilityRepair(WorkingSolution& plan, Random& random)
      : plan_(plan), data_(plan.data()), random_(random) {}

  [[nodiscard]] bool is_within(const Route& route, const Caps& caps) const;
  // For the changed routes and the stock.
  [[nodiscard]] bool is_step_within(const Caps& caps) const;

  // Returns whether it took any out. With `is_final` it also takes out what later insertions could
  // have mended: underfilled trips, the stops at missing links, and a part where it is all or
  // nothing.
  bool repair_changed(const Caps& caps, bool is_final);
  // The same for the whole plan, between steps.
  void repair_all(const Caps& caps);

 private:
  [[nodiscard]] static bool is_load_within(const Trip& trip, const Caps& caps, bool is_final);
  bool withdraw_partly_served();
  bool repair_route(int index, const Caps& caps, bool is_final);
  bool repair_load(int trip, const Caps& caps, bool is_final);
  void remove_for_route(const Route& route);
  bool repair_stock(const Caps& caps);
  bool remove_drawing_stop(int entry);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
};

}  // namespace hpso::search
