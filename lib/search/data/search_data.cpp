#include "search/data/search_data.h"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <tuple>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// Distance tables hold at most this many cells in all, which keeps memory linear.
constexpr std::int64_t kTableBudget = 2'500'000;

std::vector<int> customers_with_orders(const Problem& problem) {
  std::vector<int> customers;
  for (const Order& order : problem.orders) {
    if (customers.empty() || customers.back() != order.customer) {
      customers.push_back(order.customer);
    }
  }
  return customers;
}

// The network that most vehicles use.
const Network& main_network(const Problem& problem) {
  std::vector<std::int64_t> vehicles(problem.networks.size());
  for (const VehicleType& type : problem.vehicle_types) vehicles[type.network] += type.count;
  return problem.networks[std::max_element(vehicles.begin(), vehicles.end()) - vehicles.begin()];
}

SiteTiming berth_of(const Site& site, const Places& places) {
  return {places.of_location[site.location], Hours::of(site.windows), site.service_time,
          site.time_per_unit / static_cast<double>(kQuantityScale)};
}

CustomerData client_of(const Problem& problem, const Customer& customer, const Network& network,
                       const Places& places) {
  CustomerData client;
  client.first_order = customer.first_order;
  client.order_count = customer.end_order - customer.first_order;
  client.indivisible = customer.max_visits <= 1;
  for (int index = customer.first_order; index < customer.end_order; ++index) {
    const Order& order = problem.orders[index];
    client.demand += order.quantity;
    client.has_least_drop |= order.min_drop > 0;
    client.indivisible |= client.order_count == 1 && order.min_drop == order.quantity;
  }
  client.choosy = !customer.vehicle_types.only.empty();
  for (int type = 0; client.choosy && type < 64; ++type) {
    if (!customer.vehicle_types.contains(type)) client.barred |= std::uint64_t{1} << type;
  }
  client.visit_cost = customer.visit_cost;
  client.berth = berth_of(customer, places);
  client.release = customer.release_time;
  client.remoteness = kInfinity;
  for (const Depot& depot : problem.depots) {
    client.remoteness =
        std::min(client.remoteness, network.distance(depot.location, customer.location));
  }
  return client;
}

// The one product that is ordered, or kNone.
int only_product(const Problem& problem) {
  const int product = problem.orders.empty() ? kNone : problem.orders.front().product;
  const bool alone = std::all_of(problem.orders.begin(), problem.orders.end(),
                                 [&](const Order& order) { return order.product == product; });
  return alone ? product : kNone;
}

void measure_hold(VehicleData& carrier, const Problem& problem, int product) {
  const VehicleType& type = *carrier.type;
  for (const Compartment& compartment : type.compartments) {
    if (product != kNone && !compartment.products.contains(product)) continue;
    carrier.capacity = std::min(kUnlimitedQuantity, carrier.capacity + compartment.capacity);
  }
  if (product == kNone || type.unmetered) {
    carrier.hold.emplace(type.compartments, static_cast<int>(problem.products.size()));
    return;
  }
  const double by_weight = (type.max_payload + kSlack) / problem.products[product].density *
                           static_cast<double>(kQuantityScale);
  if (by_weight < static_cast<double>(carrier.capacity)) {
    carrier.capacity = static_cast<Quantity>(by_weight);
  }
}

void plan_routes(VehicleData& carrier, const Problem& problem, bool sites_close) {
  const VehicleType& type = *carrier.type;
  carrier.minds_duration =
      type.max_duration < kInfinity || type.cost_per_time > 0 || problem.makespan_cost > 0;
  carrier.timed = carrier.minds_duration || sites_close || type.shift.end < kInfinity;
  carrier.round_trips =
      carrier.start == carrier.end && carrier.roads->distance(carrier.start, carrier.start) == 0 &&
      std::all_of(type.load_depots.begin(), type.load_depots.end(),
                  [&](int depot) { return problem.depots[depot].location == type.start_location; });
  const bool independent = carrier.round_trips && !carrier.timed && type.max_distance == kInfinity;
  (independent ? carrier.routes_per_vehicle : carrier.trip_limit) = std::max(1, type.max_trips);
  const std::int64_t routes = std::int64_t{type.count} * carrier.routes_per_vehicle;
  carrier.route_limit =
      type.max_trips == 0 ? 0 : static_cast<int>(std::min<std::int64_t>(routes, kUnlimitedCount));
}

