#pragma once

#include <vector>

#include "search/solution/working_solution.h"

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
  const VehicleData* carrier = nullptr;
  int depot = 0;
  const Trip* trip = nullptr;  // null: a new one
  int index = kNone;           // of the trip
  int position = kNone;        // of the customer's stop, if the trip has one
};

// Decides how much a trip can take: compartments, weight, clashes, stock and least drops.
class LoadEvaluator {
 public:
  explicit LoadEvaluator(const WorkingSolution& plan) : plan_(plan), setting_(plan.setting()) {}

  [[nodiscard]] bool takes_all(const Space& space, const Request& request) {
    if (request.total > room(space)) return false;
    return is_simple(space, request) || fits_whole(space, request);
  }

  // A quick upper bound on `take`, as if the orders did not compete for compartments.
  [[nodiscard]] Quantity takes_at_most(const Space& space, const Request& request) {
    const Quantity most = std::min(room(space), request.total);
    return is_simple(space, request) ? most : std::min(most, sum_of_rooms(space, request));
  }

  // How much more of a product a trip can hold, whatever the stock. On an unmetered vehicle, as a
  // drop of its own.
  Quantity room_in(int trip, int product);

  // Takes what it can, up to `most`. Writes one amount per order, and returns their sum.
  Quantity take(const Space& space, const Request& request, Quantity most, Quantity* taken) {
    most = std::min(most, room(space));
    if (is_simple(space, request)) return *taken = std::min(most, request.total);
    return take_by_rules(space, request, most, taken);
  }

  // Whether a trip's cargo keeps every rule, but for an excess that the plan allows.
  [[nodiscard]] bool is_sound(const Trip& trip) const;

 private:
  static Quantity room(const Space& space) {
    if (space.trip == nullptr) return space.carrier->capacity;
    return std::max<Quantity>(0, space.carrier->capacity - space.trip->load);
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
  Quantity sum_of_rooms(const Space& space, const Request& request);
  Quantity take_by_rules(const Space& space, const Request& request, Quantity most,
                         Quantity* taken);
  Quantity first_room(const Space& space, int product, Quantity dropped);
  Quantity room_beside_lots(const VehicleData& carrier, int product, Quantity dropped);

  // Most trips do not change from one question to the next.
  struct KnownRoom {
    std::uint64_t cargo_version = 0;
    int product = kNone;
    Quantity room = 0;
  };

  const WorkingSolution& plan_;
  const SearchData& setting_;
  std::vector<Lot> lots_;
  std::vector<Lot> spare_lots_;
  std::vector<KnownRoom> known_rooms_;
};

}  // namespace hpso::search
