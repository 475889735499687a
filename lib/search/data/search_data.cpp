#include "search/data/search_data.h"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "search/data/presolve.h"
#include "search/data/promises.h"
#include "search/data/vehicle_setup.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

constexpr auto kPerQuantity = 1 / static_cast<double>(kQuantityScale);

// The network that most vehicles use.
const Network& main_network(const Problem& problem) {
  std::vector<std::int64_t> vehicles(problem.networks.size());
  for (const VehicleType& type : problem.vehicle_types) vehicles[type.network] += type.count;
  return problem.networks[std::ranges::max_element(vehicles) - vehicles.begin()];
}

bool has_location_rules(const Problem& problem, const Site& site) {
  return problem.limits_berths(site.location) ||
         (!problem.location_rules.empty() &&
          !problem.location_rules[site.location].departure_windows.empty());
}

SiteTiming timing_of(const Problem& problem, const Site& site, const Places& places) {
  SiteTiming timing;
  timing.is_irregular = site.windows.size() > 1 || has_location_rules(problem, site);
  timing.place = places.of_location[site.location];
  timing.service = site.service_time;
  timing.time_per_quantity = site.time_per_unit * kPerQuantity;
  if (site.windows.empty()) return timing;
  timing.finish_in_window = site.finish_in_window;
  timing.open = site.windows.front().start;
  timing.close = with_slack(site.windows.back().end);
  return timing;
}

OrderData order_data(const Problem& problem, const Order& order) {
  OrderData data;
  data.product = order.product;
  data.tank = order.tank;
  data.single_drop = order.single_drop;
  data.min_drop = order.min_drop;
  data.price = order.shortfall_cost.value_or(0) * kPerQuantity;
  data.density = problem.products[order.product].density * kPerQuantity;
  if (order.tank != kNone) {
    data.holding_cost = problem.tanks[order.tank].holding_cost * kPerQuantity;
    return data;
  }
  data.demand = order.quantity;
  data.optional = order.shortfall_cost ? order.quantity - order.required : 0;
  data.may_lack = order.quantity - order.all_or_nothing_part();
  return data;
}

CustomerData customer_data(const Problem& problem, const Customer& customer, const Network& network,
                           const Places& places) {
  CustomerData data;
  data.first_order = customer.first_order;
  data.order_count = customer.end_order - customer.first_order;
  data.max_visits = customer.max_visits;
  data.indivisible = customer.max_visits <= 1;
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    const Order& order = problem.orders[index];
    const bool is_whole =
        order.tank == kNone && (order.single_drop || order.min_drop == order.quantity);
    data.has_drop_rules |= order.min_drop > 0 || order.single_drop;
    data.has_prices |= order.tank == kNone && order.shortfall_cost.has_value();
    data.indivisible |= data.order_count == 1 && is_whole;
  }
  data.restricts_vehicles = !customer.vehicle_types.only.empty() || !customer.vehicles.only.empty();
  data.all_or_nothing = customer.all_or_nothing;
  data.has_load_limits = !customer.load_limits.empty();
  data.is_spaced = customer.min_time_between_visits > 0 && customer.max_visits > 1;
  data.visit_cost = customer.visit_cost;
  data.release = customer.release_time;
  data.timing = timing_of(problem, customer, places);
  const bool is_due = customer.due_time < kInfinity && customer.lateness_cost > 0;
  const bool has_tanks = std::any_of(problem.orders.begin() + customer.first_order,
                                     problem.orders.begin() + customer.end_order,
                                     [](const Order& order) { return order.tank != kNone; });
  data.chooses_window = customer.windows.size() > 1 && !has_location_rules(problem, customer) &&
                        std::ssize(customer.windows) <= tuning::kMostWindowsTried &&
                        !customer.finish_in_window && !is_due && !has_tanks && !data.is_spaced;
  data.timing.is_irregular |= is_due;
  data.remoteness = kInfinity;
  for (const Depot& depot : problem.depots) {
    data.remoteness =
        std::min(data.remoteness, network.distance(depot.location, customer.location));
  }
  return data;
}

Weight mean_density_of(const Problem& problem) {
  double weight = 0;
  double quantity = 0;
  for (const Order& order : problem.orders) {
    weight += static_cast<double>(order.quantity + 1) * problem.products[order.product].density;
    quantity += static_cast<double>(order.quantity + 1);
  }
  return (quantity > 0 ? weight / quantity : 1) * kPerQuantity;
}