void add_carriers(SearchData& setting) {
  const Problem& problem = setting.problem;
  setting.has_windows =
      std::any_of(
          setting.clients.begin(), setting.clients.end(),
          [](const CustomerData& client) { return client.berth.hours.close < kInfinity; }) ||
      std::any_of(setting.depots.begin(), setting.depots.end(),
                  [](const SiteTiming& depot) { return depot.hours.close < kInfinity; });
  const int product = only_product(problem);
  std::vector<const TravelTable*> roads(problem.networks.size());
  std::int64_t cells = 0;
  for (const VehicleType& type : problem.vehicle_types) {
    if (roads[type.network] == nullptr) {
      const Network& network = problem.networks[type.network];
      cells += std::int64_t{network.size} * network.size;
      roads[type.network] =
          &setting.roads.emplace_back(network, setting.places, cells <= kTableBudget);
    }
    VehicleData& carrier = setting.carriers.emplace_back();
    carrier.type = &type;
    carrier.roads = roads[type.network];
    carrier.start = setting.places.of_location[type.start_location];
    carrier.end = type.end_location == kNone ? carrier.roads->nowhere()
                                             : setting.places.of_location[type.end_location];
    measure_hold(carrier, problem, product);
    plan_routes(carrier, problem, setting.has_windows);
    if (carrier.route_limit == 0 || carrier.capacity == 0) continue;
    setting.fleet.push_back(static_cast<int>(setting.carriers.size()) - 1);
    const auto costs = [](const VehicleType& of) {
      return std::tie(of.fixed_cost, of.cost_per_distance, of.cost_per_time, of.cost_per_trip);
    };
    setting.has_choice_of_costs |=
        costs(type) != costs(*setting.carriers[setting.fleet.front()].type);
    setting.has_gaps |= carrier.roads->has_gaps();
    setting.has_route_limits |= carrier.timed || type.max_distance < kInfinity;
    setting.has_chains |= carrier.trip_limit > 1;
    setting.exact_holds &= !carrier.hold || carrier.hold->exact();
  }
}

void note_rules(SearchData& setting) {
  const Problem& problem = setting.problem;
  Quantity total = 0;
  for (const Order& order : problem.orders) {
    const CustomerData& client = setting.clients[order.customer];
    total += order.quantity;
    setting.most_orders = std::max(setting.most_orders, client.order_count);
    setting.has_prices |= order.shortfall_cost.has_value();
    setting.has_rates |= client.berth.time_per_quantity > 0;
    setting.has_several_windows |= client.berth.hours.several != nullptr;
    setting.has_choosy_customers |= client.choosy;
    setting.has_splits |= !client.indivisible;
    setting.has_clashes |= !problem.products[order.product].incompatible.empty();
  }
  for (const Depot& depot : problem.depots) {
    setting.least_depot_service = std::min(setting.least_depot_service, depot.service_time);
    setting.has_rates |= depot.time_per_unit > 0;
    setting.has_several_windows |= depot.windows.size() > 1;
    for (const Quantity stock : depot.stock) setting.has_stock |= stock < total;
  }
  setting.has_rates &= std::any_of(setting.carriers.begin(), setting.carriers.end(),
                                   [](const VehicleData& carrier) { return carrier.timed; });
  if (total > 0) setting.mean_order = total / static_cast<Quantity>(problem.orders.size());
}

