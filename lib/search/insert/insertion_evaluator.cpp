// InsertionEvaluator's prices for one placement.
#include "search/insert/insertion_evaluator.h"

#include <algorithm>

namespace hpso::search {

InsertionEvaluator::InsertionEvaluator(WorkingSolution& plan, const InsertionOptions& options,
                                       Random& random)
    : plan_(plan),
      data_(plan.data()),
      options_(options),
      random_(random),
      only_distance_counts_(!data_.has.route_limits && !data_.has.missing_links &&
                            !data_.has.load_limits && data_.problem.access.empty()),
      unused_routes_(data_.vehicles.size()),
      empty_trips_(2 * data_.vehicles.size()) {
  for (const int index : data_.fleet) {
    unused_routes_[index].vehicle = index;
    plan.schedules().prepare_unused(unused_routes_[index]);
    for (const int depot : {0, data_.on_board_depot}) {
      Trip& trip = empty_trips_[2 * index + (depot == 0 ? 0 : 1)];
      trip.stops.resize(2);
      trip.vehicle = index;
      trip.depot = depot;
      trip.load = TripLoad(data_.hold_of(index, depot));
    }
  }
}

Cost InsertionEvaluator::route_change(const Route& route, const TimeFigures& after,
                                      Distance detour) const {
  const double excess = WorkingSolution::route_excess(data_.vehicles[route.vehicle],
                                                      after.violation, route.distance + detour);
  Cost cost = after.cost - route.schedule.figures().cost;
  if (excess != route.excess)
    cost += added_penalty(route.excess, excess, route_rate(route), options_.caps.route);
  const Cost makespan_cost = data_.problem.makespan_cost;
  return makespan_cost == 0 ? cost
                            : cost + makespan_cost * std::max(0.0, after.end - plan_.makespan());
}

Time InsertionEvaluator::violation_limit(const Route& route, Cost bound) const {
  const double affordable = route.excess + std::max(0.0, bound) / route_rate(route);
  return std::min(std::max(options_.caps.route, route.excess), affordable) *
         data_.vehicles[route.vehicle].typical_duration;
}

Time InsertionEvaluator::spare_time(const Route& route, Cost bound) const {
  const Time busy = trusts_estimates()
                        ? route.schedule.figures().duration - ScheduleEvaluator::idle_time(route)
                        : ScheduleEvaluator::busy_time(route);
  return data_.vehicles[route.vehicle].max_duration + violation_limit(route, bound) - busy;
}

// Time that a route gains first fills its waiting; the rest is paid for, and has a limit.
Distance InsertionEvaluator::detour_limit(const Route& route, Time work, Cost bound) const {
  if (data_.has.missing_links) return kInfinity;
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const VehicleType& type = *vehicle.type;
  const bool is_steady = vehicle.travel->drives_at_speed();
  if (!vehicle.minds_duration || (!is_steady && options_.asks_all_trips)) {
    return type.cost_per_distance > 0 ? bound / type.cost_per_distance : kInfinity;
  }
  const Cost per_distance =
      type.cost_per_distance + (is_steady ? type.cost_per_time / vehicle.speed : 0);
  const Cost budget = bound + type.cost_per_time * (ScheduleEvaluator::idle_time(route) - work);
  const Distance affordable = per_distance > 0 ? budget / per_distance : kInfinity;
  const Time spare = spare_time(route, bound) - work;
  if (is_steady) return std::min(affordable, spare * vehicle.speed);
  return spare < 0 ? -kInfinity : affordable;
}

Cost InsertionEvaluator::detour_cost(const VehicleData& vehicle, Distance legs,
                                     Distance& length) const {
  length = legs;
  if (!data_.has.missing_links) return vehicle.type->cost_per_distance * legs;
  const TravelTable::Detour detour = vehicle.travel->split(legs);
  if (detour.missing_links > 0 && !options_.allows_missing_links) return kInfinity;
  length = detour.length;
  return vehicle.type->cost_per_distance * length +
         detour.missing_links * plan_.broken_rule_penalty();
}

Cost InsertionEvaluator::estimated_change(const Insertion& insertion, const TimedDrop& drop) const {
  const Route& route = route_of(insertion);
  if (!data_.vehicles[route.vehicle].timed)
    return data_.has.route_limits ? route_change(route, {}, insertion.detour) : 0;
  const ScheduleEvaluator& schedules = plan_.schedules();
  return route_change(
      route, estimate(route, schedules.segment_with(route, plan_.trips(), insertion, drop)),
      insertion.detour);
}

Time InsertionEvaluator::pumping_per_quantity(const Placement& placement, int customer) const {
  return data_.customers[customer].timing.time_per_quantity +
         data_.depots[placement.depot].time_per_quantity;
}

// Fills in what follows from the placement and its cost.
void InsertionEvaluator::complete(Insertion& insertion, const TimedDrop& drop) const {
  const VehicleData& vehicle = data_.vehicles[insertion.trip->vehicle];
  insertion.quantity = drop.quantity;
  insertion.window = drop.window;
  insertion.least_cost = insertion.cost;
  insertion.is_estimate = vehicle.may_clean || !data_.problem.silos.empty();
  if (!vehicle.timed) return;
  insertion.is_estimate |= data_.has.holding_costs ||
                           plan_.schedules().is_irregular(route_of(insertion), insertion, drop);
  if (!data_.has.pump_rates) return;
  // Some trip must spend this time, whichever brings the goods.
  const Time pumping = pumping_per_quantity(insertion, drop.customer);
  const Cost pumping_cost =
      vehicle.type->cost_per_time * pumping * static_cast<double>(drop.quantity);
  insertion.least_cost =
      std::min(insertion.cost, std::max(insertion.charges, insertion.cost - pumping_cost));
}

Insertion InsertionEvaluator::top_up(int trip, int position, const TimedDrop& drop) const {
  const Trip& made = plan_.trip(trip);
  Insertion insertion{
      {&made, trip, made.route, plan_.index_in_route(trip), made.depot, position, true}};
  insertion.cost = data_.has.pump_rates ? estimated_change(insertion, drop) : 0;
  complete(insertion, drop);
  insertion.least_cost = 0;
  return insertion;
}

Insertion InsertionEvaluator::new_trip(int vehicle_index, int route_index, int index, int depot,
                                       const TimedDrop& drop, Cost bound) const {
  const VehicleData& vehicle = data_.vehicles[vehicle_index];
  const CustomerData& customer = data_.customers[drop.customer];
  const TravelTable& travel = *vehicle.travel;
  const bool loads = depot != data_.on_board_depot;
  Insertion insertion{
      {&empty_trips_[2 * vehicle_index + (loads ? 0 : 1)], kNone, route_index, index, depot}};
  const Route& route = route_of(insertion);
  const Junction junction = junction_of(vehicle, route, plan_.trips(), index);
  const int origin = data_.place_of(depot, vehicle);
  const int place = customer.timing.place;
  const auto sum_legs = [&](auto leg) {
    const auto [from, to, is_driven] = junction;
    return (loads ? leg(from, origin) : 0) + leg(origin, place) + leg(place, to) -
           (is_driven ? leg(from, to) : 0);
  };
  Cost charges = detour_cost(vehicle, sum_legs([&](int a, int b) { return travel.distance(a, b); }),
                             insertion.detour);
  if (charges == kInfinity) return insertion;
  charges += insertion.trip->load.loading_cost() + customer.visit_cost;
  if (route_index == kNone) charges += plan_.resources().opening_cost(vehicle_index);
  if (data_.has.stop_charges)
    charges += sum_legs([&](int a, int b) { return travel.access_cost(a, b); });
  insertion.discount = (1 - options_.opening_discount) * std::max(0.0, charges);
  insertion.charges = charges - insertion.discount;
  if (insertion.charges >= bound) return insertion;
  const Cost cost = insertion.charges + estimated_change(insertion, drop);
  if (cost >= bound) return insertion;
  insertion.cost = cost;
  complete(insertion, drop);
  return insertion;
}

Cost InsertionEvaluator::exact_cost(const Insertion& insertion, const InsertionRequest& request,
                                    const Goods& goods) {
  const Route& route = route_of(insertion);
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const TimedDrop drop{request.customer, goods.total,
                       data_.bounds_of(insertion.window, insertion.tie),
                       holding_rate_of(data_, request.customer, goods.amounts), goods};
  Cost cost = insertion.charges - request.least_holding_cost;
  if (!data_.problem.silos.empty()) cost += plan_.schedules().most_saving(request.customer, goods);
  const std::int64_t work = plan_.work().spent();
  const auto note_work = [&] {
    work_per_price_ += (static_cast<double>(plan_.work().spent() - work) - work_per_price_) / 16;
  };
  if (drop.holding_rate != 0)
    cost += drop.holding_rate * (data_.problem.horizon - vehicle.type->shift.start);
  const RouteCleaning* cleaning = &route.cleaning;
  // A new trip from on board needs no cleaning, but it shifts the times of the others by one.
  if (vehicle.may_clean && (insertion.trip->loads() || insertion.opens_trip())) {
    cleaning = &plan_.cleanings().cleaning_with(
        route, plan_.trips(), insertion,
        plan_.loads().lots_with(insertion, request.customer, goods));
    if (cleaning->forbidden > route.cleaning.forbidden) {
      note_work();
      return kInfinity;
    }
    cost += cleaning->cost - route.cleaning.cost +
            (cleaning->forbidden - route.cleaning.forbidden) * plan_.broken_rule_penalty();
  }
  const TimeFigures after =
      vehicle.timed
          ? plan_.schedules().figures_with(route, plan_.trips(), insertion, drop, cleaning->times)
          : TimeFigures{};
  note_work();
  return cost + route_change(route, after, insertion.detour);
}

Cost InsertionEvaluator::rough_price(const Insertion& insertion, int customer, const Goods& goods,
                                     LoadExcess load) const {
  const Cost penalty = load_penalty(insertion, customer, goods, load);
  if (penalty == kInfinity || !data_.has.pump_rates) return penalty + insertion.cost;
  return penalty + insertion.charges + estimated_change(insertion, {customer, goods.total});
}

bool InsertionEvaluator::has_time_for(const Insertion& insertion, const InsertionRequest& request,
                                      Quantity quantity) {
  const Route& route = route_of(insertion);
  if (!data_.vehicles[route.vehicle].timed) return true;
  const std::span<const Time> cleaning_times =
      insertion.opens_trip() ? std::span<const Time>() : route.cleaning.times;
  const TimeFigures after = plan_.schedules().figures_with(
      route, plan_.trips(), insertion,
      {request.customer, quantity, data_.bounds_of(insertion.window, insertion.tie), 0,
       request.goods},
      cleaning_times);
  return after.violation <= route.schedule.figures().violation;
}

Quantity InsertionEvaluator::pumped_within_rounding(const Insertion& insertion,
                                                    int customer) const {
  const Time pumping = pumping_per_quantity(insertion, customer);
  if (pumping == 0) return 0;
  const Route& route = route_of(insertion);
  const CustomerData& target = data_.customers[customer];
  const Time time = std::max({route.schedule.figures().end, target.timing.open, target.release,
                              data_.vehicles[route.vehicle].type->shift.start});
  const double quantity = (with_slack(time) - time) / 2 / pumping;
  return static_cast<Quantity>(std::min(quantity, static_cast<double>(kUnlimitedQuantity)));
}

}  // namespace hpso::search
