#pragma once

#include <utility>
#include <vector>

#include "control/control.h"
#include "control/random.h"
#include "search/insert/inserter.h"

namespace hpso::search {

// Greedily delivers what the ledger's opened customers are missing, one customer after another.
class Recreate {
 public:
  Recreate(WorkingSolution& plan, LoadEvaluator& loader, Random& random, const Control& control);

  // Serves everyone that it can, the remotest first, unless told to stop.
  void construct();

  // Serves in a random one of several orders. Gives up, with false, once the plan's cost plus the
  // opened customers' debt must exceed `ceiling`. `penalty` prices what must be delivered.
  bool run(Cost ceiling, Cost penalty);

 private:
  enum class Ranking {
    kRandom,
    kLargest,
    kRemotest,
    kNearest,
    kTightest,
    kEarliest,
    kLatest,
    kChoosiest
  };

  Ranking draw_ranking();
  void line_up(Ranking ranking);
  [[nodiscard]] double rank_of(int customer, Ranking ranking);
  void open_unusually(Inserter::Stakes stakes);
  bool serve_all(Inserter::Stakes stakes, bool jointly);
  bool serve(int customer, Inserter::Orders orders, const Inserter::Stakes& stakes);

  WorkingSolution& plan_;
  const SearchData& setting_;
  Random& random_;
  const Control& control_;
  Inserter supplier_;
  std::vector<std::pair<double, int>> queue_;
  int turns_ = 0;
};

}  // namespace hpso::search