// Overloads are for problems in which only compartments limit the cargo, and trips are independent.
void allow_overloads(SearchData& setting) {
  constexpr std::size_t kMostCarriers = 32;  // each takes a while to tabulate
  const Problem& problem = setting.problem;
  if (setting.has_stock || setting.has_prices || setting.has_rates || setting.has_gaps ||
      setting.has_clashes || setting.has_chains || !setting.exact_holds ||
      setting.fleet.size() > kMostCarriers) {
    return;
  }
  for (const CustomerData& client : setting.clients) {
    if (client.has_least_drop && !client.indivisible) return;
  }
  const bool has_one_product = only_product(problem) != kNone;
  for (const int index : setting.fleet) {
    VehicleData& carrier = setting.carriers[index];
    if (carrier.hold) {
      if (carrier.type->max_payload < kInfinity) return;
      carrier.allotter = Allotter::of(*carrier.type, static_cast<int>(problem.products.size()));
      if (!carrier.allotter) return;
    }
    const auto capacity = static_cast<double>(carrier.capacity);
    carrier.most_excess = static_cast<Quantity>(tuning::kMostExcess * capacity);
    const Time longest = carrier.type->max_duration;
    if (longest > 0 && longest < kInfinity && !setting.has_several_windows) {
      carrier.most_overtime = tuning::kMostOvertime * longest;
      carrier.excess_per_overtime = tuning::kOvertimeFine * capacity / longest;
    }
    carrier.fine_growth = 1 / (tuning::kFineDoubling * capacity);
  }
  setting.tallied = has_one_product ? 1 : static_cast<int>(problem.products.size());
  for (const Order& order : problem.orders) {
    setting.tally_indices.push_back(static_cast<std::uint8_t>(has_one_product ? 0 : order.product));
  }
}

void find_grain(SearchData& setting) {
  Quantity grain = 0;
  for (const Order& order : setting.problem.orders)
    grain = std::gcd(grain, std::gcd(order.quantity, order.min_drop));
  for (const VehicleType& type : setting.problem.vehicle_types) {
    for (const Compartment& compartment : type.compartments)
      grain = std::gcd(grain, compartment.capacity);
  }
  setting.grain = std::max<Quantity>(1, std::gcd(grain, kQuantityScale));
  while (setting.grain % (10 * setting.resolution) == 0 &&
         10 * setting.resolution <= setting.mean_order / 10'000) {
    setting.resolution *= 10;
  }
}

Cost dear_trip_cost(const SearchData& setting) {
  Distance reach = 0;
  Cost dues = 0;
  for (const int customer : setting.customers) {
    const CustomerData& client = setting.clients[customer];
    if (client.remoteness < kInfinity) reach = std::max(reach, 2 * client.remoteness);
    dues = std::max(dues, client.visit_cost);
  }
  for (const TravelTable& roads : setting.roads)
    reach = std::max(reach, roads.longest_link_if_gaps());
  Cost dearest = 0;
  for (const int index : setting.fleet) {
    const VehicleType& type = *setting.carriers[index].type;
    const Cost per_time = type.cost_per_time + setting.problem.makespan_cost;
    dearest = std::max(dearest, type.fixed_cost + type.cost_per_trip + dues +
                                    reach * (type.cost_per_distance + per_time / type.speed));
  }
  return dearest > 0 ? dearest : 1;
}

}  // namespace

SearchData::SearchData(const Problem& source, const Control& control)
    : problem(source),
      customers(customers_with_orders(source)),
      places(main_network(source)),
      neighbours(source, main_network(source), customers, control) {
  const Network& network = main_network(problem);
  for (const Customer& customer : problem.customers) {
    clients.push_back(client_of(problem, customer, network, places));
  }
  for (const Depot& depot : problem.depots) depots.push_back(berth_of(depot, places));
  add_carriers(*this);
  note_rules(*this);
  allow_overloads(*this);
  find_grain(*this);
  trip_cost = dear_trip_cost(*this);
}

}  // namespace hpso::search
