#include "wire/warnings.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "model/text.h"
#include "model/unit_text.h"
#include "model/workload.h"
#include "plan/call.h"
#include "plan/order_index.h"
#include "plan/tank_levels.h"

namespace hpso::wire {
namespace {

void warn_of_uncarried_products(const Problem& problem, Findings& findings) {
  std::vector<bool> stranded(problem.products.size());
  for (const Order& order : problem.orders) stranded[order.product] = true;
  for (const VehicleType& type : problem.vehicle_types) {
    if (type.count == 0) continue;
    const std::vector<Quantity> loads = largest_loads(problem, type);
    for (std::size_t product = 0; product < loads.size(); ++product) {
      if (loads[product] > 0) stranded[product] = false;
    }
  }
  for (std::size_t product = 0; product < stranded.size(); ++product) {
    if (!stranded[product]) continue;
    findings.warn(Diagnostic::CODE_PRODUCT_NOT_CARRIED, Path("products", static_cast<int>(product)),
                  in_quotes(problem.products[product].id) +
                      " is ordered, but no vehicle has a compartment that can carry it");
  }
}

double quantile(std::vector<double> values, double share) {
  const auto rank = static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), values.begin() + rank, values.end());
  return values[rank];
}

// Where most sites lie. Quantiles, unlike means, are not dragged along by the strays.
struct Cluster {
  Position centre;
  double radius = 0;

  explicit Cluster(const std::vector<Position>& positions) {
    std::vector<double> values(positions.size());
    for (const auto axis : {&Position::x, &Position::y, &Position::z}) {
      std::ranges::transform(positions, values.begin(), axis);
      centre.*axis = quantile(values, 0.5);
    }
    std::ranges::transform(positions, values.begin(),
                           [&](const Position& position) { return away(position); });
    radius = quantile(values, 0.85);
  }

  [[nodiscard]] double away(const Position& position) const {
    return straight_line(centre, position);
  }
};

Position position_of(const v1::Location& location) {
  if (location.has_point()) return {location.point().x(), location.point().y()};
  return on_unit_sphere(location.lat_lng().latitude(), location.lat_lng().longitude());
}

void warn_if_remote(const v1::Location& location, const Path& path, const Cluster& cluster,
                    Findings& findings) {
  constexpr double kRemote = 20;     // radii of the cluster
  constexpr double kSuspect = 4;     // the same, where swapping would bring it much nearer
  constexpr double kDayTrip = 0.05;  // of the earth's radius: about 300 km
  const double away = cluster.away(position_of(location));
  bool swapped = false;
  if (location.has_lat_lng()) {
    if (away < kDayTrip) return;
    const v1::LatLng& degrees = location.lat_lng();
    const double if_swapped = cluster.away(on_unit_sphere(degrees.longitude(), degrees.latitude()));
    swapped = away > kSuspect * std::max(cluster.radius, if_swapped);
  }
  if (!swapped && (cluster.radius == 0 || away <= kRemote * cluster.radius)) return;
  findings.warn(Diagnostic::CODE_REMOTE_LOCATION,
                path.field(location.has_point() ? "point" : "lat_lng"),
                in_quotes(location.id()) + " is very far from the other sites; " +
                    (swapped ? "its latitude and longitude seem swapped" : "check its position"));
}

void warn_of_remote_sites(const v1::Instance& instance, const Problem& problem,
                          v1::Location::PositionCase kind, Findings& findings) {
  std::vector<bool> is_site(problem.location_ids.size());
  for (const Depot& depot : problem.depots) is_site[depot.location] = true;
  for (const Customer& customer : problem.customers) is_site[customer.location] = true;
  std::vector<int> sites;
  std::vector<Position> positions;
  for (int index = 0; index < instance.locations_size(); ++index) {
    if (!is_site[index] || instance.locations(index).position_case() != kind) continue;
    sites.push_back(index);
    positions.push_back(position_of(instance.locations(index)));
  }
  if (sites.size() < 3) return;  // of two, neither is the stray
  const Cluster cluster(positions);
  for (const int site : sites) {
    warn_if_remote(instance.locations(site), Path("locations", site), cluster, findings);
  }
}

// Under this share of a full load, a quantity is hardly worth a trip.
constexpr double kTinyShare = 0.002;

