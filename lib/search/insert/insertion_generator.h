#pragma once

#include <span>
#include <vector>

#include "search/insert/candidate_trips.h"
#include "search/insert/insertion_evaluator.h"
#include "search/insert/promise_fees.h"

namespace hpso::search {

// Finds the places where a request could go: stops that its customer has, near trips, and new
// trips.
class InsertionGenerator {
 public:
  InsertionGenerator(WorkingSolution& plan, InsertionEvaluator& evaluator,
                     const InsertionOptions& options, Random& random);

  // Finds those that may bring the request, or a part of it, for less than `bound`.
  void gather(const InsertionRequest& request, Cost bound);
  // Lists one for each trip and each new trip, timed for this quantity, whatever they cost.
  void gather_all(const InsertionRequest& request, Quantity quantity);

  // The cheapest that is known to take all. Its price is infinite if there is none.
  [[nodiscard]] const Insertion& whole() const { return whole_; }
  [[nodiscard]] Cost whole_price() const { return whole_price_; }
  // By rising least cost. Empty for a request that must stay whole.
  [[nodiscard]] std::span<Insertion> insertions() { return insertions_; }
  // No way to bring the request need cost more.
  [[nodiscard]] Cost bound() const { return bound_; }

 private:
  // What a new trip to a customer is taken to add at least. Steps that ask all trips ignore it.
  struct LeastOpening {
    Cost cost = -kInfinity;
    Distance way = 0;
    Time time = 0;
  };

  // One that waits for an exact price.
  struct Deferred {
    Cost estimate = 0;
    Insertion insertion;
    LoadExcess load;
  };

  void ask_all();
  void defer(const Deferred& candidate);
  void price_deferred();
  [[nodiscard]] TimedDrop drop_for(Quantity room) const;
  template <class Find>
  Insertion with_best_tie(int vehicle, const TimedDrop& drop, Cost bound, Find find);
  template <class Find>
  Insertion in_best_window(int vehicle, const TimedDrop& drop, Cost bound, Find find);
  template <class Find>
  Insertion in_each_window(int vehicle, TimedDrop drop, Cost bound, Find find);
  bool add(const Insertion& insertion);
  void ask_top_ups();
  void ask_trip(int trip);
  const LeastOpening& least_opening();
  void ask_new_trips();
  void ask_new_vehicle(int index);
  void ask_route(int index);
  void ask_depots(int index, int route, int at, Distance limit);
  void ask_on_board();

  WorkingSolution& plan_;
  const SearchData& data_;
  InsertionEvaluator& evaluator_;
  const InsertionOptions& options_;
  Random& random_;
  CandidateTrips candidates_;
  SharingProbe probe_;
  PromiseFees fees_;
  std::vector<LeastOpening> least_openings_;  // per customer
  SparseSet asked_routes_;

  const InsertionRequest* request_ = nullptr;
  Quantity listed_quantity_ = 0;  // above 0: all are listed
  bool has_choice_of_times_ = false;
  Cost bound_ = 0;
  Cost sure_bound_ = 0;  // which rests on no estimate
  Insertion whole_;
  Cost whole_price_ = kInfinity;
  std::vector<Insertion> insertions_;
  std::vector<Deferred> deferred_;  // by rising estimate
};

}  // namespace hpso::search