void note_site_rules(SearchData& data) {
  const Problem& problem = data.problem;
  RulesInUse& has = data.has;
  std::vector<bool> is_taken(problem.location_ids.size());
  const auto note_timing = [&has](const SiteTiming& timing) {
    has.windows |= timing.close < kInfinity || timing.is_irregular;
    has.pump_rates |= timing.time_per_quantity > 0;
  };
  for (const int index : data.active) {
    const CustomerData& customer = data.customers[index];
    note_timing(customer.timing);
    data.most_orders = std::max(data.most_orders, customer.order_count);
    has.prices |= customer.has_prices;
    has.tanks |= customer.has_tanks;
    has.linked_visits |= customer.has_tanks || customer.is_spaced;
    if (!data.promised.empty()) {
      const CustomerPromises& promised = data.promised[index];
      const bool has_times = promised.first_tie < promised.end_tie;
      has.promises |= promised.first < promised.end;
      has.promised_times |= has_times;
      has.windows |= has_times && !customer.has_tanks;
    }
    has.stop_windows |= has.linked_visits || has.promised_times || customer.chooses_window;
    has.all_or_nothing |= customer.all_or_nothing || customer.is_owed_all;
    has.vehicle_restrictions |= customer.restricts_vehicles;
    has.splits |= !customer.indivisible && customer.demand > 0;
    has.load_limits |= customer.has_load_limits;
    has.stop_charges |= customer.visit_cost > 0;
    has.shared_places |= is_taken[customer.timing.place];
    is_taken[customer.timing.place] = true;
  }
  for (const OrderData& order : data.orders) {
    has.clashes |= !problem.products[order.product].incompatible.empty();
    has.holding_costs |= order.tank != kNone && order.holding_cost != 0;
  }
  for (std::size_t depot = 0; depot < problem.depots.size(); ++depot) {
    note_timing(data.depots[depot]);
    data.least_depot_service = std::min(data.least_depot_service, data.depots[depot].service);
    has.load_limits |= !problem.depots[depot].load_limits.empty();
  }
  has.stop_charges |=
      std::ranges::any_of(problem.access, [](const Access& at) { return at.cost > 0; });
  has.stock = !data.stock.empty();
  has.shared_sites = SiteCalendar::is_needed(problem);
  // A larger load waits longer for its production.
  has.pump_rates |= !problem.silos.empty();
}

void note_vehicle_rules(SearchData& data) {
  RulesInUse& has = data.has;
  const auto costs = [](const VehicleType& of) {
    return std::tie(of.fixed_cost, of.cost_per_distance, of.cost_per_time, of.cost_per_trip);
  };
  bool is_timed = false;
  bool has_shortcuts = false;
  bool has_breaks = false;
  bool is_inexact = false;
  for (const int index : data.fleet) {
    const VehicleData& vehicle = data.vehicles[index];
    is_timed |= vehicle.timed;
    has_shortcuts |= vehicle.travel->may_have_shortcuts();
    has_breaks |= !vehicle.type->break_rules.empty();
    is_inexact |= vehicle.hold.assigner && !vehicle.hold.assigner->is_exact();
    has.choice_of_costs |= costs(*vehicle.type) != costs(*data.vehicles[data.fleet.front()].type);
    has.choice_of_costs |= data.fleet.size() > 1 && !vehicle.type->overtime.empty();
    has.fixed_costs |= vehicle.type->fixed_cost > 0;
    has.missing_links |= vehicle.travel->has_missing_links();
    has.route_limits |= vehicle.timed || vehicle.max_distance < kInfinity;
    has.chains |= vehicle.trip_limit > 1 || vehicle.must_run;
    has.min_loads |= vehicle.hold.has_min_loads || vehicle.on_board.has_min_loads;
    has.changeovers |= vehicle.may_clean;
    has.on_board |= vehicle.on_board.capacity > 0;
    has.return_costs |= vehicle.on_board.return_cost > 0;
    data.largest_capacity =
        std::max({data.largest_capacity, vehicle.hold.capacity, vehicle.on_board.capacity});
  }
  has.pump_rates &= is_timed;
  const auto takes_time = [&data](int customer) {
    return data.customers[customer].timing.service > 0;
  };
  has.costly_stops = has.stop_charges || (is_timed && std::ranges::any_of(data.active, takes_time));
  has.second_calls =
      has.splits && (has.pump_rates || has_shortcuts || has.load_limits || has.min_loads);
  has.traffic = std::ranges::any_of(data.problem.networks,
                                    [](const Network& it) { return !it.periods.empty(); });
  has.removal_may_break = has.shared_sites || has.min_loads || has.changeovers || has.on_board ||
                          has_breaks || is_inexact ||
                          (has_shortcuts && (has.route_limits || has.missing_links));
}

