#include "plan/infeasibility_prover.h"

#include <algorithm>
#include <vector>

#include "model/names.h"
#include "model/unit_text.h"
#include "plan/loading.h"
#include "plan/prover/customer_bounds.h"
#include "plan/prover/lone_trip.h"
#include "plan/tank_levels.h"

namespace hpso {
namespace {

// What a vehicle type and a depot must pass to bring a drop, in the order in which it is tested.
enum class Test {
  kAccess,
  kCompartment,
  kChangeover,
  kMinLoad,
  kStock,
  kLinks,
  kRange,
  kTime,
  kBreak,
  kBerth,
  kSize,
  kLoadLimit,
  kPassed,
};

// All of an order, or the least that keeps a tank up.
Quantity needed_quantity(const Problem& problem, const Order& order) {
  if (order.tank == kNone) return order.quantity;
  const Tank& tank = problem.tanks[order.tank];
  const double used = usage_between(tank, 0, problem.horizon) - kNegligibleQuantity;
  return std::max<Quantity>(1, to_quantity(used) + tank.safety_stock - tank.level);
}

// An upper bound on what a set of compartments holds whose minimum loads come to `most` or less.
Quantity most_within_min_loads(std::span<const Compartment> compartments, Quantity most) {
  constexpr std::size_t kMostTried = 12;
  Quantity all = 0;
  Quantity least = 0;
  for (const Compartment& compartment : compartments) {
    all += compartment.capacity;
    least += compartment.min_load;
  }
  if (least <= most || compartments.size() > kMostTried) return all;
  const Compartment& first = compartments.front();
  const Quantity without = most_within_min_loads(compartments.subspan(1), most);
  if (first.min_load > most) return without;
  return std::max(without, first.capacity + most_within_min_loads(compartments.subspan(1),
                                                                  most - first.min_load));
}

// Tries each vehicle type on one order, with each of its depots and with its cargo on board.
class SupplySurvey {
 public:
  // `demand` is that of all orders for the product. Travel is by direct legs if `bounds` is null.
  SupplySurvey(const Problem& problem, const Order& order, Quantity demand, ChangeoverReach& reach,
               TravelBounds* bounds)
      : problem_(problem),
        text_(problem),
        order_(order),
        customer_(problem.customers[order.customer]),
        needed_(needed_quantity(problem, order)),
        deadline_(order.tank == kNone ? kInfinity : lasts_until(problem.tanks[order.tank])),
        drop_(std::max<Quantity>(order.min_drop, 1)),
        demand_(demand),
        reach_(reach),
        bounds_(bounds) {
    for (int type = 0; type < std::ssize(problem.vehicle_types); ++type) {
      if (problem.may_call(type, order.customer)) try_type(type);
      // Further vehicles can only add to what these bring.
      if (furthest_ == Test::kPassed && brings_the_whole()) break;
    }
  }

  [[nodiscard]] int trips_tried() const { return trips_tried_; }
  [[nodiscard]] bool travel_mattered() const { return travel_mattered_ || comes_too_late(); }

