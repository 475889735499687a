#include "plan/obstacles.h"

#include <algorithm>
#include <vector>

#include "plan/loading.h"
#include "plan/sentence.h"
#include "plan/timetable.h"

namespace hpso {
namespace {

// What a vehicle type and a depot must get past to bring a drop, in the order in which we ask.
enum class Hurdle { kAccess, kCompartment, kStock, kLinks, kRange, kTime, kSize, kCleared };

// Tries each vehicle type and depot on one order.
class Survey {
 public:
  // Travel is by direct legs if `shortcuts` is null.
  Survey(const Problem& problem, const Order& order, Shortcuts* shortcuts)
      : problem_(problem),
        order_(order),
        customer_(problem.customers[order.customer]),
        drop_(std::max<Quantity>(order.min_drop, 1)),
        shortcuts_(shortcuts) {
    for (int type = 0; type < static_cast<int>(problem.vehicle_types.size()); ++type) {
      if (customer_.vehicle_types.contains(type)) try_type(problem.vehicle_types[type]);
      // Further vehicles can only add to what these bring.
      if (furthest_ == Hurdle::kCleared && brings_the_whole()) break;
    }
  }

  [[nodiscard]] int voyages_tried() const { return voyages_tried_; }
  [[nodiscard]] bool travel_mattered() const { return travel_mattered_; }

  [[nodiscard]] std::optional<Reason> obstacle() const {
    const std::string& product = problem_.products[order_.product].id;
    switch (furthest_) {
      case Hurdle::kAccess:
        return proven(ShortfallCode::kNoVehicleAccess, "no available vehicle may call at ",
                      customer_.id);
      case Hurdle::kCompartment:
        return proven(ShortfallCode::kNoCompartment, "no vehicle that may call at ", customer_.id,
                      " can carry ", product);
      case Hurdle::kStock:
        return proven(ShortfallCode::kNoStock, "no depot at which a suitable vehicle may load has ",
                      order_.min_drop > 0 ? sentence(to_units(drop_), " of ") : "any ", product);
      case Hurdle::kLinks:
        return proven(ShortfallCode::kUnreachable,
                      "no links lead a suitable vehicle from a depot to ", customer_.id,
                      " and on to its end");
      case Hurdle::kRange:
        return proven(ShortfallCode::kUnreachable, "a route to ", customer_.id, " is at least ",
                      shortest_route_,
                      " long, and over the max_distance of every suitable vehicle");
      case Hurdle::kTime:
        return proven(ShortfallCode::kTooLate, "no suitable vehicle can load, serve ", customer_.id,
                      " and end its route within the time windows, its shift and max_duration");
      case Hurdle::kSize:
        return proven(ShortfallCode::kDropTooLarge, "a drop must be at least ", to_units(drop_),
                      ", but no suitable vehicle carries more than ", to_units(largest_drop_),
                      " of ", product);
      case Hurdle::kCleared:
        break;
    }
    return obstacle_to_the_whole();
  }

 private:
  template <class... Parts>
  static Reason proven(ShortfallCode code, const Parts&... parts) {
    return {code, true, sentence(parts...)};
  }

  // These are for an order of which some can be brought.
  [[nodiscard]] Quantity drops_needed() const {
    return (order_.quantity + largest_drop_ - 1) / largest_drop_;
  }
  [[nodiscard]] bool lacks_stock() const { return stock_ < order_.quantity; }
  [[nodiscard]] bool lacks_visits() const {
    return customer_.max_visits != kUnlimitedCount && drops_needed() > customer_.max_visits;
  }
  [[nodiscard]] bool cannot_be_split() const { return drops_needed() > order_.quantity / drop_; }
  [[nodiscard]] bool lacks_trips() const {
    return fleet_carries_ < static_cast<double>(order_.quantity);
  }
  [[nodiscard]] bool brings_the_whole() const {
    return !lacks_stock() && !lacks_visits() && !cannot_be_split() && !lacks_trips();
  }

  [[nodiscard]] std::optional<Reason> obstacle_to_the_whole() const {
    const double ordered = to_units(order_.quantity);
    if (lacks_stock()) {
      return proven(ShortfallCode::kNoStock, "the order is for ", ordered,
                    ", but the depots that can supply it have only ", to_units(stock_));
    }
    if (lacks_visits()) {
      return proven(ShortfallCode::kTooFewVisits, "the order of ", ordered, " takes ",
                    drops_needed(), " stops of at most ", to_units(largest_drop_),
                    ", but max_visits is ", customer_.max_visits);
    }
    if (cannot_be_split()) {
      return proven(ShortfallCode::kDropTooLarge, "the order of ", ordered,
                    " cannot be split into drops of at least ", to_units(drop_), " and at most ",
                    to_units(largest_drop_));
    }
    if (lacks_trips()) {
      return proven(ShortfallCode::kFleetTooSmall, "the order is for ", ordered,
                    ", but all the trips that suitable vehicles may make carry at most ",
                    fleet_carries_ / kQuantityScale);
    }
    return std::nullopt;
  }

