#include "search/moves/tank_rebalancer.h"

#include <algorithm>

#include "search/tuning.h"

namespace hpso::search {

// Returns whether any amount has changed.
bool TankRebalancer::rebalance_tank(int customer, int index, int crowded_trip, Cost room_cost) {
  const OrderData& order = data_.orders_of(customer)[index];
  const TankCurves& curves = data_.tanks[order.tank];
  const auto order_count = static_cast<std::size_t>(data_.customers[customer].order_count);
  deliveries_.clear();
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    const Quantity amount = visits_.amounts[visit * order_count + index];
    if (amount == 0) continue;
    const Trip& trip = plan_.trip(stops_[visit].trip);
    const Quantity free =
        std::max<Quantity>(0, amount + plan_.loads().spare_room(trip, order.product));
    const Time time = visits_.times[visit];
    const Cost noise =
        1e-6 * random_.uniform() * data_.dear_trip_travel_cost * trip.hold->per_quantity;
    const Cost unit_cost = curves.unit_cost(time, data_.problem.horizon) - trip.hold->return_cost +
                           noise + (stops_[visit].trip == crowded_trip ? room_cost : 0);
    deliveries_.push_back({time, trip.hold->has_min_loads ? amount : order.min_drop, free,
                           std::max(free, amount), unit_cost,
                           trip.penalty_rate * trip.hold->per_quantity});
  }
  if (!choose_amounts(curves, data_.problem.horizon, deliveries_)) return false;
  bool has_changed = false;
  auto delivery = deliveries_.begin();
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    Quantity& amount = visits_.amounts[visit * order_count + index];
    if (amount == 0) continue;
    const Quantity change = (delivery++)->amount - amount;
    if (change == 0) continue;
    plan_.add_amount(stops_[visit].trip, stops_[visit].position, index, change);
    amount += change;
    has_changed = true;
  }
  return has_changed;
}

// Gives the stops the windows of their new amounts.
void TankRebalancer::apply(int customer) {
  windows_for(data_, customer, visits_, windows_);
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    plan_.set_window(stops_[visit].trip, stops_[visit].position, windows_[visit]);
  }
  for (const TankEvaluator::Visit& stop : stops_) {
    const Trip& trip = plan_.trip(stop.trip);
    for (int position = trip.size(); position > 0; --position) {
      if (trip.stops[position].quantity == 0) plan_.remove_stops(stop.trip, position);
    }
  }
  plan_.update();
  plan_.evaluate_tanks(customer);
}

// Returns whether they come in the order of their windows.
bool TankRebalancer::list_visits(int customer) {
  const CustomerData& target = data_.customers[customer];

  const std::span<const TankEvaluator::Visit> stops =
      plan_.tanks().visits_of(customer, plan_.trips());

  stops_.assign(stops.begin(), stops.end());
  visits_.clear();
  for (const TankEvaluator::Visit& stop : stops_) {
    if (plan_.work().is_past_grace()) return false;
    const Time time =
        plan_.schedules().service_start(plan_.route(plan_.trip(stop.trip).route), plan_.trips(),
                                        plan_.index_in_route(stop.trip), stop.position);
    visits_.times.push_back(std::min(std::max(time, stop.window.start), stop.window.end));
    visits_.amounts.insert(visits_.amounts.end(), stop.amounts, stop.amounts + target.order_count);
  }
  return std::ranges::is_sorted(visits_.times);
}

void TankRebalancer::loosen(int customer, bool resizes) {
  if (!list_visits(customer)) return;
  for (int order = 0; resizes && order < data_.customers[customer].order_count; ++order) {
    if (data_.orders_of(customer)[order].tank != kNone) rebalance_tank(customer, order, kNone, 0);
  }
  apply(customer);
}

void TankRebalancer::rebalance(int customer, int crowded_trip, Cost room_cost) {
  constexpr std::size_t kMostVisits = 40;
  const CustomerData& target = data_.customers[customer];
  if (!target.has_tanks || plan_.demands().tanks(customer).is_short) return;
  if (plan_.demands().trips_of(customer).size() > kMostVisits || !list_visits(customer)) return;
  bool has_changed = false;
  for (int order = 0; order < target.order_count; ++order) {
    if (data_.orders[target.first_order + order].tank != kNone)
      has_changed |= rebalance_tank(customer, order, crowded_trip, room_cost);
  }
  if (has_changed) apply(customer);
}

void TankRebalancer::run() {
  const std::size_t count = plan_.changed_trips().size();
  for (std::size_t next = 0; next < count; ++next) {
    const Trip& trip = plan_.trip(plan_.changed_trips()[next]);
    if (trip.route < 0) continue;
    const bool is_overloaded = trip.load.excess > 0;
    const int turns = std::min(trip.size(), is_overloaded ? tuning::kTanksRebalancedForOverload
                                                          : tuning::kTanksRebalanced);
    for (int turn = 0, offset = random_.below(trip.size()); turn < turns && trip.route >= 0;
         ++turn) {
      if (is_overloaded && trip.load.excess == 0) break;
      rebalance(trip.stops[1 + (offset + turn) % trip.size()].customer);
    }
  }
}

void TankRebalancer::reallot(int trip) {
  const Trip& crowded = plan_.trip(trip);
  customers_.clear();
  for (int count = 2 + random_.below(3); count > 0; --count) {
    customers_.push_back(crowded.stops[1 + random_.below(crowded.size())].customer);
  }
  const Cost room_cost = 0.5 * crowded.penalty_rate * crowded.hold->per_quantity;
  for (const int customer : customers_) rebalance(customer, trip, room_cost);
  random_.shuffle(customers_);
  for (const int customer : customers_) rebalance(customer);
}

}  // namespace hpso::search
