#pragma once

#include <utility>
#include <vector>

#include "search/insert/tank_inserter.h"

namespace hpso::search {

// Serves the customers that a step has displaced, one after the other.
class Recreate {
 public:
  // What the move before it asks for.
  struct Hints {
    int preferred_vehicle = kNone;
    bool opens_vehicle = false;  // of that type, for the first customer
    double replanning = 0;       // the chance that a displaced tank gets all its visits anew
  };

  Recreate(WorkingSolution& plan, Random& random);

  // Serves all that is missing, greedily and within all limits but for minimum loads.
  void construct(const Hints& hints, bool allows_underfill);

  // Must precede `run` if there are tanks. Takes out all stops of those that get their visits anew.
  void clear_tanks(double replanning);

  // Returns false, and leaves the step to be rolled back, as soon as the penalised rise with what
  // stays behind passes `ceiling`. `penalty` is per Quantity of required goods.
  bool run(const Hints& hints, const Caps& caps, Cost ceiling, Cost penalty);

  // Lets the tanks do without the visits that are still displaced.
  void drop_displaced_visits();

 private:
  enum class Ranking {
    kRandom,
    kLargest,
    kRemotest,
    kNearest,
    kTightest,
    kEarliest,
    kLatest,
    kMostRestricted,
    kByPlace
  };

  Ranking draw_ranking();
  double rank_of(int customer, Ranking ranking, std::uint64_t salt);
  void line_up(Ranking ranking);
  void open_unusually(const Hints& hints, Inserter::CostBounds bounds);
  void grant_credits(Inserter::CostBounds& bounds);
  void settle_credit(int customer, Inserter::CostBounds& bounds);
  bool may_go_on();
  void narrow_options();
  bool place_displaced_visits(int customer, Inserter::CostBounds& bounds);
  bool serve_tanks(Inserter::CostBounds& bounds, bool must_succeed);
  bool serve(int customer, Inserter::Orders orders, const Inserter::CostBounds& bounds);
  bool serve_orders(Inserter::CostBounds bounds, bool jointly);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;

  Inserter inserter_;
  TankInserter tank_inserter_;
  std::vector<std::pair<double, int>> queue_;  // ranks and customers
  SparseSet replanned_;
  // Per customer, the most that serving it can save: of cargo that would go back, and with its
  // promises until it has had its turn. Empty where neither has a price.
  std::vector<Cost> return_savings_;
  std::vector<Cost> credits_;
};

}  // namespace hpso::search
