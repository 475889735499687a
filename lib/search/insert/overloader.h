#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "search/insert/candidate_trips.h"
#include "search/insert/insertion_evaluator.h"
#include "search/insert/insertion_options.h"

namespace hpso::search {

// Delivers all that one customer is missing while the plan is lenient: a trip may take more than
// fits, and pays its fine. Compartments are the only limit on cargo then, so a few sums per product
// tell what each trip can do.
class Overloader {
 public:
  Overloader(WorkingSolution& plan, InsertionEvaluator& placer, const InsertionOptions& habits);

  // Whether a few drops can bring what the customer is missing.
  [[nodiscard]] bool suits(int customer) const;
  // Returns false, and delivers nothing, if it finds no way that costs less than `bound`.
  bool serve(int customer, Cost bound);

 private:
  static constexpr int kMostDrops = 4;

  // A stop that a trip would make.
  struct Bid {
    Cost cost = 0;
    const Trip* trip = nullptr;  // a blank one for a new trip
    int index = kNone;           // of the trip
    int position = 0;            // or the depot of a new trip
    bool tops_up = false;
    bool is_taken = false;
  };
  struct Goods {
    Tally amounts{};
    Quantity total = 0;
  };
  struct Drop {
    Goods goods;
    int bid = 0;
    Cost cost = 0;
  };

  // The state after some drops.
  struct Node {
    Goods rest;
    Cost cost = 0;
    int depth = 0;
    int visits = 0;  // that are left
    int openings = 0;
  };

  void gather_bids();
  void ask_trip(int trip, bool is_far);
  void ask_openings();
  void add_bid(const Bid& bid);
  [[nodiscard]] Cost fine(const Trip& trip, Quantity excess) const {
    return excess > plan_.carrier_of(trip).most_excess ? kInfinity : plan_.added_fine(trip, excess);
  }
  // If its load exceeded its whole hold by this much.
  [[nodiscard]] Cost least_fine(const Trip& trip, Quantity overflow) const {
    return fine(trip, std::max(trip.excess, overflow));
  }
  [[nodiscard]] bool is_open(const Bid& bid, const Node& node) const;
  Quantity excess_with(const Trip& trip, const Goods& goods, Tally& rooms) const;
  [[nodiscard]] Drop part_for(int bid, const Goods& rest, const Tally& rooms) const;
  void list_parts(const Node& node);
  [[nodiscard]] Node after(Node node, const Drop& part) const;
  void extend(const Node& node);
  void deliver(const Drop& drop);

  WorkingSolution& plan_;
  const SearchData& setting_;
  InsertionEvaluator& placer_;
  const InsertionOptions& habits_;
  CandidateTrips shortlist_;
  std::vector<Trip> blanks_;  // per carrier
  Quantity largest_hold_ = 0;
  int most_compartments_ = 0;

  int customer_ = 0;
  Goods wanted_;
  bool is_whole_ = false;  // one stop must bring all
  Cost bound_ = 0;
  int nodes_left_ = 0;
  std::vector<Bid> bids_;  // the cheapest first
  std::array<std::vector<Drop>, kMostDrops> parts_;
  std::array<Drop, kMostDrops> path_;
  std::array<Drop, kMostDrops> best_;
  int best_size_ = 0;
};

}  // namespace hpso::search