void warn_of_tiny_remainders(const v1::Instance& instance, const Problem& problem,
                             Findings& findings) {
  std::vector<std::vector<Quantity>> loads;  // per vehicle type and product
  std::vector<Quantity> of_any_type(problem.products.size());
  for (const VehicleType& type : problem.vehicle_types) {
    loads.push_back(type.count > 0 ? largest_loads(problem, type)
                                   : std::vector<Quantity>(of_any_type.size()));
    std::ranges::transform(of_any_type, loads.back(), of_any_type.begin(), std::ranges::max);
  }
  const UnitText text(problem);
  for (const Order& order : problem.orders) {
    const std::vector<int>& only = problem.customers[order.customer].vehicle_types.only;
    Quantity load = only.empty() ? of_any_type[order.product] : 0;
    for (const int type : only) load = std::max(load, loads[type][order.product]);
    if (load == 0 || order.required <= load || order.single_drop) continue;
    const double rest = to_units(order.required % load);
    if (rest <= kNegligibleQuantity || rest > kTinyShare * to_units(load)) continue;
    const auto& demands = instance.customers(order.customer).demands();
    const auto demand =
        std::ranges::find(demands, problem.products[order.product].id, &v1::Demand::product);
    findings.warn(Diagnostic::CODE_TRIP_FOR_REMAINDER,
                  Path("customers", order.customer)
                      .field("demands", static_cast<int>(demand - demands.begin())),
                  "its last " + text.quantity(rest) + " take a further stop, after full loads of " +
                      text.quantity(load) + "; to allow leaving them, set a min_quantity of " +
                      text.quantity(order.required - order.required % load) +
                      " and a shortfall_cost");
  }
}

// The first time above 0 that a site names, and whether it is open before that.
struct FirstTime {
  Time named = kInfinity;
  Time last_named = 0;
  bool any_open_early = false;

  void add(Time time) {
    if (time <= 0 || time == kInfinity) return;
    named = std::min(named, time);
    last_named = std::max(last_named, time);
  }

  void add(const Site& site) {
    any_open_early |= site.windows.empty() || site.windows.front().start == 0;
    for (const TimeWindow& window : site.windows) {
      add(window.start);
      add(window.end);
    }
  }
};

// As when times are seconds since 1970, and a vehicle has no shift.
void warn_of_missing_shifts(const Problem& problem, Findings& findings) {
  FirstTime depots;
  FirstTime customers;
  for (const Depot& depot : problem.depots) depots.add(depot);
  for (const Customer& customer : problem.customers) {
    customers.add(customer);
    customers.add(customer.due_time);
  }
  const Time first = std::min(depots.named, customers.named);
  if (first == kInfinity || !depots.any_open_early || !customers.any_open_early) return;
  const Time span = std::max(depots.last_named, customers.last_named) - first;
  const double seconds = problem.labels.clock.seconds_per_unit();
  const Time long_ago = std::max(100 * span, seconds > 0 ? 90 * 86'400 / seconds : 1e6);
  const UnitText text(problem);
  for (int index = 0; index < std::ssize(problem.vehicle_types); ++index) {
    const VehicleType& type = problem.vehicle_types[index];
    if (type.count == 0 || type.shift.start > 0 || first <= long_ago) continue;
    findings.warn(Diagnostic::CODE_NO_SHIFT, Path("vehicle_types", index).field("shift"),
                  "has no start, so " + in_quotes(type.id) + " may leave at " + text.time(0) +
                      ", long before the first time that a site names, " + text.time(first));
  }
}

// As when the horizon was moved, and the windows or the shifts were not.
void warn_of_early_ends(const Problem& problem, Findings& findings) {
  const UnitText text(problem);
  const auto last_open = [](const Site& site) {
    return site.windows.empty() ? kInfinity : site.windows.back().end;
  };
  const auto runs_low_after = [&](const Order& order, Time time) {
    if (order.tank == kNone || time >= problem.horizon) return false;
    const Tank& tank = problem.tanks[order.tank];
    return usage_between(tank, time, problem.horizon) >
           to_units(tank.capacity - tank.safety_stock) + kNegligibleQuantity;
  };
  const auto warn_if_early = [&](const Path& path, Time end, std::span<const Order> orders) {
    const auto order =
        std::ranges::find_if(orders, [&](const Order& it) { return runs_low_after(it, end); });
    if (order == orders.end()) return;
    findings.warn(Diagnostic::CODE_ENDS_EARLY, path,
                  "the last ends at " + text.time(end) + ", and even a full tank at " +
                      in_quotes(problem.customers[order->customer].id) +
                      " does not last from then until the horizon at " +
                      text.time(problem.horizon));
  };
  Time last_loading = 0;
  for (const Depot& depot : problem.depots) last_loading = std::max(last_loading, last_open(depot));
  warn_if_early(Path("depots", 0).field("time_windows"), last_loading, problem.orders);
  Time last_shift = 0;
  for (const VehicleType& type : problem.vehicle_types)
    last_shift = std::max(last_shift, type.shift.end);
  warn_if_early(Path("vehicle_types", 0).field("shift"), last_shift, problem.orders);
  for (int index = 0; index < std::ssize(problem.customers); ++index) {
    const Customer& customer = problem.customers[index];
    warn_if_early(
        Path("customers", index).field("time_windows"), last_open(customer),
        std::span(problem.orders).first(customer.end_order).subspan(customer.first_order));
  }
}

void warn_of_stock_that_ends_early(const Problem& problem, Findings& findings) {
  std::vector<double> needed(problem.products.size());
  std::vector<double> supply(needed.size());
  for (const Order& order : problem.orders) {
    if (order.tank == kNone || order.shortfall_cost) continue;
    const Tank& tank = problem.tanks[order.tank];
    needed[order.product] += std::max(
        0.0, usage_between(tank, 0, problem.horizon) - to_units(tank.level - tank.safety_stock));
  }
  for (const VehicleType& type : problem.vehicle_types) {
    for (const Compartment& it : type.compartments) {
      if (it.on_board > 0) supply[it.last_product] += to_units(it.on_board);
    }
  }
  const UnitText text(problem);
  for (std::size_t product = 0; product < needed.size(); ++product) {
    for (const Depot& depot : problem.depots) supply[product] += to_units(depot.stock[product]);
    if (needed[product] <= supply[product] + kNegligibleQuantity) continue;
    findings.warn(Diagnostic::CODE_ENDS_EARLY, Path("depots", 0).field("stock"),
                  "the tanks need " + text.quantity(needed[product]) + " of " +
                      in_quotes(problem.products[product].id) +
                      " by the horizon, but the depots and vehicles have only " +
                      text.quantity(supply[product]));
  }
}

}  // namespace

