#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "search/insert/supplier.h"
#include "search/moves/fleet_moves.h"
#include "search/moves/promised_times.h"
#include "search/moves/tail_swap.h"
#include "search/moves/tank_rebalancer.h"
#include "search/moves/trip_reinsertion.h"

namespace hpso::search {

// What a step knows, and what its move asks of the rest of it.
struct Step {
  int seed = 0;      // the customer around which it works
  int trip = kNone;  // one that calls there
  Caps caps;
  InsertionHints hints;
  Cost possible_saving = 0;  // that comes only after the insertions
};

// One way to begin a step.
struct Move {
  enum class Outcome {
    kUnchanged,  // a ruin follows
    kReshaped,   // a ruin follows, and then the repair of what it broke
    kEmptied,    // it has displaced customers itself
    kFinished,
    kFailed,  // the step must be rolled back
  };

  std::string_view name;
  std::function<Outcome(Step&)> apply;
};

// The moves that suit an instance's rules.
class Moves {
 public:
  Moves(WorkingSolution& plan, Random& random);
  Moves(const Moves&) = delete;
  Moves& operator=(const Moves&) = delete;

  // The first is the plain ruin. The others have equal chances, and it has the rest.
  [[nodiscard]] const std::vector<Move>& all() const { return moves_; }
  // Draws one for the step's seed, fills in the step's trip, and returns the move's index.
  int draw(Step& step);

 private:
  static constexpr int kRuin = 0;
  static constexpr int kTankReplanning = 1;  // where there are tanks

  void add(bool applies, Move move);
  void add_trip_moves();
  Move::Outcome replace_vehicles(Step& step);
  Move::Outcome replan_tanks(Step& step);

  WorkingSolution& plan_;
  const SearchData& data_;
  Random& random_;
  TailSwap tail_swap_;
  FleetMoves fleet_moves_;
  TripReinsertion trip_reinsertion_;
  TankRebalancer tank_rebalancer_;
  PromisedTimes promised_times_;
  std::vector<Move> moves_;
};

}  // namespace hpso::search
