#include "search/data/vehicle_setup.h"

#include <algorithm>
#include <tuple>

#include "plan/loading.h"
#include "search/tuning.h"
#include "search/util/memo.h"

namespace hpso::search {
namespace {

// Distance tables hold at most this many cells in all, which keeps memory linear.
constexpr std::int64_t kTableBudget = 2'500'000;

bool are_same_holds(std::span<const Compartment> a, std::span<const Compartment> b) {
  return std::ranges::equal(a, b, [](const Compartment& one, const Compartment& other) {
    return std::tie(one.capacity, one.min_load, one.products) ==
           std::tie(other.capacity, other.min_load, other.products);
  });
}

class HoldBuilder {
 public:
  explicit HoldBuilder(const SearchData& data)
      : data_(data), is_ordered_(data.problem.products.size()) {
    for (const Order& order : data.problem.orders) {
      const double density = data.problem.products[order.product].density;
      lightest_ = std::min(lightest_, density);
      heaviest_ = std::max(heaviest_, density);
      is_ordered_[order.product] = true;
    }
  }

  [[nodiscard]] bool is_ordered(int product) const { return is_ordered_[product]; }

  HoldData build(std::vector<Compartment> compartments, Weight payload, bool unmetered,
                 bool needs_lots) {
    HoldData hold;
    hold.unmetered = unmetered;
    for (const Compartment& compartment : compartments) {
      const std::vector<int>& only = compartment.products.only;
      if (!only.empty() && std::ranges::none_of(only, [&](int one) { return is_ordered(one); }))
        continue;
      hold.volume = std::min(kUnlimitedQuantity, hold.volume + compartment.capacity);
      hold.has_min_loads |= compartment.min_load > 0;
    }
    hold.capacity = std::min(hold.volume, quantity_weighing(payload, lightest_));
    hold.typical_capacity =
        std::clamp<Quantity>(quantity_weighing(payload, data_.mean_density * kQuantityScale), 1,
                             std::max<Quantity>(1, hold.capacity));
    hold.per_quantity = 1 / static_cast<double>(hold.typical_capacity);
    const bool has_one_product = std::ranges::count(is_ordered_, true) == 1;
    if (hold.capacity == 0 ||
        (has_one_product && !unmetered && !hold.has_min_loads && !needs_lots)) {
      return hold;
    }
    if (quantity_weighing(payload, heaviest_) < hold.volume) hold.payload = with_rounding(payload);
    share_assigner(hold, std::move(compartments));
    hold.keeps_sharing = !unmetered && hold.assigner->is_exact() && !hold.assigner->has_min_loads();
    return hold;
  }

 private:
  // A fleet with a type for each truck and day has few different holds.
  void share_assigner(HoldData& hold, std::vector<Compartment> compartments) {
    for (const HoldData& known : built_) {
      if (known.unmetered != hold.unmetered ||
          !are_same_holds(known.assigner->compartments(), compartments)) {
        continue;
      }
      std::tie(hold.assigner, hold.key) = std::tie(known.assigner, known.key);
      return;
    }
    hold.assigner = std::make_shared<OverflowAssigner>(
        std::move(compartments), static_cast<int>(is_ordered_.size()), !hold.unmetered);
    hold.key = mix(~built_.size());
    built_.push_back(hold);
  }

