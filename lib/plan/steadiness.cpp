#include "plan/steadiness.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "model/names.h"
#include "plan/check.h"
#include "plan/totals.h"

namespace hpso {
namespace {

std::map<std::pair<int, int>, Quantity> drops_by_stop(const Plan::Trip& trip) {
  std::map<std::pair<int, int>, Quantity> drops;  // per stop and product
  for (int stop = 0; stop < std::ssize(trip.stops); ++stop) {
    for (const Plan::Load& delivery : trip.stops[stop].deliveries) {
      drops[{stop, delivery.product}] += to_quantity(delivery.quantity);
    }
  }
  return drops;
}

bool has_same_calls(const Plan::Trip& a, const Plan::Trip& b) {
  return a.depot == b.depot &&
         std::ranges::equal(a.stops, b.stops, {}, &Plan::Stop::customer, &Plan::Stop::customer);
}

class ChangeReverter {
 public:
  ChangeReverter(const Problem& problem, const Plan& given, Plan& found)
      : problem_(problem), found_(found) {
    std::size_t stops = 0;
    for (const Plan::Route& route : given.routes) {
      given_[{route.vehicle_type, route.vehicle}] = &route;
      for (const Plan::Trip& trip : route.trips) stops += trip.stops.size();
    }
    // Each trial checks the whole plan.
    trials_left_ = static_cast<int>(std::clamp<std::size_t>(30'000 / (stops + 1), 4, 100));
  }

  void run() {
    try_replacing(unprofitable_groups());
    std::vector<Replacement> retimed;
    std::vector<Replacement> restowed;
    for (const Plan::Route& route : found_.routes) {
      const auto old = given_.find({route.vehicle_type, route.vehicle});
      if (old == given_.end() || reverted_.contains(old->first)) continue;
      if (std::ranges::equal(route.trips, old->second->trips, has_same_calls))
        retimed.push_back({{old->first, *old->second}});
    }
    try_replacing(retimed);
    for (const Plan::Route& route : found_.routes) {
      const auto old = given_.find({route.vehicle_type, route.vehicle});
      if (old == given_.end() || reverted_.contains(old->first)) continue;
      Plan::Route kept = route;
      if (copy_compartments(*old->second, kept))
        restowed.push_back({{old->first, std::move(kept)}});
    }
    try_replacing(restowed);
    describe(problem_, found_);
  }

 private:
  // The new route of each vehicle; unset if it has none.
  using Replacement = std::map<Vehicle, std::optional<Plan::Route>>;

  bool copy_compartments(const Plan::Route& old, Plan::Route& route) const {
    bool any = false;
    for (Plan::Trip& trip : route.trips) {
      const auto same = std::ranges::find_if(old.trips, [&](const Plan::Trip& other) {
        return has_same_calls(trip, other) && drops_by_stop(trip) == drops_by_stop(other);
      });
      if (same == old.trips.end()) continue;
      any = true;
      trip.loads = same->loads;
      for (std::size_t stop = 0; stop < trip.stops.size(); ++stop)
        trip.stops[stop].deliveries = same->stops[stop].deliveries;
    }
    describe(problem_, route);
    return any;
  }

  // Vehicles that share a customer, before or after, change together. A group gains nothing if its
  // routes cost no less and bring no more.
  [[nodiscard]] std::vector<Replacement> unprofitable_groups() const {
    std::map<Vehicle, Vehicle> leader;
    const auto leader_of = [&](Vehicle vehicle) {
      for (leader.try_emplace(vehicle, vehicle); leader[vehicle] != vehicle;) {
        vehicle = leader[vehicle] = leader[leader[vehicle]];
      }
      return vehicle;
    };
    std::vector<std::pair<const Plan::Route*, double>> routes;  // with -1 for a given one
    for (const auto& [vehicle, route] : given_) routes.emplace_back(route, -1);
    for (const Plan::Route& route : found_.routes) routes.emplace_back(&route, 1);
    std::map<int, Vehicle> visitor;  // per customer
    for (const auto& [route, sign] : routes) {
      const Vehicle vehicle{route->vehicle_type, route->vehicle};
      for (const Plan::Trip& trip : route->trips) {
        for (const Plan::Stop& stop : trip.stops) {
          const Vehicle other =
              leader_of(visitor.try_emplace(stop.customer, vehicle).first->second);
          leader[leader_of(vehicle)] = other;
        }
      }
    }
    struct Group {
      Cost extra_cost = 0;
      double extra_quantity = 0;
      Replacement old_routes;
    };
    std::map<Vehicle, Group> groups;
    for (const auto& [route, sign] : routes) {
      const Vehicle vehicle{route->vehicle_type, route->vehicle};
      Group& group = groups[leader_of(vehicle)];
      group.extra_cost += sign * route->cost * (1 + sign * 1e-9);
      for (const Plan::Trip& trip : route->trips) {
        for (const Plan::Load& load : trip.loads) group.extra_quantity += sign * load.quantity;
      }
      std::optional<Plan::Route>& old = group.old_routes[vehicle];
      if (sign < 0) old = *route;
    }
    std::vector<Replacement> unprofitable;
    for (auto& [first, group] : groups) {
      if (group.extra_cost >= 0 && group.extra_quantity <= kNegligibleQuantity)
        unprofitable.push_back(std::move(group.old_routes));
    }
    return unprofitable;
  }

  // All at once, or else by halves.
  void try_replacing(std::span<const Replacement> replacements) {
    if (replacements.empty() || --trials_left_ < 0) return;
    Replacement all;
    for (const Replacement& replacement : replacements)
      all.insert(replacement.begin(), replacement.end());
    Plan trial;
    for (const Plan::Route& route : found_.routes) {
      if (!all.contains({route.vehicle_type, route.vehicle})) trial.routes.push_back(route);
    }
    for (const auto& [vehicle, route] : all) {
      if (route) trial.routes.push_back(*route);
    }
    add_up(problem_, trial);
    if (!is_a_gain(score_of(problem_, found_), score_of(problem_, trial)) &&
        route_violations(problem_, trial.routes).empty()) {
      found_ = std::move(trial);
      for (const auto& [vehicle, route] : all) reverted_.insert(vehicle);
    } else if (replacements.size() > 1) {
      try_replacing(replacements.first(replacements.size() / 2));
      try_replacing(replacements.subspan(replacements.size() / 2));
    }
  }

  const Problem& problem_;
  Plan& found_;
  std::map<Vehicle, const Plan::Route*> given_;
  std::set<Vehicle> reverted_;
  int trials_left_ = 0;
};

}  // namespace

bool is_a_gain(const Score& score, const Score& before) {
  const Quantity rounding = to_quantity(kNegligibleQuantity);
  const bool is_as_complete = (score.undelivered == 0) == (before.undelivered == 0);
  if (!is_as_complete || std::abs(score.undelivered - before.undelivered) > rounding) {
    return score.undelivered < before.undelivered;
  }
  return score.cost < before.cost - (1e-7 + 1e-11 * std::abs(before.cost));
}

void keep_what_needs_no_change(const Problem& problem, const Plan& given, Plan& found) {
  ChangeReverter(problem, given, found).run();
}

}  // namespace hpso
