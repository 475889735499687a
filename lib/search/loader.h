#pragma once

#include <vector>

#include "search/workplan.h"

namespace hpso::search {

// Goods that one customer is to get.
struct Request {
  int customer = 0;
  const Quantity* amounts = nullptr;  // one per order
  Quantity total = 0;
  int first_choice = 0;  // the order that gets scarce room first
};

// Where they would travel.
struct Space {
  const Carrier* carrier = nullptr;
  int depot = 0;
  const Trip* trip = nullptr;  // null: a new one
  int position = kNone;        // of the customer's stop, if the trip has one
};

// Decides how much a trip can take: compartments, weight, clashes, stock and least drops.
class Loader {
 public:
  explicit Loader(const Workplan& plan) : plan_(plan), setting_(plan.setting()) {}

  [[nodiscard]] bool takes_all(const Space& space, const Request& request) {
    if (request.total > room(space)) return false;
    return is_simple(space, request) || fits_whole(space, request);
  }

  // Takes what it can, up to `most`. Writes one amount per order, and returns their sum.
  Quantity take(const Space& space, const Request& request, Quantity most, Quantity* taken) {
    most = std::min(most, room(space));
    if (is_simple(space, request)) return *taken = std::min(most, request.total);
    return take_by_rules(space, request, most, taken);
  }

  // Whether a trip's cargo keeps every rule.
  [[nodiscard]] bool is_sound(const Trip& trip) const;

 private:
  static Quantity room(const Space& space) {
    return space.carrier->capacity - (space.trip == nullptr ? 0 : space.trip->load);
  }
  [[nodiscard]] bool is_simple(const Space& space, const Request& request) const {
    return !space.carrier->hold && !setting_.has_stock &&
           !setting_.clients[request.customer].has_least_drop;
  }
  static Quantity dropped(const Space& space, int order) {
    return space.position == kNone ? 0 : space.trip->amounts_at(space.position)[order];
  }
  void start_from(const Space& space);
  bool fits_whole(const Space& space, const Request& request);
  Quantity take_by_rules(const Space& space, const Request& request, Quantity most,
                         Quantity* taken);
  Quantity room_for(const Space& space, int product, Quantity dropped);

  const Workplan& plan_;
  const Setting& setting_;
  std::vector<Lot> lots_;
};

}  // namespace hpso::search