void measure_quantities(SearchData& data) {
  Quantity grain = 0;
  double total = 0;
  double count = 0;
  for (const OrderData& order : data.orders) {
    grain = std::gcd(grain, std::gcd(order.demand, std::gcd(order.min_drop, order.optional)));
    const Quantity size =
        order.tank == kNone ? order.demand : data.tanks[order.tank].tank->capacity / 2;
    total += static_cast<double>(size);
    count += size > 0 ? 1 : 0;
  }
  if (count > 0) data.mean_order = static_cast<Quantity>(total / count);
  for (const VehicleType& type : data.problem.vehicle_types) {
    for (const Compartment& compartment : type.compartments) {
      for (const Quantity size :
           {compartment.capacity, compartment.min_load, compartment.on_board}) {
        grain = std::gcd(grain, size);
      }
    }
  }
  data.grain = std::max<Quantity>(1, std::gcd(grain, kQuantityScale));
  while (data.grain % (10 * data.resolution) == 0 &&
         10 * data.resolution <= data.mean_order / 10'000) {
    data.resolution *= 10;
  }
}

void measure_dear_trip(SearchData& data) {
  Distance reach = 0;
  Cost dues = 0;
  for (const int index : data.active) {
    const CustomerData& customer = data.customers[index];
    if (customer.remoteness < kInfinity) reach = std::max(reach, 2 * customer.remoteness);
    dues = std::max(dues, customer.visit_cost);
  }
  for (const Access& access : data.problem.access) dues = std::max(dues, access.cost);
  for (const TravelTable& table : data.travel_tables) reach = std::max(reach, table.longest_link());
  for (const int index : data.fleet) {
    const VehicleType& type = *data.vehicles[index].type;
    const Cost per_time = type.cost_per_time + data.problem.makespan_cost;
    const Cost travel = reach * (type.cost_per_distance + per_time / type.speed);
    data.dear_trip_travel_cost = std::max(data.dear_trip_travel_cost, travel);
    data.dear_trip_cost =
        std::max(data.dear_trip_cost, type.fixed_cost + type.cost_per_trip + dues + travel);
  }
  if (data.dear_trip_cost == 0) data.dear_trip_cost = 1;
  if (data.dear_trip_travel_cost == 0) data.dear_trip_travel_cost = data.dear_trip_cost;
}

}  // namespace

SearchData::SearchData(const Problem& source, const Itinerary& start, const Control& control,
                       Presolve presolve)
    : problem(source), places(main_network(source)), mean_density(mean_density_of(source)) {
  const Network& network = main_network(problem);
  for (const Order& order : problem.orders) orders.push_back(order_data(problem, order));
  for (const Customer& customer : problem.customers) {
    customers.push_back(customer_data(problem, customer, network, places));
  }
  for (const Depot& depot : problem.depots) {
    depots.push_back(timing_of(problem, depot, places));
    stock.insert(stock.end(), depot.stock.begin(), depot.stock.end());
  }
  on_board_depot = static_cast<int>(depots.size());
  depots.emplace_back();
  stock.insert(stock.end(), problem.products.size(), kUnlimitedQuantity);
  for (const Silo& silo : problem.silos) depots[silo.depot].is_irregular = true;
  add_promises(*this);
  add_vehicles(*this);
  cut_out_locked_trips(*this, start, presolve);
  set_aside_impossible_orders(*this);
  drop_ample_stock(*this);
  if (presolve == Presolve::kBold) drop_loose_limits(*this);

  note_site_rules(*this);
  settle_vehicles(*this);
  note_vehicle_rules(*this);
  measure_quantities(*this);
  measure_dear_trip(*this);
  note_tanks_that_start_low(*this);
  neighbours = Neighbours(problem, network, active, control);
}

}  // namespace hpso::search
