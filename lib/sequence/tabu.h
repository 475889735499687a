#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "control/random.h"
#include "sequence/evaluator.h"
#include "sequence/move.h"

namespace hpso::sequence {

// Tabu search (Glover 1989) over swaps, relocations and reversals.
class TabuSearch {
 public:
  // Starts from the incumbent's best sequence.
  TabuSearch(Evaluator& evaluator, const Settings& settings, Random& random);

  // Draws moves and makes the cheapest that is allowed, even if it is uphill.
  void step();

 private:
  using Pair = std::pair<int, int>;  // the customers at the two ends of a move, lower first

  [[nodiscard]] Pair pair_of(const Move& move) const;
  [[nodiscard]] bool allowed(const Move& move, Cost cost) const;

  Evaluator& evaluator_;
  Random& random_;
  Priced current_;
  std::vector<Move> candidates_;
  std::deque<Pair> tabu_list_;  // one for each of the latest rounds, oldest first
};

}  // namespace hpso::sequence