  [[nodiscard]] std::optional<Reason> reason() const {
    const std::string& product = problem_.products[order_.product].id;
    switch (furthest_) {
      case Test::kAccess:
        return proven(ShortfallCode::kNoVehicleAccess, "no available vehicle may call at ",
                      site_name(problem_, customer_));
      case Test::kCompartment:
        return proven(ShortfallCode::kNoCompartment, "no vehicle that may call at ",
                      site_name(problem_, customer_), " can carry ", product);
      case Test::kChangeover:
        return proven(ShortfallCode::kForbiddenChangeover, "in every suitable compartment, ",
                      product, " may not follow the last product");
      case Test::kMinLoad:
        if (lacks_only_by_min_loads_) {
          return proven(ShortfallCode::kUnderMinLoad, "a drop must be at least ",
                        text_.quantity(drop_),
                        ", but the compartments that hold that much have a min_load of more than "
                        "can be delivered of ",
                        product);
        }
        return proven(ShortfallCode::kUnderMinLoad,
                      "the min_load of every suitable compartment is ",
                      "more than can be delivered of ", product);
      case Test::kStock:
        return proven(ShortfallCode::kNoStock, "no depot at which a suitable vehicle may load has ",
                      order_.min_drop > 0 ? text_.quantity(drop_) + " of " : "any ", product);
      case Test::kLinks:
        return proven(ShortfallCode::kUnreachable,
                      "no links lead a suitable vehicle from a depot to ",
                      site_name(problem_, customer_), " and on to its end");
      case Test::kRange:
        return proven(ShortfallCode::kUnreachable, "a route to ", site_name(problem_, customer_),
                      " is at least ", text_.distance(shortest_route_),
                      " long, and over the max_distance of every suitable vehicle");
      case Test::kTime:
        return proven(ShortfallCode::kTooLate, "no suitable vehicle can load, serve ",
                      site_name(problem_, customer_), " and end its route within the time windows",
                      shift_counted_ ? (duration_counted_ ? ", its shift" : " and its shift") : "",
                      duration_counted_ ? " and its max_duration" : "",
                      breaks_counted_ ? ", with its breaks" : "");
      case Test::kBreak:
        return proven(ShortfallCode::kBreakRule, "loading or discharging it takes ",
                      text_.duration(longest_work_), ", but a break rule allows only ",
                      text_.duration(work_limit_),
                      " of work without a break, and none can be taken meanwhile");
      case Test::kBerth:
        return proven(ShortfallCode::kNoBerth, "the bookings and departure windows at ",
                      site_name(problem_, customer_),
                      " or at the depots leave no suitable vehicle a time to call");
      case Test::kSize:
        return proven(ShortfallCode::kDropTooLarge, "a drop must be at least ",
                      text_.quantity(drop_), ", but no suitable vehicle carries more than ",
                      text_.quantity(largest_drop_), " of ", product);
      case Test::kLoadLimit:
        return proven(
            ShortfallCode::kTooHeavy, "the load limits at ", site_name(problem_, customer_),
            " and at the depots let no suitable vehicle bring ",
            order_.min_drop > 0 ? "a drop of " + text_.quantity(drop_) + " of " : "any ", product);
      case Test::kPassed:
        break;
    }
    return reason_against_the_whole();
  }

 private:
  // These are for an order of which some can be brought.
  [[nodiscard]] Quantity drops_needed() const {
    return (needed_ + largest_drop_ - 1) / largest_drop_;
  }
  [[nodiscard]] bool comes_too_late() const {
    return furthest_ == Test::kPassed && !may_keep(earliest_drop_, deadline_);
  }
  [[nodiscard]] bool lacks_stock() const { return stock_ < needed_; }
  [[nodiscard]] bool lacks_visits() const {
    return customer_.max_visits != kUnlimitedCount && drops_needed() > customer_.max_visits;
  }
  [[nodiscard]] bool cannot_be_split() const {
    return order_.tank == kNone && drops_needed() > (order_.single_drop ? 1 : needed_ / drop_);
  }
  [[nodiscard]] bool lacks_trips() const { return fleet_carries_ < static_cast<double>(needed_); }
  [[nodiscard]] bool brings_the_whole() const {
    return !comes_too_late() && !lacks_stock() && !lacks_visits() && !cannot_be_split() &&
           !lacks_trips();
  }

  [[nodiscard]] std::optional<Reason> reason_against_the_whole() const {
    const std::string need =
        order_.tank == kNone
            ? "the order is for " + text_.quantity(needed_)
            : "the tank needs " + text_.quantity(needed_ + to_quantity(kNegligibleQuantity));
    if (comes_too_late()) {
      return proven(ShortfallCode::kTooLate, "no suitable vehicle can start a drop there before ",
                    text_.time(earliest_drop_));
    }
    if (lacks_stock()) {
      return proven(ShortfallCode::kNoStock, need, ", but the depots ",
                    any_on_board_ ? "and vehicles " : "", "that can supply it have only ",
                    text_.quantity(stock_));
    }
    if (lacks_visits()) {
      return proven(ShortfallCode::kTooFewVisits, need, ", which takes ",
                    counted(drops_needed(), "stop"), " of at most ", text_.quantity(largest_drop_),
                    ", but max_visits is ", customer_.max_visits);
    }
    if (cannot_be_split()) {
      return proven(ShortfallCode::kDropTooLarge, need, ", which cannot be ",
                    order_.single_drop
                        ? "brought in one drop of"
                        : "split into drops of at least " + text_.quantity(drop_) + " and",
                    " at most ", text_.quantity(largest_drop_));
    }
    if (lacks_trips()) {
      return proven(ShortfallCode::kFleetTooSmall, need,
                    ", but all the trips that suitable vehicles may make carry at most ",
                    text_.quantity(fleet_carries_ / kQuantityScale));
    }
    return std::nullopt;
  }

