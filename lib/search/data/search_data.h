// What the search derives from a problem once. Immutable, so threads share it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "control/control.h"
#include "model/problem.h"
#include "plan/booking_scheduler.h"
#include "plan/itinerary.h"
#include "plan/score.h"
#include "search/data/neighbours.h"
#include "search/data/tank_curves.h"
#include "search/data/time_segment.h"
#include "search/data/travel_table.h"
#include "stowage/overflow_assigner.h"

namespace hpso::search {

inline constexpr TimeWindow kAnyTime = {-kInfinity, kInfinity};

// Its start is after its end if the two have nothing in common.
inline TimeWindow intersection(TimeWindow a, TimeWindow b) {
  return {std::max(a.start, b.start), std::min(a.end, b.end)};
}

// A site's place and hours. Several windows count as one, from the first start to the last end.
struct SiteTiming {
  int place = 0;
  bool finish_in_window = false;
  bool is_irregular = false;  // has rules that a TimeSegment cannot express
  Time open = -kInfinity;
  Time close = kInfinity;  // with slack
  Time service = 0;
  Time time_per_quantity = 0;

  [[nodiscard]] Time work(Quantity quantity) const {
    return service + time_per_quantity * static_cast<double>(quantity);
  }
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment segment(Quantity quantity) const {
    const Time time = work(quantity);
    return TimeSegment::call(open, finish_in_window ? close - time : close, time);
  }
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment segment(Quantity quantity, TimeWindow bounds) const {
    const Time time = work(quantity);
    const Time last = std::min(finish_in_window ? close - time : close, with_slack(bounds.end));
    return TimeSegment::call(std::max(open, bounds.start), last, time);
  }
};

struct OrderData {
  int product = 0;
  int tank = kNone;
  bool single_drop = false;
  Quantity demand = 0;    // what locked trips leave of it; 0 for a tank, or if none can come
  Quantity optional = 0;  // this much of it may stay behind at the price
  Quantity min_drop = 0;
  Quantity may_lack = 0;  // of `demand`, where a customer that takes all or nothing gets anything
  Cost price = 0;         // per Quantity that stays behind, or that a tank falls short
  Weight density = 0;     // per Quantity
  Cost holding_cost = 0;  // of a tank, per Quantity and time
};

struct PromiseData {
  int name = kNone;  // of the vehicle
  TimeWindow window = kAnyTime;
  Cost vehicle_price = 0;
  Cost time_price = 0;
  Cost most = 0;  // what is due if the search adds no stop

  // At a stop of the vehicle with that name, which starts within `bounds`.
  [[nodiscard]] Cost price_at(int vehicle_name, TimeWindow bounds) const {
    const bool is_in_time =
        keeps_limit(window.start, bounds.start) && keeps_limit(bounds.end, window.end);
    return (vehicle_name == name ? 0 : vehicle_price) + (is_in_time ? 0 : time_price);
  }
};

// What one customer was promised, as far as it has a price.
struct CustomerPromises {
  int first = 0;  // its promises are [first, end) of SearchData::promises, by rising time
  int end = 0;
  int first_tie = 0;  // the windows that its stops can be tied to, in SearchData::ties
  int end_tie = 0;
};

struct CustomerData {
  int first_order = 0;
  int order_count = 0;
  int max_visits = 0;        // besides those of locked trips
  bool indivisible = false;  // a single stop must bring all that it gets
  bool restricts_vehicles = false;
  bool has_drop_rules = false;  // a minimum drop or a single drop
  bool has_prices = false;
  bool has_tanks = false;
  bool has_load_limits = false;
  bool all_or_nothing = false;
  bool is_owed_all = false;  // instead, once a locked stop calls there
  bool is_spaced = false;    // has a least time between visits
  // It has a few windows, and each new stop is tied to one of them, which keeps its route regular.
  bool chooses_window = false;
  std::uint64_t barred = 0;  // one bit for each of the first 64 vehicles
  Quantity demand = 0;
  Cost visit_cost = 0;
  Time release = 0;
  Distance remoteness = 0;  // from the nearest depot
  SiteTiming timing;
  std::vector<Time> locked_visits;  // when they start; kept only if it is spaced

