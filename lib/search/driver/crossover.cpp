#include "search/driver/crossover.h"

#include <algorithm>
#include <utility>

namespace hpso::search {
namespace {

template <class Action>
void for_each_stop(const Solution& solution, const Route& route, Action action) {
  for (const int index : route.trips) {
    const Trip& trip = solution.trips[index];
    for (int position = 1; position <= trip.size(); ++position) action(trip.stops[position]);
  }
}

// The `count` routes with the highest mean weight of their customers.
std::vector<int> heaviest_routes(const Solution& solution, const std::vector<double>& weights,
                                 int count) {
  std::vector<std::pair<double, int>> ranked;
  for (int route = 0; route < std::ssize(solution.routes); ++route) {
    double weight = 0;
    int stops = 0;
    for_each_stop(solution, solution.routes[route], [&](const Stop& stop) {
      weight += weights[stop.customer];
      ++stops;
    });
    if (stops > 0) ranked.emplace_back(-weight / stops, route);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<int> routes;
  for (const auto& [weight, route] : ranked) {
    if (std::ssize(routes) < count) routes.push_back(route);
  }
  return routes;
}

// For a tank, the most that it could take.
Quantity whole_demand(const SearchData& data, int customer) {
  const Customer& source = data.problem.customers[customer];
  Quantity demand = 0;
  for (int order = source.first_order; order < source.end_order; ++order)
    demand += data.problem.orders[order].quantity;
  return std::max<Quantity>(1, demand);
}

// Per customer, the share of its demand that these routes bring.
std::vector<double> shares_served(const SearchData& data, const Solution& solution,
                                  const std::vector<int>& routes) {
  std::vector<double> shares(data.customers.size());
  for (const int route : routes) {
    for_each_stop(solution, solution.routes[route], [&](const Stop& stop) {
      shares[stop.customer] += static_cast<double>(stop.quantity) /
                               static_cast<double>(whole_demand(data, stop.customer));
    });
  }
  return shares;
}

std::vector<double> nearness_to(const SearchData& data, int seed) {
  std::vector<double> nearness(data.customers.size());
  for (const int customer : data.active) {
    nearness[customer] = -data.travel_tables.front().distance(
        data.customers[seed].timing.place, data.customers[customer].timing.place);
  }
  return nearness;
}

}  // namespace

Child cross(const SearchData& data, const Solution& base, const Solution& donor, Random& random) {
  const auto in_use = static_cast<int>(std::ranges::count_if(
      donor.routes, [](const Route& route) { return route.vehicle != kNone; }));
  const int count = std::min(in_use, 2) + random.below(std::max(in_use / 2, 1));
  std::vector<int> given =
      heaviest_routes(donor, nearness_to(data, random.pick(data.active)), count);
  std::vector<int> replaced = heaviest_routes(base, shares_served(data, donor, given), count);
  // Each side follows the other, so that few customers end up twice or not at all.
  for (int round = 0; round < 2; ++round) {
    given = heaviest_routes(donor, shares_served(data, base, replaced), count);
    replaced = heaviest_routes(base, shares_served(data, donor, given), count);
  }

  Child child;
  const auto focus_on = [&](const Stop& stop) { child.focus.push_back(stop.customer); };
  for (const int route : given) {
    child.solution.adopt(donor, donor.routes[route]);
    for_each_stop(donor, donor.routes[route], focus_on);
  }
  for (int route = 0; route < std::ssize(base.routes); ++route) {
    if (std::ranges::find(replaced, route) != replaced.end()) {
      for_each_stop(base, base.routes[route], focus_on);
    } else if (base.routes[route].vehicle != kNone) {
      child.solution.adopt(base, base.routes[route]);
    }
  }
  // Of two routes that serve the same demand, the earlier keeps it.
  if (random.chance(0.5)) std::ranges::reverse(child.solution.routes);
  std::ranges::sort(child.focus);
  child.focus.erase(std::unique(child.focus.begin(), child.focus.end()), child.focus.end());
  return child;
}

double repeated_call_share(const SearchData& data, const Solution& solution) {
  std::vector<const Route*> last_caller(data.customers.size());
  int stops = 0;
  int repeated = 0;
  for (const Route& route : solution.routes) {
    for_each_stop(solution, route, [&](const Stop& stop) {
      ++stops;
      if (std::exchange(last_caller[stop.customer], &route) == &route) ++repeated;
    });
  }
  return static_cast<double>(repeated) / std::max(1, stops);
}

}  // namespace hpso::search