  void try_type(const VehicleType& type) {
    if (type.count == 0 || type.max_trips == 0) return;
    furthest_ = std::max(furthest_, Hurdle::kCompartment);
    Quantity capacity = 0;
    for (const Compartment& compartment : type.compartments) {
      if (compartment.products.contains(order_.product)) capacity += compartment.capacity;
    }
    const double density = problem_.products[order_.product].density;
    capacity = std::min(capacity, quantity_weighing(type.max_payload, density));
    if (capacity == 0) return;

    Quantity per_trip = 0;
    for (const int depot : type.load_depots) {
      const Hurdle hurdle = first_hurdle(type, problem_.depots[depot], capacity);
      furthest_ = std::max(furthest_, hurdle);
      travel_mattered_ |= hurdle >= Hurdle::kLinks && hurdle <= Hurdle::kTime;
      if (hurdle < Hurdle::kSize) continue;
      const Quantity most = std::min(capacity, problem_.depots[depot].stock[order_.product]);
      largest_drop_ = std::max(largest_drop_, most);
      if (hurdle == Hurdle::kSize) continue;
      per_trip = std::max(per_trip, most);
      count_stock(depot);
    }
    if (per_trip == 0) return;
    const double trips = type.max_trips == kUnlimitedCount ? kInfinity : type.max_trips;
    fleet_carries_ += static_cast<double>(per_trip) * type.count * trips;
  }

  Hurdle first_hurdle(const VehicleType& type, const Depot& depot, Quantity capacity) {
    if (depot.stock[order_.product] < drop_) return Hurdle::kStock;
    ++voyages_tried_;
    const Voyage voyage = lone_voyage(type, depot);
    const Distance distance = voyage.distance();
    if (distance == kInfinity) return Hurdle::kLinks;
    shortest_route_ = std::min(shortest_route_, distance);
    if (!keeps_limit(distance, type.max_distance)) return Hurdle::kRange;
    if (timing_options(voyage).empty()) return Hurdle::kTime;
    return capacity < drop_ ? Hurdle::kSize : Hurdle::kCleared;
  }

  // Brings the smallest drop and nothing else. Any other route that brings one does all of this.
  Voyage lone_voyage(const VehicleType& type, const Depot& depot) {
    const auto leg = [&](int from, int to, bool outward) {
      if (shortcuts_ == nullptr) return leg_between(problem_, type, from, to);
      return outward ? shortcuts_->from_hub(type, from, to) : shortcuts_->to_hub(type, from, to);
    };
    return {&type,
            {{leg(type.start_location, depot.location, true), &depot, depot.handling_time(drop_),
              customer_.release_time},
             {leg(depot.location, customer_.location, true), &customer_,
              customer_.handling_time(drop_)}},
            leg(customer_.location, type.end_location, false)};
  }

  void count_stock(int depot) {
    if (std::find(depots_.begin(), depots_.end(), depot) != depots_.end()) return;
    depots_.push_back(depot);
    stock_ = std::min(kUnlimitedQuantity, stock_ + problem_.depots[depot].stock[order_.product]);
  }

  const Problem& problem_;
  const Order& order_;
  const Customer& customer_;
  Quantity drop_;  // the smallest allowed
  Shortcuts* shortcuts_;

  Hurdle furthest_ = Hurdle::kAccess;
  int voyages_tried_ = 0;
  bool travel_mattered_ = false;
  Distance shortest_route_ = kInfinity;
  Quantity largest_drop_ = 0;
  // Of the vehicle types and depots that clear every hurdle:
  std::vector<int> depots_;
  Quantity stock_ = 0;
  double fleet_carries_ = 0;  // scaled like a Quantity
};

}  // namespace

std::optional<Reason> Obstacles::find(const Order& order) {
  if (voyages_left_ <= 0) return std::nullopt;
  const Survey direct(problem_, order, nullptr);
  voyages_left_ -= direct.voyages_tried();
  std::optional<Reason> reason = direct.obstacle();
  if (!reason || !direct.travel_mattered()) return reason;
  if (std::optional<Reason> proof = Survey(problem_, order, &shortcuts_).obstacle()) return proof;
  reason->proven = false;
  reason->text = "on direct legs, " + reason->text + "; a way through other stops may exist";
  return reason;
}

}  // namespace hpso