  // Whether a TimeSegment cannot express a stop with these bounds on its start.
  [[nodiscard]] bool is_irregular_within(TimeWindow bounds) const {
    return timing.is_irregular && !(chooses_window && bounds.end < kInfinity);
  }
};

// The compartments that a trip can use: a vehicle's, or what it has on board.
struct HoldData {
  // Null where the total quantity decides what fits.
  std::shared_ptr<const OverflowAssigner> assigner;
  std::uint64_t key = 0;  // the same for the same assigner
  Quantity volume = 0;
  Quantity capacity = 0;          // the volume, or what the payload allows of the lightest product
  Quantity typical_capacity = 0;  // likewise, of the mean density
  double per_quantity = 0;        // 1 / typical_capacity, the unit of an excess
  Weight payload = kInfinity;     // with rounding; infinite if `capacity` covers it
  Weight on_board_weight = 0;     // at the start of a trip from on board
  Cost return_cost = 0;           // per Quantity of what is on board that the trip does not deliver
  Cost loading_cost = 0;          // per trip
  bool is_on_board = false;
  bool unmetered = false;
  bool has_min_loads = false;
  // Whether lots that fit the compartments which they had are known to fit.
  bool keeps_sharing = false;
};

// The locked trips of a vehicle, as a fixed beginning of its route.
struct LockedPart {
  std::vector<Itinerary::Trip> trips;
  std::vector<Call> calls;  // without a wait after the last
  std::vector<SiloNeed> needs;
  bool takes_berth = false;
  Distance distance = 0;
  Cost cost = 0;  // without those of time and the fixed cost; with all cargo that may go back
};

// Vehicles of one type that no rule tells apart. The first are those of the problem's types, in the
// same order. Each vehicle whose name matters follows on its own, unless it is its type's only one.
struct VehicleData {
  const VehicleType* type = nullptr;
  int type_index = 0;
  int count = 0;
  int name = kNone;          // index into Problem::vehicle_names, if it matters
  std::vector<int> numbers;  // in their type, of those that a rule names
  const TravelTable* travel = nullptr;
  HoldData hold;
  HoldData on_board;  // its capacity is 0 unless it can make a trip from on board
  int start = 0;      // after the locked trips
  int end = 0;
  // Where trips cannot affect each other, each is searched as a route of its own, and they are
  // dealt out to vehicles at the end.
  int routes_per_vehicle = 1;
  int route_limit = 0;
  int trip_limit = 1;  // loadings per route
  bool must_run = false;
  bool timed = false;
  bool minds_duration = false;
  bool is_irregular = false;      // as SiteTiming's
  bool has_varying_legs = false;  // with the hour, or with whether it is laden
  bool may_clean = false;
  double speed = 1;  // the higher of its two
  // The type's limits with slack, or infinite if they cannot bind.
  Time shift_end = kInfinity;
  Time max_duration = kInfinity;
  Distance max_distance = kInfinity;
  Time typical_duration = 1;  // of a route; the unit of an excess of time
  LockedPart locked;
  std::vector<int> last_products;  // per compartment, after the locked trips

  // The least, if its legs vary.
  [[nodiscard]] HPSO_ALWAYS_INLINE Time duration(int from, int to, Distance length) const {
    return travel->duration(from, to, length, speed);
  }
  [[nodiscard]] HPSO_ALWAYS_INLINE Time duration(int from, int to) const {
    return duration(from, to, travel->distance(from, to));
  }
  // Whether a route without trips only takes it to its end, which breaks no limit.
  [[nodiscard]] bool may_go_home_late() const { return type->under_way && locked.trips.empty(); }
  // What one more route adds in fixed costs.
  [[nodiscard]] Cost fixed_cost_after(int routes) const {
    return routes_per_vehicle == 1 || routes % routes_per_vehicle == 0 ? type->fixed_cost : 0;
  }
};

// Which rules occur at all, so that an instance pays only for those that it uses.
struct RulesInUse {
  bool stock = false;
  bool prices = false;
  bool pump_rates = false;  // against a clock
  bool missing_links = false;
  bool clashes = false;
  bool chains = false;        // some route may have several trips
  bool route_limits = false;  // of time or distance
  bool splits = false;
  bool vehicle_restrictions = false;
  bool choice_of_costs = false;  // vehicles differ in what they cost
  bool fixed_costs = false;
  bool windows = false;  // some site closes, or has a due time
  bool min_loads = false;
  bool load_limits = false;
  bool changeovers = false;
  bool tanks = false;
  bool holding_costs = false;
  bool linked_visits = false;  // whose times depend on each other: at tanks, or kept apart
  bool stop_windows = false;   // for those, for promised times, or for a choice of windows
  bool stop_charges = false;   // visit or access costs
  bool costly_stops = false;   // a further stop has a price, or takes time that counts
  bool shared_places = false;  // some place has several customers
  bool second_calls = false;   // can pay
  bool on_board = false;
  bool shared_sites = false;  // routes are timed around each other, for berths or production
  bool traffic = false;
  bool return_costs = false;
  bool promises = false;
  bool promised_times = false;
  bool all_or_nothing = false;
  // Whether taking a stop out can break a rule.
  bool removal_may_break = false;
};

enum class Presolve {
  // Leaves out the limits of time and distance that no sensible plan reaches, and has locked stops
  // keep their promised times. Either may turn out wrong.
  kBold,
  kExact,
};

struct SearchData {
  // `start` is a valid itinerary. It gives the times of locked stops.
  SearchData(const Problem& source, const Itinerary& start, const Control& control,
             Presolve presolve = Presolve::kBold);
  SearchData(const SearchData&) = delete;
  SearchData& operator=(const SearchData&) = delete;

