#pragma once

#include "search/anneal/moves.h"
#include "search/insert/recreate.h"
#include "search/moves/polish.h"
#include "search/moves/refit.h"
#include "search/moves/ruin.h"
#include "search/moves/seed_selector.h"

namespace hpso::search {

// Puts the moves together into one random step from a plan to a neighbouring one.
class Neighbourhood {
 public:
  struct Terms {
    Caps caps;
    Cost allowed_rise = 0;  // of the penalised cost, with what is missing
    Cost penalty = 0;       // per Quantity of required goods that is missing
    double urgency = 0;     // as SeedSelector's
  };

  Neighbourhood(WorkingSolution& plan, Random& random);

  // Returns whether it reached a plan within the caps. It gives up early once the plan is bound to
  // be too dear. The caller commits the step or rolls it back.
  bool step(const Terms& terms);

  // Takes out what breaks a rule, and adds whatever can be added greedily. Commits nothing.
  void make_feasible();
  // Takes out all stops of the customers near one, and leaves them to later steps. Commits nothing.
  void clear_area(int seed);

  [[nodiscard]] const Move& last_move() const { return moves_.all()[last_move_]; }
  void focus_on(std::span<const int> customers) { seeds_.focus_on(customers); }

 private:
  bool recreate(const Step& step, const Terms& terms);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  SeedSelector seeds_;
  FeasibilityRepair repair_;
  Ruin ruin_;
  Moves moves_;
  Recreate recreate_;
  Refit refit_;
  Polish polish_;
  int last_move_ = 0;
};

}  // namespace hpso::search
