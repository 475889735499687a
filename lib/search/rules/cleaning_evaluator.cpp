#include "search/rules/cleaning_evaluator.h"

#include <algorithm>
#include <bit>

#include "search/rules/load_evaluator.h"

namespace hpso::search {

CleaningEvaluator::CleaningEvaluator(const SearchData& data, WorkMeter& work)
    : data_(data),
      work_(work),
      planner_(data.problem),
      memo_(data.has.changeovers
                ? std::min(16U, 8 + static_cast<unsigned>(std::bit_width(data.orders.size())))
                : 0) {}

void CleaningEvaluator::begin(const VehicleData& vehicle, int index) {
  vehicle_ = &vehicle;
  key_ = mix(static_cast<std::uint64_t>(index) + 1);
  loadings_.clear();
}

void CleaningEvaluator::add_loading(std::span<const Lot> lots, std::uint64_t signature) {
  key_ = mix(key_ + 1) + signature;
  loadings_.push_back(lots);
}

void CleaningEvaluator::plan(Remembered& result) {
  planner_.begin(*vehicle_->type, *vehicle_->hold.assigner, vehicle_->last_products);
  for (const std::span<const Lot> lots : loadings_) planner_.add_trip(lots);
  planner_.minimise_cleaning();
  work_.spend(planner_.steps());
  result = {};
  for (std::size_t trip = 0; trip < loadings_.size(); ++trip) {
    const Cleaning& cleaning = planner_.cleaning(static_cast<int>(trip));
    result.cost += cleaning.cost;
    result.forbidden += cleaning.forbidden;
    result.takes_time |= cleaning.time > 0;
    if (trip < kRememberedTrips) result.times[trip] = cleaning.time;
  }
}

// Only a first trip can be without a loading.
void CleaningEvaluator::finish(std::size_t trips, RouteCleaning& cleaning) {
  bool is_planned = false;
  Remembered result;
  if (!loadings_.empty()) {
    result = memo_.get(mix(key_), [&](Remembered& value) {
      plan(value);
      is_planned = true;
    });
  }
  cleaning.cost = result.cost;
  cleaning.forbidden = result.forbidden;
  cleaning.times.clear();
  if (!result.takes_time || !vehicle_->timed) return;
  const bool is_long = loadings_.size() > kRememberedTrips;
  if (is_long && !is_planned) plan(result);
  cleaning.times.resize(trips - loadings_.size());
  for (std::size_t trip = 0; trip < loadings_.size(); ++trip) {
    cleaning.times.push_back(is_long ? planner_.cleaning(static_cast<int>(trip)).time
                                     : result.times[trip]);
  }
}

void CleaningEvaluator::update(Route& route, std::span<const Trip> trips) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  begin(vehicle, route.vehicle);
  for (const int index : route.trips) {
    const Trip& trip = trips[index];
    if (vehicle.may_clean && trip.loads()) add_loading(trip.load.lots(), trip.load.signature());
  }
  finish(route.trips.size(), route.cleaning);
}

const RouteCleaning& CleaningEvaluator::cleaning_with(const Route& route,
                                                      std::span<const Trip> trips,
                                                      const Placement& placement,
                                                      std::span<const Lot> lots) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  begin(vehicle, route.vehicle);
  for (int index = 0; index <= std::ssize(route.trips); ++index) {
    if (index == placement.index) {
      if (placement.trip->loads())
        add_loading(lots, LoadEvaluator::signature_of(vehicle.hold, lots));
      if (!placement.opens_trip()) continue;
    }
    if (index == std::ssize(route.trips)) break;
    const Trip& trip = trips[route.trips[index]];
    if (trip.loads()) add_loading(trip.load.lots(), trip.load.signature());
  }
  finish(route.trips.size() + (placement.opens_trip() ? 1 : 0), answer_);
  return answer_;
}

}  // namespace hpso::search