  [[nodiscard]] bool admits(int customer, int vehicle) const {
    if (vehicle < 64) return (customers[customer].barred >> vehicle & 1U) == 0;
    return !customers[customer].restricts_vehicles || is_admitted(customer, vehicles[vehicle]);
  }
  [[nodiscard]] bool is_admitted(int customer, const VehicleData& vehicle) const {
    const Customer& site = problem.customers[customer];
    return site.vehicle_types.contains(vehicle.type_index) && site.vehicles.contains(vehicle.name);
  }
  // The entry of `vehicles` for a vehicle's number in its type, which may be kNone.
  [[nodiscard]] int vehicle_index(int type, int number) const {
    const auto own = named_vehicles.find({type, number});
    return own == named_vehicles.end() ? type : own->second;
  }
  // On the start of a stop with this window and this entry of `ties`, or kNone.
  [[nodiscard]] TimeWindow bounds_of(TimeWindow window, int tie) const {
    return tie == kNone ? window : intersection(window, ties[tie]);
  }
  [[nodiscard]] std::span<const PromiseData> promises_to(int customer) const {
    if (promised.empty()) return {};
    return std::span(promises).subspan(promised[customer].first,
                                       promised[customer].end - promised[customer].first);
  }
  // Indices into `ties`.
  [[nodiscard]] std::span<const int> ties_of(int customer) const {
    const CustomerPromises own = promised.empty() ? CustomerPromises{} : promised[customer];
    return std::span(tie_indices).subspan(own.first_tie, own.end_tie - own.first_tie);
  }
  [[nodiscard]] const HoldData& hold_of(int vehicle, int depot) const {
    return depot == on_board_depot ? vehicles[vehicle].on_board : vehicles[vehicle].hold;
  }
  // Of the first stop of a vehicle's trip from there.
  [[nodiscard]] int place_of(int depot, const VehicleData& vehicle) const {
    return depot == on_board_depot ? vehicle.start : depots[depot].place;
  }
  [[nodiscard]] const OrderData* orders_of(int customer) const {
    return &orders[customers[customer].first_order];
  }
  [[nodiscard]] std::size_t stock_index(int depot, int product) const {
    return static_cast<std::size_t>(depot) * problem.products.size() + product;
  }

  const Problem& problem;
  Places places;
  std::deque<TravelTable> travel_tables;
  std::vector<OrderData> orders;
  std::vector<CustomerData> customers;
  // Cargo on board comes from a last depot of its own, which takes no time and never runs out. It
  // is wherever the vehicle starts, and the hold limits what it gives.
  std::vector<SiteTiming> depots;
  int on_board_depot = 0;
  std::vector<VehicleData> vehicles;
  std::map<std::pair<int, int>, int> named_vehicles;  // by type and number
  std::vector<TankCurves> tanks;
  std::vector<PromiseData> promises;
  std::vector<CustomerPromises> promised;  // per customer; empty if there are no `promises`
  std::vector<TimeWindow> ties;
  std::vector<int> tie_indices;  // 0, 1, 2 and so on
  std::vector<Quantity> stock;   // by `stock_index`, after the locked trips; empty if it is ample
  std::vector<int> active;       // the customers that can get something
  std::vector<int> owed_all;     // the customers with `is_owed_all`
  std::vector<int> fleet;        // the vehicle types that can deliver something
  Neighbours neighbours;
  RulesInUse has;
  bool has_dropped_limits = false;
  bool has_tied_locked_stops = false;

  Score unavoidable;    // of the orders and tanks that nothing can be brought to
  int most_orders = 1;  // of one customer
  Time least_depot_service = kInfinity;
  Quantity largest_capacity = 1;
  // Rough costs of one trip to the farthest customer, the yardsticks for penalties.
  Cost dear_trip_cost = 0;
  Cost dear_trip_travel_cost = 0;
  Quantity mean_order = 1;
  Weight mean_density = 0;  // per Quantity
  Quantity grain = 1;       // divides every order, minimum drop and compartment
  Quantity resolution = 1;  // of amounts that weight or time cut short; divides `grain`
};

}  // namespace hpso::search
