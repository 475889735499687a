#include "plan/sketch/suggest.h"

#include <algorithm>
#include <map>
#include <utility>

#include "plan/sketch/finish_sketch.h"
#include "plan/sketch/placer.h"

namespace hpso {
namespace {

bool have_same_vehicle(const Plan::Route& a, const Plan::Route& b) {
  return a.vehicle_type == b.vehicle_type && a.vehicle == b.vehicle;
}

// Takes out the customer's stops that are not locked. Returns the routes that had any, as they are
// afterwards.
std::vector<Plan::Route> take_out(const Problem& problem, Holds& holds, int customer,
                                  std::vector<Plan::Route>& routes) {
  std::vector<Plan::Route> shortened;
  std::vector<Plan::Route> emptied;
  std::vector<Plan::Route> others;
  for (Plan::Route& route : routes) {
    std::size_t removed = 0;
    for (Plan::Trip& trip : std::span(route.trips).subspan(count_locked_trips(problem, route))) {
      removed += std::erase_if(trip.stops,
                               [&](const Plan::Stop& stop) { return stop.customer == customer; });
    }
    std::erase_if(route.trips, [](const Plan::Trip& trip) { return trip.stops.empty(); });
    if (removed == 0) {
      others.push_back(std::move(route));
    } else if (route.trips.empty() && !problem.vehicle_types[route.vehicle_type].under_way) {
      emptied.push_back({route.vehicle_type, route.vehicle, {}});
    } else {
      shortened.emplace_back(std::move(route)).end_time = kStaleTimes;
    }
  }
  const std::size_t count = shortened.size();
  routes = std::move(shortened);
  std::ranges::move(others, std::back_inserter(routes));
  if (count > 0) finish_sketch(problem, holds, routes, count);
  emptied.insert(emptied.end(), routes.begin(),
                 routes.begin() + static_cast<std::ptrdiff_t>(count));
  return emptied;
}

Suggestion suggestion_of(const Problem& problem, Revision revision, int customer,
                         Cost cost_before) {
  Suggestion suggestion{std::move(revision.routes), kInfinity, revision.score.cost - cost_before,
                        std::move(revision.violations)};
  const Plan::Route& route = suggestion.routes.front();
  for (const Plan::Trip& trip :
       std::span(route.trips).subspan(count_locked_trips(problem, route))) {
    for (const Plan::Stop& stop : trip.stops) {
      if (stop.customer == customer)
        suggestion.service_start = std::min(suggestion.service_start, stop.service_start);
    }
  }
  return suggestion;
}

bool is_about_room(const Violation& violation) {
  return violation.code != ViolationCode::kAccess && violation.code != ViolationCode::kTimeWindow &&
         violation.code != ViolationCode::kRouteLimit &&
         violation.code != ViolationCode::kMissingLink;
}

}  // namespace

std::optional<std::vector<Suggestion>> suggest(const Problem& problem, Plan plan, int customer,
                                               std::vector<Vehicle> vehicles) {
  constexpr int kMostIdleOfAType = 100;
  Holds holds(problem);
  std::vector<Plan::Route> routes = finished_routes(problem, holds, std::move(plan.routes));
  const std::vector<Plan::Route> shortened = take_out(problem, holds, customer, routes);
  Placer placer(problem, holds, std::move(routes), customer, Placer::Extent::kAll);
  if (!placer.wants_more()) return std::nullopt;
  if (vehicles.empty()) vehicles = placer.vehicles(kMostIdleOfAType);

  std::vector<Revision> revisions;
  std::map<int, std::size_t> plain_idle;  // per type, a valid revision for a vehicle with no name
  for (const Vehicle& vehicle : vehicles) {
    const bool is_plain = placer.is_idle(vehicle) &&
                          problem.vehicle_types[vehicle.type].name_index(vehicle.number) == kNone;
    if (const auto twin = plain_idle.find(vehicle.type); is_plain && twin != plain_idle.end()) {
      revisions.emplace_back(Revision(revisions[twin->second])).routes.front().vehicle =
          vehicle.number;
      continue;
    }
    revisions.push_back(placer.at_one_stop(vehicle));
    if (is_plain && revisions.back().violations.empty())
      plain_idle[vehicle.type] = revisions.size() - 1;
  }
  std::vector<Suggestion> suggestions;
  for (std::size_t index = 0; index < vehicles.size(); ++index) {
    Revision& revision = revisions[index];
    if (std::ranges::any_of(revision.violations, is_about_room)) {
      if (std::optional<Revision> split = placer.at_several_stops(vehicles[index]))
        revision = *std::move(split);
    }
    for (const Plan::Route& route : shortened) {
      const auto is_same = [&](const Plan::Route& other) {
        return have_same_vehicle(route, other);
      };
      if (std::ranges::none_of(revision.routes, is_same)) revision.routes.push_back(route);
    }
    suggestions.push_back(
        suggestion_of(problem, std::move(revision), customer, placer.score().cost));
  }
  std::ranges::stable_sort(suggestions, {}, [](const Suggestion& it) {
    return std::pair(it.violations.size(), it.extra_cost);
  });
  return suggestions;
}

bool place_rest_of_orders(const Problem& problem, Holds& holds, int customer,
                          std::vector<Plan::Route>& routes) {
  const std::optional<Revision> revision =
      Placer(problem, holds, routes, customer, Placer::Extent::kLeast)
          .at_several_stops(std::nullopt);
  if (!revision) return false;
  for (const Plan::Route& route : revision->routes) {
    const auto same = std::ranges::find_if(
        routes, [&](const Plan::Route& it) { return have_same_vehicle(route, it); });
    (same == routes.end() ? routes.emplace_back() : *same) = route;
  }
  return true;
}

}  // namespace hpso
