#include "search/anneal/penalty_manager.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

void PenaltyManager::reset() {
  update_rates({.resets = true});
  steps_ = 0;
  stage_.reset();
}

void PenaltyManager::resume() { update_rates({}); }

void PenaltyManager::adapt(const Conditions& conditions, int steps) {
  if (!stage_) stage_ = conditions.stage;
  if ((steps_ += steps) < plan_.trip_count()) return;
  const double openness = plan_.is_feasible()
                              ? 1 - conditions.stage
                              : std::max(0.0, 1 - conditions.stage / tuning::kClosingStage);
  const double aim = conditions.leniency * tuning::kViolatingShare * openness;
  // A short annealing has few turns in which to close.
  const double least_rise = openness > 0 ? 0 : tuning::kClosingRise * (conditions.stage - *stage_);
  update_rates({.up = 1 + std::max(tuning::kRateChange, least_rise) * (1 - aim),
                .down = 1 - tuning::kRateChange * aim,
                .is_open = !conditions.is_closing()});
  steps_ = 0;
  stage_ = conditions.stage;
}

// A rate is at least about what the trip or the route is worth, since an excess of one whole hold
// or one whole route could replace it.
void PenaltyManager::update_rates(const Factors& factors) {
  const double least_share =
      rate_factor_ * (data_.has.route_limits ? tuning::kLeastRateWithRouteLimits : 1);
  const auto adapted = [&](Cost rate, bool is_exceeded, Cost worth) {
    const Cost least = least_share * worth;
    if (factors.resets) return tuning::kFirstRate * least;
    const Cost most = factors.is_open ? tuning::kMostOpenRate * least
                                      : tuning::kMostRate * (least + data_.dear_trip_cost);
    return std::clamp(rate * (is_exceeded ? factors.up : factors.down), least, most);
  };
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
      const Cost worth = travel + std::min(fixed_share + trip.charges, data_.dear_trip_travel_cost);
      plan_.set_trip_rate(slot, adapted(trip.penalty_rate, trip.load.excess() > 0, worth));
      sums.trip += trip.penalty_rate;
      route_worth += worth;
    }
    plan_.set_route_rate(index, adapted(route.penalty_rate, route.excess > 0, route_worth));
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
    stock_rates[entry] =
        adapted(stock_rates[entry], plan_.resources().is_overdrawn(entry), trip_worth);
  }
  plan_.recount();
}

}  // namespace hpso::search
