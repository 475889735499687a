#include "search/moves/tank_rebalancer.h"

#include <algorithm>
#include <cmath>

namespace hpso::search {

Placement TankRebalancer::placement_of(const TankEvaluator::Visit& stop) const {
  const Trip& trip = plan_.trip(stop.trip);
  return {&trip,      stop.trip,     trip.route, plan_.index_in_route(stop.trip),
          trip.depot, stop.position, true};
}

// Returns false if no amounts at its visits keep the tank up.
bool TankRebalancer::rebalance_tank(int customer, int index, int crowded_trip, Cost room_cost) {
  const OrderData& order = data_.orders_of(customer)[index];
  const TankCurves& curves = data_.tanks[order.tank];
  const auto order_count = static_cast<std::size_t>(data_.customers[customer].order_count);
  deliveries_.clear();
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    const Quantity amount = visits_.amounts[visit * order_count + index];
    if (amount == 0) continue;
    const Trip& trip = plan_.trip(stops_[visit].trip);
    const Time time = visits_.times[visit];
    ScheduleEvaluator::Supply supply;
    if (!data_.problem.silos.empty()) {
      supply = plan_.schedules().supply_at(
          trip.depot, order.product,
          plan_.schedules().latest_loading(placement_of(stops_[visit]), customer, time));
    }
    const Quantity free = std::max<Quantity>(
        0, amount + std::min(plan_.loads().spare_room(trip, order.product), supply.available));
    const Cost noise =
        1e-6 * random_.uniform() * data_.dear_trip_travel_cost * trip.load.holds_per_quantity();
    const Cost unit_cost = curves.unit_cost(time, data_.problem.horizon) -
                           trip.load.return_saving() + noise -
                           (supply.surplus > 0 ? supply.saving : 0) +
                           (stops_[visit].trip == crowded_trip ? room_cost : 0);
    deliveries_.push_back({time, trip.load.has_min_loads() ? amount : order.min_drop, free,
                           std::max(free, amount), unit_cost, trip.overload_price()});
  }
  if (deliveries_.empty()) return true;
  if (!choose_amounts(curves, data_.problem.horizon, deliveries_)) return false;
  auto delivery = deliveries_.begin();
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    Quantity& amount = visits_.amounts[visit * order_count + index];
    if (amount == 0) continue;
    const Quantity change = (delivery++)->amount - amount;
    if (change == 0) continue;
    plan_.add_amount(stops_[visit].trip, stops_[visit].position, index, change);
    amount += change;
    has_new_amounts_ = true;
  }
  return true;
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

void TankRebalancer::loosen(int customer) {
  if (list_visits(customer)) apply(customer);
}

// Each comes as late as its route and the fullest earlier drops allow, when the tanks have most
// room.
void TankRebalancer::put_visits_off(int customer) {
  const int order_count = data_.customers[customer].order_count;
  const Time spacing = data_.problem.customers[customer].min_time_between_visits;
  std::vector<Quantity> brought(order_count);
  for (std::size_t visit = 0; visit < stops_.size(); ++visit) {
    const Trip& trip = plan_.trip(stops_[visit].trip);
    const Placement stop = placement_of(stops_[visit]);
    const ScheduleEvaluator::StartRange range =
        plan_.schedules().start_range(plan_.route(trip.route), plan_.trips(), stop, {customer});
    const Quantity* const amounts = &visits_.amounts[visit * order_count];
    const OrderData* const orders = data_.orders_of(customer);
    const Time earliest =
        std::max(range.earliest, visit == 0 ? 0 : visits_.times[visit - 1] + spacing);
    // More goods take longer to pump, so the route keeps some of its leeway.
    Time time = std::min(data_.problem.horizon,
                         earliest + std::sqrt(random_.uniform()) * (range.latest - earliest));
    for (int order = 0; order < order_count; ++order) {
      if (orders[order].tank == kNone || amounts[order] == 0) continue;
      time = std::min(time, data_.tanks[orders[order].tank].need.last_time_within(
                                static_cast<double>(brought[order])));
    }
    visits_.times[visit] = time = std::max(time, earliest);
    for (int order = 0; order < order_count; ++order) {
      if (orders[order].tank == kNone || amounts[order] == 0) continue;
      const Quantity most =
          amounts[order] +
          std::max<Quantity>(0, plan_.loads().spare_room(trip, orders[order].product));
      brought[order] =
          std::min(brought[order] + most, data_.tanks[orders[order].tank].room_at(time));
    }
  }
}

bool TankRebalancer::retime(int customer) {
  if (!list_visits(customer) || stops_.empty() || !data_.customers[customer].locked_visits.empty())
    return false;
  for (const TankEvaluator::Visit& stop : stops_)
    plan_.set_window(stop.trip, stop.position, {0, data_.problem.horizon});
  plan_.update();
  put_visits_off(customer);
  if (visits_.times.back() > data_.problem.horizon) return false;
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    if (data_.orders_of(customer)[order].tank != kNone &&
        !rebalance_tank(customer, order, kNone, 0))
      return false;
  }
  apply(customer);
  return true;
}

void TankRebalancer::rebalance(int customer, int crowded_trip, Cost room_cost) {
  constexpr std::size_t kMostVisits = 40;
  const CustomerData& target = data_.customers[customer];
  if (!target.has_tanks || plan_.demands().tanks(customer).is_short) return;
  if (plan_.demands().trips_of(customer).size() > kMostVisits || !list_visits(customer)) return;
  has_new_amounts_ = false;
  for (int order = 0; order < target.order_count; ++order) {
    if (data_.orders[target.first_order + order].tank != kNone)
      rebalance_tank(customer, order, crowded_trip, room_cost);
  }
  if (has_new_amounts_) apply(customer);
}

void TankRebalancer::run() {
  const std::size_t count = plan_.changed_trips().size();
  for (std::size_t next = 0; next < count; ++next) {
    const Trip& trip = plan_.trip(plan_.changed_trips()[next]);
    if (trip.route < 0) continue;
    const bool is_overloaded = trip.load.excess() > 0;
    const int turns = is_overloaded ? trip.size() : 1;
    for (int turn = 0, offset = random_.below(trip.size()); turn < turns && trip.route >= 0;
         ++turn) {
      if (is_overloaded && trip.load.excess() == 0) break;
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
  const Cost room_cost = 0.5 * crowded.overload_price();
  for (const int customer : customers_) rebalance(customer, trip, room_cost);
  random_.shuffle(customers_);
  for (const int customer : customers_) rebalance(customer);
}

}  // namespace hpso::search