void warn_of_late_homecomings(const Plan& plan, const Problem& problem, v1::Solution& solution) {
  const UnitText text(problem);
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Plan::Route& route = plan.routes[index];
    const VehicleType& type = problem.vehicle_types[route.vehicle_type];
    const auto warn_if_past = [&](double value, double limit, const char* field, auto in_words,
                                  const char* rule) {
      if (!route.trips.empty() || keeps_limit(value, limit)) return;
      Diagnostic& warning = *solution.add_warnings();
      warning.set_vehicle(type.name_of(route.vehicle));
      warning.set_excess(value - limit);
      describe(warning, Diagnostic::SEVERITY_WARNING, Diagnostic::CODE_LATE_HOME,
               Path("routes", index).field(field).text(),
               warning.vehicle() + " goes straight to its end, and still passes its " + rule +
                   " by " + (text.*in_words)(value - limit));
    };
    warn_if_past(route.end_time, type.shift.end - type.overdue, "end_time", &UnitText::duration,
                 "shift's end");
    warn_if_past(route.end_time - route.start_time, type.max_duration, "end_time",
                 &UnitText::duration, "max_duration");
    warn_if_past(route.distance, type.max_distance, "distance", &UnitText::distance,
                 "max_distance");
  }
}

void warn_of_tiny_trips(const Plan& plan, const Problem& problem, Findings& findings) {
  Quantity largest_order = 0;  // a better measure where a hold is huge, to mean "no limit"
  for (const Order& order : problem.orders) largest_order = std::max(largest_order, order.quantity);
  for (const Plan::Route& route : plan.routes) {
    const VehicleType& type = problem.vehicle_types[route.vehicle_type];
    Quantity capacity = 0;
    for (const Compartment& compartment : type.compartments) capacity += compartment.capacity;
    const double tiny = kTinyShare * to_units(std::min(capacity, largest_order));
    for (std::size_t index = type.locked_trips.size(); index < route.trips.size(); ++index) {
      const Plan::Trip& trip = route.trips[index];
      if (trip.depot == kNone || trip.stops.size() > 1) continue;
      const Plan::Stop& stop = trip.stops.front();
      double load = 0;
      for (const Plan::Load& delivery : stop.deliveries) load += delivery.quantity;
      const Order& order =
          problem.orders[find_order(problem, stop.customer, stop.deliveries.front().product)];
      // The rest of a large order has its own warning.
      if (load > tiny || order.required == 0 || order.required > capacity) continue;
      findings.warn(
          Diagnostic::CODE_TRIP_FOR_REMAINDER, Path("customers", stop.customer).field("demands"),
          "a trip of " + in_quotes(type.id) + " brings only " + UnitText(problem).quantity(load) +
              "; to allow leaving it, set a shortfall_cost, and a min_quantity for what must come");
    }
  }
}

void warn_of_likely_mistakes(const v1::Instance& instance, const Problem& problem,
                             Findings& findings) {
  warn_of_uncarried_products(problem, findings);
  warn_of_tiny_remainders(instance, problem, findings);
  warn_of_missing_shifts(problem, findings);
  if (!problem.tanks.empty()) {
    warn_of_early_ends(problem, findings);
    warn_of_stock_that_ends_early(problem, findings);
  }
  warn_of_remote_sites(instance, problem, v1::Location::kPoint, findings);
  warn_of_remote_sites(instance, problem, v1::Location::kLatLng, findings);
}

}  // namespace hpso::wire
