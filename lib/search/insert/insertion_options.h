#pragma once

#include "control/random.h"
#include "search/working/working_solution.h"

namespace hpso::search {

// Of what seldom pays. A small plan has steps to spare for that.
[[nodiscard]] double rare_chance(const WorkingSolution& plan);

// How one step inserts. Varying them keeps the greedy insertion from repeating itself.
struct InsertionOptions {
  Caps caps;
  double opening_discount = 1;    // the share of a new trip's charges that counts in the choice
  int preferred_vehicle = kNone;  // while one of this type is spare, no other is opened
  bool blinks = false;            // now and then overlooks the best position
  bool asks_all_trips = false;
  bool cuts_to_time = false;   // also tries the parts that there is time to pump
  bool calls_twice = false;    // at one customer on one trip
  bool loads_in_turn = false;  // fills a part order by order, instead of sharing out compartments
  bool avoids_splits = false;

  bool allows_missing_links = false;
  bool allows_underfill = true;

  static InsertionOptions draw(const WorkingSolution& plan, const Caps& caps, Random& random);
  static InsertionOptions for_construction(const SearchData& data);
};

}  // namespace hpso::search
