#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

#include "model/names.h"
#include "plan/assignment.h"
#include "plan/promises.h"
#include "plan/steadiness.h"
#include "plan/totals.h"

namespace hpso {
namespace {

// Whether any route can run on either at the same cost, the sites' rules aside.
bool are_interchangeable(const VehicleType& a, const VehicleType& b) {
  const auto features = [](const VehicleType& it) {
    return std::tie(it.compartments, it.max_payload, it.unmetered, it.load_depots,
                    it.start_location, it.end_location, it.network, it.speed, it.max_trips,
                    it.shift, it.max_duration, it.max_distance, it.fixed_cost, it.cost_per_distance,
                    it.cost_per_time, it.cost_per_trip, it.break_rules, it.under_way,
                    it.return_cost, it.overtime, it.empty_speed, it.empty_cost_per_distance);
  };
  return a.locked_trips.empty() && b.locked_trips.empty() && features(a) == features(b);
}

bool sites_admit(const Problem& problem, const Plan::Route& route, const Vehicle& vehicle) {
  const auto allows_as_much = [&](const Site& site) {
    return site.max_weight_for(vehicle.type) >= site.max_weight_for(route.vehicle_type);
  };
  return std::ranges::all_of(route.trips, [&](const Plan::Trip& trip) {
    return (trip.depot == kNone || allows_as_much(problem.depots[trip.depot])) &&
           std::ranges::all_of(trip.stops, [&](const Plan::Stop& stop) {
             return problem.may_call(vehicle.type, vehicle.number, stop.customer) &&
                    allows_as_much(problem.customers[stop.customer]);
           });
  });
}

std::set<int> customers_of(const Plan::Route& route) {
  std::set<int> customers;
  for (const Plan::Trip& trip : route.trips) {
    for (const Plan::Stop& stop : trip.stops) customers.insert(stop.customer);
  }
  return customers;
}

// Routes, and the equal vehicles that they may have.
struct Pool {
  std::vector<Plan::Route*> routes;
  std::set<Vehicle> vehicles;
};

// `visitors` has the vehicles that came to each customer before.
void deal_out(const Problem& problem, const std::multimap<int, Vehicle>& visitors,
              const Pool& pool) {
  constexpr std::size_t kMostPairs = 4'000'000;
  constexpr double kBarred = 1e15;
  const std::vector<Vehicle> vehicles(pool.vehicles.begin(), pool.vehicles.end());
  if (vehicles.size() < 2 || pool.routes.size() * vehicles.size() > kMostPairs) return;
  // A promise with a price outweighs all stops, and a stop outweighs staying as found.
  const double per_promise = problem.baseline.vehicle_change_cost > 0 ? 1e6 : 1;
  const double per_stay = 0.5 / static_cast<double>(pool.routes.size());
  std::vector<double> costs;
  for (const Plan::Route* route : pool.routes) {
    std::map<Vehicle, double> gains = {{{route->vehicle_type, route->vehicle}, per_stay}};
    std::map<int, double> promised;  // per name
    for (const int customer : customers_of(*route)) {
      for (auto [visitor, end] = visitors.equal_range(customer); visitor != end; ++visitor)
        ++gains[visitor->second];
      for (const Promise& promise : promises_to(problem, customer)) {
        if (promise.vehicle != kNone)
          promised[promise.vehicle] += per_promise * std::min(promise.weight, 1e3);
      }
    }
    for (const Vehicle& vehicle : vehicles) {
      const auto gain = gains.find(vehicle);
      const auto kept =
          promised.find(problem.vehicle_types[vehicle.type].name_index(vehicle.number));
      costs.push_back(sites_admit(problem, *route, vehicle)
                          ? -(gain == gains.end() ? 0 : gain->second) -
                                (kept == promised.end() ? 0 : kept->second)
                          : kBarred);
    }
  }
  const std::vector<int> chosen = cheapest_assignment(costs, static_cast<int>(pool.routes.size()),
                                                      static_cast<int>(vehicles.size()));
  for (std::size_t index = 0; index < chosen.size(); ++index) {
    pool.routes[index]->vehicle_type = vehicles[chosen[index]].type;
    pool.routes[index]->vehicle = vehicles[chosen[index]].number;
  }
}

}  // namespace

void match_vehicles(const Problem& problem, const Plan& given, Plan& found) {
  const std::vector<VehicleType>& types = problem.vehicle_types;
  std::vector<std::ptrdiff_t> pool_of;  // per type, the first that is interchangeable with it
  for (const VehicleType& type : types) {
    pool_of.push_back(std::ranges::find_if(types,
                                           [&](const VehicleType& other) {
                                             return &other == &type ||
                                                    are_interchangeable(type, other);
                                           }) -
                      types.begin());
  }
  std::multimap<int, Vehicle> visitors;
  for (const Plan::Route& route : given.routes) {
    for (const int customer : customers_of(route))
      visitors.emplace(customer, Vehicle{route.vehicle_type, route.vehicle});
  }
  // The weights only approach the price of promises, so the vehicles that those name may have to
  // stay.
  for (const bool moves_named : {true, false}) {
    Plan matched = found;
    std::map<std::ptrdiff_t, Pool> pools;
    const auto offer = [&](const Vehicle& vehicle) {
      const bool may_move = moves_named || types[vehicle.type].name_index(vehicle.number) == kNone;
      if (may_move) pools[pool_of[vehicle.type]].vehicles.insert(vehicle);
      return may_move;
    };
    for (const Plan::Route& route : given.routes) offer({route.vehicle_type, route.vehicle});
    for (int type = 0; type < std::ssize(types); ++type) {
      for (const auto& [number, name] : types[type].named_vehicles) offer({type, number});
    }
    for (Plan::Route& route : matched.routes) {
      if (offer({route.vehicle_type, route.vehicle}))
        pools[pool_of[route.vehicle_type]].routes.push_back(&route);
    }
    for (const auto& [first, pool] : pools) {
      if (!pool.routes.empty()) deal_out(problem, visitors, pool);
    }
    describe(problem, matched);
    if (is_a_gain(score_of(problem, found), score_of(problem, matched))) continue;
    found = std::move(matched);
    return;
  }
}

}  // namespace hpso