  const SearchData& data_;
  std::vector<bool> is_ordered_;
  double lightest_ = limits::kRatio;
  double heaviest_ = limits::kLeastRatio;
  std::vector<HoldData> built_;
};

bool may_clean(const Problem& problem, const VehicleData& vehicle, const HoldBuilder& builder) {
  return std::ranges::any_of(problem.changeovers, [&](const Changeover& changeover) {
    const bool is_free = changeover.time == 0 && changeover.cost == 0 && !changeover.forbidden;
    const bool can_follow =
        (vehicle.trip_limit > 1 && builder.is_ordered(changeover.from_product)) ||
        std::ranges::count(vehicle.last_products, changeover.from_product) > 0;
    return !is_free && can_follow && builder.is_ordered(changeover.to_product);
  });
}

void add_holds(const Problem& problem, HoldBuilder& builder, VehicleData& vehicle) {
  const VehicleType& type = *vehicle.type;
  vehicle.last_products = products_after_locks(problem, type);
  vehicle.may_clean = may_clean(problem, vehicle, builder);
  vehicle.hold =
      builder.build(type.compartments, type.max_payload, type.unmetered, vehicle.may_clean);
  vehicle.hold.loading_cost = type.cost_per_trip;
  if (!type.under_way || !type.locked_trips.empty()) return;
  vehicle.on_board = builder.build(on_board_compartments(type), kInfinity, type.unmetered, false);
  vehicle.on_board.is_on_board = true;
  vehicle.on_board.return_cost = type.return_cost / kQuantityScale;
  for (const Compartment& compartment : type.compartments) {
    if (compartment.on_board == 0) continue;
    vehicle.on_board.on_board_weight +=
        to_units(compartment.on_board) * problem.products[compartment.last_product].density;
  }
}

// What it costs to bring back all that is on board and that no locked trip delivers.
Cost most_return_cost(const VehicleType& type) {
  Quantity cargo = 0;
  for (const Compartment& compartment : type.compartments) cargo += compartment.on_board;
  if (!type.locked_trips.empty() && type.locked_trips.front().depot == kNone) {
    for (const LockedTrip::Stop& stop : type.locked_trips.front().stops) {
      for (const LockedTrip::Delivery& delivery : stop.deliveries) cargo -= delivery.quantity;
    }
  }
  return type.return_cost * to_units(cargo);
}

// Gives an entry of its own to each vehicle that a customer asks for, or that a promise prices.
void tell_vehicles_apart(SearchData& data) {
  const Problem& problem = data.problem;
  std::vector<bool> matters(problem.vehicle_names.size());
  for (const PromiseData& promise : data.promises) {
    if (promise.vehicle_price > 0) matters[promise.name] = true;
  }
  for (const Customer& customer : problem.customers) {
    for (const int name : customer.vehicles.only) matters[name] = true;
  }
  for (int type = 0; type < std::ssize(problem.vehicle_types); ++type) {
    for (const auto& [number, name] : problem.vehicle_types[type].named_vehicles) {
      if (!matters[name] || problem.vehicle_types[type].count == 1) {
        data.vehicles[type].numbers.push_back(number);
        if (matters[name]) data.vehicles[type].name = name;
        continue;
      }
      VehicleData own = data.vehicles[type];
      own.count = 1;
      own.name = name;
      own.numbers = {number};
      --data.vehicles[type].count;
      data.named_vehicles[{type, number}] = static_cast<int>(data.vehicles.size());
      data.vehicles.push_back(std::move(own));
    }
  }
}

void bar_vehicles(SearchData& data) {
  const int count = std::min(64, static_cast<int>(data.vehicles.size()));
  for (int index = 0; index < std::ssize(data.customers); ++index) {
    CustomerData& customer = data.customers[index];
    for (int vehicle = 0; customer.restricts_vehicles && vehicle < count; ++vehicle) {
      if (!data.is_admitted(index, data.vehicles[vehicle]))
        customer.barred |= std::uint64_t{1} << vehicle;
    }
  }
}

// Far from time 0 the clock's rounding is more than the checker forgives a duration.
Time duration_in_hand(const VehicleType& type) {
  const Time rounding = 1e-14 * type.shift.start - time_tolerance(type.max_duration) / 2;
  return type.max_duration < kInfinity ? std::clamp(rounding, 0.0, type.max_duration) : 0;
}

// How long a route tends to be: what its limits allow, or else a few long trips.
Time typical_duration(const SearchData& data, const VehicleData& vehicle) {
  constexpr double kTrips = 4;
  constexpr std::size_t kSample = 200;
  const SiteTiming& depot = data.depots[vehicle.type->load_depots.front()];
  Time longest_trip = 0;
  TimeWindow busy = {kInfinity, -kInfinity};
  for (std::size_t index = 0; index < data.active.size();
       index += 1 + data.active.size() / kSample) {
    const CustomerData& customer = data.customers[data.active[index]];
    const SiteTiming& timing = customer.timing;
    const Quantity load = std::min(customer.demand, vehicle.hold.capacity);
    longest_trip = std::max(longest_trip, 2 * vehicle.duration(depot.place, timing.place) +
                                              depot.work(load) + timing.work(load));
    if (timing.close < kInfinity)
      busy = {std::min(busy.start, timing.close), std::max(busy.end, timing.close)};
  }
  const Time span = std::max(kTrips * longest_trip, busy.end - busy.start);
  const Time limit = std::min(vehicle.max_duration, vehicle.shift_end - vehicle.type->shift.start);
  // A stop may shift a few rests, which must fit within the cap on a route's excess.
  Time rest = 0;
  for (const BreakRule& rule : vehicle.type->break_rules) rest = std::max(rest, rule.duration);
  const Time typical = std::min(std::max(span, 3 * rest / tuning::kMostExcess), limit);
  return typical > 1e-6 ? typical : 1;
}

void decide_route_form(const SearchData& data, VehicleData& vehicle) {
  const VehicleType& type = *vehicle.type;
  const bool holds_cost = data.has.holding_costs && type.shift.end > type.shift.start;
  vehicle.is_irregular =
      !type.break_rules.empty() || holds_cost || vehicle.has_varying_legs ||
      vehicle.locked.takes_berth || !vehicle.locked.needs.empty() ||
      (!type.locked_trips.empty() && !data.problem.location_rules.empty()) ||
      std::ranges::any_of(vehicle.locked.calls, [](const Call& call) {
        return call.lateness_cost > 0 || (call.site != nullptr && call.site->windows.size() > 1);
      });
  vehicle.minds_duration = vehicle.max_duration < kInfinity || type.cost_per_time > 0 ||
                           !type.overtime.empty() || data.problem.makespan_cost > 0;
  vehicle.timed = vehicle.minds_duration || vehicle.is_irregular || vehicle.shift_end < kInfinity ||
                  data.has.windows || data.has.shared_sites || data.has.linked_visits ||
                  data.has_tied_locked_stops;
  if (vehicle.timed) vehicle.typical_duration = typical_duration(data, vehicle);
  const bool makes_round_trips =
      vehicle.start == vehicle.end && vehicle.travel->distance(vehicle.start, vehicle.start) == 0 &&
      std::ranges::all_of(type.load_depots,
                          [&](int depot) { return data.depots[depot].place == vehicle.start; });
  const bool is_independent = makes_round_trips && !vehicle.timed && !vehicle.must_run &&
                              !vehicle.may_clean && vehicle.max_distance == kInfinity;
  if (!is_independent || vehicle.trip_limit == 0) return;
  vehicle.routes_per_vehicle = std::exchange(vehicle.trip_limit, 1);
  const std::int64_t routes = std::int64_t{vehicle.count} * vehicle.routes_per_vehicle;
  vehicle.route_limit = static_cast<int>(std::min<std::int64_t>(routes, kUnlimitedCount));
}

}  // namespace

void add_vehicles(SearchData& data) {
  const Problem& problem = data.problem;
  HoldBuilder builder(data);
  std::vector<const TravelTable*> tables(problem.networks.size());
  std::int64_t cells = 0;
  for (const VehicleType& type : problem.vehicle_types) {
    if (tables[type.network] == nullptr) {
      const Network& network = problem.networks[type.network];
      cells += std::int64_t{network.size} * network.size;
      tables[type.network] =
          &data.travel_tables.emplace_back(problem, network, data.places, cells <= kTableBudget);
    }
    VehicleData& vehicle = data.vehicles.emplace_back();
    vehicle.type = &type;
    vehicle.type_index = static_cast<int>(data.vehicles.size()) - 1;
    vehicle.count = type.count;
    vehicle.locked.cost = most_return_cost(type);
    vehicle.travel = tables[type.network];
    vehicle.start = data.places.of_location[type.start_location];
    vehicle.end = type.end_location == kNone ? vehicle.travel->nowhere()
                                             : data.places.of_location[type.end_location];
    vehicle.speed = std::max(type.speed, type.empty_speed.value_or(0));
    vehicle.has_varying_legs = type.empty_speed || type.empty_cost_per_distance ||
                               !problem.networks[type.network].periods.empty();
    vehicle.must_run = type.must_run();
    vehicle.trip_limit = type.max_trips;
    vehicle.shift_end = with_slack(type.shift.end);
    vehicle.max_duration = with_slack(type.max_duration - duration_in_hand(type));
    vehicle.max_distance = with_slack(type.max_distance);
    add_holds(problem, builder, vehicle);
  }
  tell_vehicles_apart(data);
  bar_vehicles(data);
  for (VehicleData& vehicle : data.vehicles) {
    const bool can_load = vehicle.type->max_trips > 0 && vehicle.hold.capacity > 0;
    vehicle.route_limit = can_load || vehicle.must_run ? vehicle.count : 0;
  }
}

void settle_vehicles(SearchData& data) {
  for (int index = 0; index < std::ssize(data.vehicles); ++index) {
    VehicleData& vehicle = data.vehicles[index];
    if (vehicle.route_limit == 0) continue;
    if (vehicle.hold.capacity == 0) vehicle.trip_limit = 0;
    decide_route_form(data, vehicle);
    if (vehicle.trip_limit > 0 || vehicle.on_board.capacity > 0) data.fleet.push_back(index);
  }
}

}  // namespace hpso::search
