#include "search/anneal/penalty_manager.h"

#include <algorithm>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// `progress` is the share of the annealing that has passed since the last change.
double rate_change(const RulesInUse& has, double progress) {
  if (has.route_limits) return tuning::kRateChangeWithRouteLimits;
  return tuning::kRateChange * std::clamp(std::sqrt(tuning::kMostFullRateChanges * progress),
                                          tuning::kLeastRateChangeShare, 1.0);
}

}  // namespace

void PenaltyManager::reset() {
  update_rates({.resets = true}, {.resets = true});
  steps_ = 0;
  stage_.reset();
}

void PenaltyManager::resume() { update_rates({}, {}); }

void PenaltyManager::adapt(const Conditions& conditions) {
  if (!stage_) stage_ = conditions.stage;
  if (++steps_ < tuning::kStepsBetweenRateChanges + plan_.trip_count()) return;
  double share = plan_.is_feasible() ? tuning::kClosedShare : 0;
  const double progress = std::max(0.0, conditions.stage - *stage_);
  const double change = rate_change(data_.has, progress);
  double rise = change;
  if (conditions.stage < tuning::kClosingStage) {
    const double fall = tuning::kLastViolatingShare / tuning::kFirstViolatingShare;
    share = conditions.leniency * tuning::kFirstViolatingShare *
            std::pow(fall, conditions.stage / tuning::kClosingStage);
  } else {
    // A short annealing has few turns.
    rise = std::max(rise, tuning::kClosingRise * progress);
  }
  const auto aiming_at = [rise, change](double aim) {
    return Factors{1 + rise * (1 - aim), 1 - change * aim};
  };
  update_rates(aiming_at(share), aiming_at(tuning::kRouteShareFactor * share));
  steps_ = 0;
  stage_ = conditions.stage;
}

// A rate is at least about what the trip or the route is worth, since an excess of one whole hold
// or one whole route could replace it.
void PenaltyManager::update_rates(const Factors& loads, const Factors& routes) {
  const auto adapted = [&](const Factors& factors, Cost rate, bool is_exceeded, Cost worth) {
    const Cost least = rate_factor_ * worth;
    if (factors.resets) return tuning::kFirstRate * least;
    const Cost most = tuning::kMostRate * (least + data_.dear_trip_cost);
    return std::clamp(rate * (is_exceeded ? factors.up : factors.down), least, most);
  };
  const double least_load_rate =
      data_.has.route_limits ? tuning::kLeastLoadRateWithRouteLimits : tuning::kLeastLoadRate;
  WorkingSolution::PenaltyRates sums;
  Cost all_worth = 0;
  for (int index = 0; index < std::ssize(plan_.solution().routes); ++index) {
    const Route& route = plan_.route(index);
    if (route.vehicle == kNone) continue;
    const VehicleData& vehicle = data_.vehicles[route.vehicle];
    const Cost fixed_share = vehicle.type->fixed_cost / vehicle.routes_per_vehicle /
                             std::max(1.0, static_cast<double>(route.trips.size()));
    Cost route_worth = route.trips.empty() ? data_.dear_trip_travel_cost : 0;
    for (const int slot : route.trips) {
      const Trip& trip = plan_.trip(slot);
      const Cost travel = travel_cost(plan_, trip) + 1e-3 * data_.dear_trip_travel_cost;
      const Cost worth = travel + std::min(fixed_share + trip.charges,
                                           tuning::kMostFixedWorth * data_.dear_trip_travel_cost);
      plan_.set_trip_rate(
          slot, adapted(loads, trip.penalty_rate, trip.load.excess > 0, least_load_rate * worth));
      sums.trip += trip.penalty_rate;
      route_worth += worth;
    }
    plan_.set_route_rate(index, adapted(routes, route.penalty_rate, route.excess > 0,
                                        tuning::kLeastRouteRate * route_worth));
    sums.route += route.penalty_rate;
    all_worth += route_worth;
  }
  if (plan_.trip_count() > 0) {
    plan_.set_usual_rates({sums.trip / plan_.trip_count(), sums.route / plan_.route_count()});
  }
  const Cost trip_worth =
      plan_.trip_count() > 0 ? all_worth / plan_.trip_count() : data_.dear_trip_travel_cost;
  std::vector<Cost>& stock_rates = plan_.stock_rates();
  for (int entry = 0; entry < std::ssize(stock_rates); ++entry) {
    stock_rates[entry] = adapted(loads, stock_rates[entry], plan_.resources().is_overdrawn(entry),
                                 tuning::kLeastStockRate * trip_worth);
  }
  plan_.recount();
}

}  // namespace hpso::search
