#include "plan/sketch/times.h"

#include <algorithm>

#include "plan/site_calendar.h"
#include "plan/sketch/joint_timer.h"

namespace hpso {
namespace {

// Whether other times on its own route could mend it.
bool is_about_own_times(const Violation& violation) {
  return violation.code == ViolationCode::kTiming || violation.code == ViolationCode::kTimeWindow ||
         violation.code == ViolationCode::kBreak ||
         (violation.code == ViolationCode::kRouteLimit && violation.path.ends_with("end_time"));
}

// Likewise, given the times of the other routes.
bool is_about_shared_times(const Problem& problem, const Plan::Route& route,
                           const Violation& violation) {
  return violation.code == ViolationCode::kBerth || violation.code == ViolationCode::kTank ||
         (violation.code == ViolationCode::kVisits && violation.path.ends_with("service_start")) ||
         (violation.code == ViolationCode::kStock &&
          problem.find_silo(route.trips[violation.trip].depot, violation.product) != kNone);
}

// A route that is blamed for a conflict with one that will move anyway may stay.
std::vector<bool> routes_to_time(const Problem& problem, std::span<const Violation> violations,
                                 const std::vector<Plan::Route>& routes) {
  std::vector<bool> moves;
  for (const Plan::Route& route : routes) moves.push_back(route.end_time <= 0);
  for (const Violation& violation : violations) {
    if (is_about_own_times(violation)) moves[violation.route] = true;
  }
  if (std::ranges::none_of(violations, [&](const Violation& it) {
        return !moves[it.route] && is_about_shared_times(problem, routes[it.route], it);
      })) {
    return moves;
  }
  std::vector<Plan::Route> staying;
  std::vector<std::size_t> origins;
  for (std::size_t index = 0; index < routes.size(); ++index) {
    if (moves[index]) continue;
    staying.push_back(routes[index]);
    origins.push_back(index);
  }
  for (const Violation& violation : route_violations(problem, staying)) {
    if (is_about_shared_times(problem, staying[violation.route], violation))
      moves[origins[violation.route]] = true;
  }
  return moves;
}

bool has_wishes(const Plan::Route& route) {
  return route.end_time == 0 && !route.trips.empty() && route.trips[0].stops[0].service_start > 0;
}

// Wished starts that were rounded may fit together only if the calls take their turns as wished.
void time_with_wishes(const Problem& problem, std::vector<Plan::Route>& routes,
                      const std::vector<bool>& moves) {
  std::ptrdiff_t wishing = 0;
  for (std::size_t index = 0; index < routes.size(); ++index)
    wishing += moves[index] && has_wishes(routes[index]) ? 1 : 0;
  const std::vector<Plan::Route> given = routes;
  std::ptrdiff_t most_met =
      std::ranges::count(time_jointly(problem, routes, moves, SiteSharing::kByRoute), true);
  for (const SiteSharing sharing :
       {SiteSharing::kByWishAtLeastCost, SiteSharing::kByWishAtFirstChance}) {
    if (most_met >= wishing) return;
    std::vector<Plan::Route> tried = given;
    const std::vector<bool> is_met = time_jointly(problem, tried, moves, sharing);
    if (std::ranges::count(is_met, true) <= most_met) continue;
    most_met = std::ranges::count(is_met, true);
    std::vector<bool> moves_still = moves;
    for (std::size_t index = 0; index < routes.size(); ++index) {
      routes[index] = is_met[index] ? tried[index] : given[index];
      if (is_met[index]) moves_still[index] = false;
    }
    time_jointly(problem, routes, moves_still, SiteSharing::kByRoute);
  }
}

}  // namespace

void mend_times(const Problem& problem, std::span<const Violation> violations,
                std::vector<Plan::Route>& routes, std::size_t open) {
  std::vector<bool> moves = routes_to_time(problem, violations, routes);
  std::fill(moves.begin() + static_cast<std::ptrdiff_t>(open), moves.end(), false);
  if (std::ranges::count(moves, true) == 0) return;
  if (SiteCalendar::is_needed(problem) && std::ranges::any_of(routes, has_wishes)) {
    time_with_wishes(problem, routes, moves);
  } else {
    time_jointly(problem, routes, moves, SiteSharing::kByRoute);
  }
}

}  // namespace hpso