  void reach_test(Test test) { furthest_ = std::max(furthest_, test); }

  [[nodiscard]] Quantity weighing(Weight weight) const {
    return quantity_weighing(weight, problem_.products[order_.product].density);
  }

  void try_type(int index) {
    const VehicleType& type = problem_.vehicle_types[index];
    try_cargo_on_board(index);
    if (type.max_trips == 0) return;
    const Quantity capacity = usable_capacity(index);
    if (capacity == 0) return;

    Quantity per_trip = 0;
    for (const int depot : type.load_depots) {
      const Depot& source = problem_.depots[depot];
      const Quantity stock = source.stock[order_.product];
      reach_test(Test::kStock);
      if (stock < drop_) continue;
      const int silo = problem_.find_silo(depot, order_.product);
      const Quantity at_once =
          silo == kNone ? stock : std::min(stock, problem_.silos[silo].capacity);
      if (at_once < drop_) continue;
      const Quantity most = try_trip(index, &source, std::min(capacity, at_once));
      per_trip = std::max(per_trip, most);
      if (most > 0) count_stock(depot);
    }
    if (per_trip == 0) return;
    const double trips = type.max_trips == kUnlimitedCount ? kInfinity : type.max_trips;
    fleet_carries_ += static_cast<double>(per_trip) * type.count * trips;
  }

  void try_cargo_on_board(int index) {
    Quantity on_board = 0;
    for (const Compartment& compartment : problem_.vehicle_types[index].compartments) {
      if (compartment.last_product == order_.product) on_board += compartment.on_board;
    }
    if (on_board < drop_) return;
    const Quantity most = try_trip(index, nullptr, on_board);
    any_on_board_ |= most > 0;
    stock_ = std::min(kUnlimitedQuantity, stock_ + most);
    fleet_carries_ += static_cast<double>(most);
  }

  Quantity usable_capacity(int index) {
    const VehicleType& type = problem_.vehicle_types[index];
    reach_test(Test::kCompartment);
    const Quantity payload = weighing(type.max_payload);
    if (payload == 0) return 0;
    // All that is loaded is delivered, and from an unmetered compartment to one customer.
    const Quantity most_loaded = std::min(payload, type.unmetered ? order_.quantity : demand_);
    std::vector<Compartment> usable;
    for (int number = 0; number < std::ssize(type.compartments); ++number) {
      const Compartment& compartment = type.compartments[number];
      if (!compartment.products.contains(order_.product)) continue;
      reach_test(Test::kChangeover);
      if (!reach_.reaches(index, number, order_.product)) continue;
      reach_test(Test::kMinLoad);
      if (compartment.min_load <= most_loaded)
        usable.push_back({compartment.capacity, {}, compartment.min_load});
    }
    const Quantity capacity = most_within_min_loads(usable, most_loaded);
    if (capacity < drop_ && most_within_min_loads(usable, kUnlimitedQuantity) >= drop_) {
      lacks_only_by_min_loads_ = true;
      return 0;
    }
    return std::min(capacity, payload);
  }

  // Returns the most that such a trip can bring, or 0 if it cannot bring the smallest drop.
  Quantity try_trip(int index, const Depot* depot, Quantity capacity) {
    const VehicleType& type = problem_.vehicle_types[index];
    const std::optional<Time> earliest = try_travel(type, depot);
    travel_mattered_ |= !earliest;
    if (!earliest) return 0;
    reach_test(Test::kSize);
    const Weight at_depot = depot == nullptr ? kInfinity : depot->max_weight_for(index);
    const Quantity most =
        std::min(capacity, weighing(std::min(at_depot, customer_.max_weight_for(index))));
    largest_drop_ = std::max(largest_drop_, capacity < drop_ ? capacity : most);
    if (capacity < drop_) return 0;
    reach_test(Test::kLoadLimit);
    if (most < drop_) return 0;
    reach_test(Test::kPassed);
    earliest_drop_ = std::min(earliest_drop_, *earliest);
    return most;
  }

