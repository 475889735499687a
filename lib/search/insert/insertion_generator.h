#pragma once

#include <vector>

#include "control/random.h"
#include "search/insert/candidate_trips.h"
#include "search/insert/insertion_evaluator.h"
#include "search/insert/insertion_options.h"
#include "search/insert/load_evaluator.h"
#include "search/insert/shifter.h"

namespace hpso::search {

// A way to bring a customer some goods.
struct Insertion {
  Cost cost = kInfinity;
  Quantity quantity = 0;
  int trip = kNone;  // kNone: `opening` says where
  int position = 0;
  bool tops_up = false;  // the trip stops there already
  bool borrows = false;  // needs room that must first be made by shifting amounts to other trips
  Opening opening;
};

// Asks trips, present and possible, what they would charge for a request.
class InsertionGenerator {
 public:
  struct Terms {
    Cost bound = kInfinity;  // no offer costs this much
    Quantity least = 1;      // nor brings less
    bool thorough = false;   // ask every trip, and cut amounts down to what time allows
  };

  InsertionGenerator(const WorkingSolution& plan, LoadEvaluator& loader, InsertionEvaluator& placer,
                     Shifter& shifter, const InsertionOptions& habits, Random& random);

  void gather(const Request& request, const Terms& terms);
  // The cheapest offer for all of the request; its cost is infinite if there is none.
  [[nodiscard]] const Insertion& whole() const { return whole_; }
  // The offers for a part, which may cost more than the whole.
  [[nodiscard]] std::vector<Insertion>& parts() { return parts_; }
  // Whether a thorough search could find more than a plain one.
  [[nodiscard]] bool cuts_corners() const { return !habits_.asks_everywhere || setting_.has_rates; }

  // The same trip's offer for this request in the plan as it is now.
  Insertion renew(const Insertion& offer, const Request& request);

  [[nodiscard]] Space space_of(const Insertion& offer) const;

 private:
  void begin(const Request& request, const Terms& terms);
  [[nodiscard]] Cost opening_bound() const {
    return terms_.bound > 0 ? terms_.bound / habits_.discount : terms_.bound;
  }
  void ask_openings();
  void ask_trip(int trip);
  void ask_around(int trip);
  void ask_opening(const Opening& opening);
  Quantity capacity_for(Insertion& offer);
  void price(Insertion& offer);
  void shrink_to_fit_time(Insertion& offer);
  void record(Insertion& offer);

  const WorkingSolution& plan_;
  const SearchData& setting_;
  LoadEvaluator& loader_;
  InsertionEvaluator& placer_;
  Shifter& shifter_;
  const InsertionOptions& habits_;
  Random& random_;
  CandidateTrips shortlist_;
  bool may_borrow_ = false;

  Request request_;
  Terms terms_;
  bool may_visit_ = false;
  bool is_visited_ = false;
  Insertion whole_;
  std::vector<Insertion> parts_;
  std::vector<Quantity> taken_;
};

}  // namespace hpso::search