  std::optional<Time> try_travel(const VehicleType& type, const Depot* depot) {
    ++trips_tried_;
    reach_test(Test::kLinks);
    const LoneTrip trip(problem_, type, depot, customer_, drop_, bounds_);
    if (trip.distance() == kInfinity) return std::nullopt;
    reach_test(Test::kRange);
    shortest_route_ = std::min(shortest_route_, trip.distance());
    if (!may_keep(trip.distance(), type.max_distance)) return std::nullopt;
    reach_test(Test::kTime);
    shift_counted_ |= type.shift.start > 0 || type.shift.end < kInfinity;
    duration_counted_ |= type.max_duration < kInfinity;
    breaks_counted_ |= !type.break_rules.empty();
    const std::optional<Time> earliest = trip.earliest_drop();
    if (!earliest) return std::nullopt;
    reach_test(Test::kBreak);
    const Time work = std::max(customer_.handling_time(drop_),
                               depot == nullptr ? 0 : depot->handling_time(drop_));
    for (const BreakRule& rule : type.break_rules) {
      if (may_keep(work, rule.max_work)) continue;
      longest_work_ = work;
      work_limit_ = rule.max_work;
      return std::nullopt;
    }
    reach_test(Test::kBerth);
    const bool may_load =
        depot == nullptr ||
        has_time_to_call(problem_, type, *depot, drop_, type.shift.start, customer_.location);
    const bool may_drop =
        has_time_to_call(problem_, type, customer_, drop_, *earliest, type.end_location);
    return may_load && may_drop ? earliest : std::nullopt;
  }

  void count_stock(int depot) {
    if (std::ranges::find(depots_, depot) != depots_.end()) return;
    depots_.push_back(depot);
    stock_ = std::min(kUnlimitedQuantity, stock_ + problem_.depots[depot].stock[order_.product]);
  }

  const Problem& problem_;
  UnitText text_;
  const Order& order_;
  const Customer& customer_;
  Quantity needed_;
  Time deadline_;  // for a tank's first drop
  Quantity drop_;  // the smallest allowed
  Quantity demand_;
  ChangeoverReach& reach_;
  TravelBounds* bounds_;

  Test furthest_ = Test::kAccess;
  int trips_tried_ = 0;
  bool travel_mattered_ = false;
  bool shift_counted_ = false;
  bool duration_counted_ = false;
  bool breaks_counted_ = false;
  bool lacks_only_by_min_loads_ = false;
  Time longest_work_ = 0;
  Time work_limit_ = 0;
  Distance shortest_route_ = kInfinity;
  Quantity largest_drop_ = 0;
  // Of the trips that pass every test:
  Time earliest_drop_ = kInfinity;
  std::vector<int> depots_;
  bool any_on_board_ = false;
  Quantity stock_ = 0;
  double fleet_carries_ = 0;  // scaled like a Quantity
};

}  // namespace

InfeasibilityProver::InfeasibilityProver(const Problem& problem)
    : problem_(problem),
      travel_bounds_(problem),
      changeover_reach_(problem),
      demand_(problem.products.size()) {
  for (const Order& order : problem.orders) demand_[order.product] += order.quantity;
}

std::optional<Reason> InfeasibilityProver::find(const Order& order) {
  if (trips_left_ <= 0) return std::nullopt;
  std::optional<Reason> of_customer;
  if (order.tank != kNone) {
    const Tank& tank = problem_.tanks[order.tank];
    of_customer = tank_cannot_last(problem_, order);
    // A tank that starts low is short whatever the fleet can do, and one that lasts needs nothing.
    const bool starts_low = to_units(tank.safety_stock - tank.level) > kNegligibleQuantity;
    if (starts_low || lasts_until(tank) >= problem_.horizon) return of_customer;
  } else if (order.required > 0) {
    of_customer = too_few_visits_for_all_orders(problem_, problem_.customers[order.customer]);
  }
  std::optional<Reason> of_supply = find_in_supply(order);
  return of_supply && (of_supply->proven || !of_customer) ? of_supply : of_customer;
}

std::optional<Reason> InfeasibilityProver::find_in_supply(const Order& order) {
  const auto survey = [&](TravelBounds* bounds) {
    return SupplySurvey(problem_, order, demand_[order.product], changeover_reach_, bounds);
  };
  const SupplySurvey direct = survey(nullptr);
  trips_left_ -= direct.trips_tried();
  std::optional<Reason> reason = direct.reason();
  if (!reason || !direct.travel_mattered()) return reason;
  if (std::optional<Reason> proof = survey(&travel_bounds_).reason()) return proof;
  return likely(reason->code, "on direct legs, ", reason->text,
                "; a way through other stops may exist");
}

}  // namespace hpso
