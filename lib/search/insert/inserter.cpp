#include "search/insert/inserter.h"

#include <algorithm>
#include <cassert>

#include "search/rules/visit_windows.h"
#include "search/working/verification.h"

namespace hpso::search {

Inserter::Inserter(WorkingSolution& plan, Random& random)
    : plan_(plan),
      data_(plan.data()),
      random_(random),
      evaluator_(plan, options_, random),
      generator_(plan, evaluator_, options_, random),
      selector_(plan, evaluator_, options_),
      wanted_(data_.most_orders),
      worth_(data_.most_orders) {}

void Inserter::set_options(const InsertionOptions& options) {
  options_ = options;
  evaluator_.begin_step();
}

// Once a customer that takes all or nothing is to get something, its priced orders are required
// too.
Quantity Inserter::required_of(int customer, int order) const {
  const DemandState& demands = plan_.demands();
  const bool is_committed =
      data_.customers[customer].all_or_nothing &&
      (!demands.trips_of(customer).empty() || demands.unserved(customer).undelivered > 0);
  return is_committed ? demands.lacking(order) : demands.required_left(order);
}

// An amount in a range that some vehicle's compartments could take as a lot of its own.
Quantity Inserter::loadable_amount(int product, Quantity least, Quantity most) {
  const int vehicle = random_.pick(data_.fleet);
  // A metered lot may well be made up by several orders.
  if (!data_.vehicles[vehicle].type->unmetered && random_.chance(0.5)) return least;
  const std::span<const Quantity> larger =
      plan_.loads().loadable_amounts(vehicle, product, least, most);
  if (larger.empty()) return least;
  return random_.chance(0.5) ? larger.front() : random_.pick(larger);
}

// An order with a range is asked for up to what is required, and for the rest in a later turn.
bool Inserter::write_request(int customer, Orders orders) {
  const CustomerData& target = data_.customers[customer];
  const std::span<const Quantity> left = plan_.demands().left(customer);
  request_ = {customer, {wanted_.data()}};
  required_ = 0;
  int asked = 0;
  bool is_atomic = true;
  for (int index = 0; index < target.order_count; ++index) {
    const OrderData& order = data_.orders[target.first_order + index];
    Quantity amount = left[index];
    const Quantity required =
        target.has_prices ? required_of(customer, target.first_order + index) : amount;
    if (required == 0 ? orders == Orders::kRequired : orders == Orders::kPriced) amount = 0;
    if (required > 0) {
      const Quantity least = std::min(amount, std::max(required, order.min_drop));
      required_ += amount = least < amount && data_.has.min_loads
                                ? loadable_amount(order.product, least, amount)
                                : least;
    }
    request_.goods.total += wanted_[index] = amount;
    request_.goods.weight += order.density * static_cast<double>(amount);
    asked += amount > 0 ? 1 : 0;
    is_atomic &= amount == 0 || amount == order.min_drop;
  }
  if (asked > 1) request_.first_order = random_.below(target.order_count);
  const bool is_unvisited = plan_.demands().trips_of(customer).empty();
  request_.is_whole =
      is_unvisited && ((is_atomic && asked == 1) ||
                       ((target.indivisible || (options_.avoids_splits &&
                                                request_.goods.total <= data_.largest_capacity)) &&
                        required_ == request_.goods.total));
  return asked > 0;
}

// Returns the worth of the whole request. Unless the step depends on it, a required order is worth
// far more than its penalty, so that even the smallest is brought.
Cost Inserter::write_worth(const CostBounds& bounds, bool is_pressed) {
  const CustomerData& target = data_.customers[request_.customer];
  Cost required_worth = bounds.penalty;
  if (!is_pressed && required_ > 0) {
    const double trips = options_.caps.route > 0 && !options_.allows_missing_links
                             ? tuning::kRelaxedOrderWorth
                             : tuning::kStrictOrderWorth;
    required_worth =
        std::max(required_worth, trips * data_.dear_trip_cost / static_cast<double>(required_));
  }
  Cost whole = 0;
  for (int index = 0; index < target.order_count; ++index) {
    const int order = target.first_order + index;
    const bool is_priced = target.has_prices && required_of(request_.customer, order) == 0;
    worth_[index] = is_priced ? bounds.eagerness * data_.orders[order].price : required_worth;
    if (is_priced && data_.has.shared_sites)
      worth_[index] += plan_.schedules().saving_per_quantity(data_.orders[order].product);
    whole += worth_[index] * static_cast<double>(wanted_[index]);
  }
  return whole;
}

std::span<const SplitSelector::Drop> Inserter::choose_drops(const CostBounds& bounds,
                                                            int most_drops) {
  const Cost affordable = bounds.ceiling - plan_.least_rise();
  const bool is_pressed =
      required_ == 0 || bounds.penalty * static_cast<double>(required_) > affordable;
  Cost bound = write_worth(bounds, is_pressed) + plan_.promises().due_to(request_.customer);
  if (is_pressed && bounds.eagerness == 1) bound = std::min(bound, affordable);
  const auto choose = [&] {
    generator_.gather(request_, bound);
    return selector_.choose(request_, generator_, {worth_.data(), most_drops});
  };
  std::span<const SplitSelector::Drop> drops = choose();
  if (!drops.empty() || required_ == 0) return drops;
  const CustomerData& target = data_.customers[request_.customer];
  const bool may_leave_part = bounds.penalty * static_cast<double>(data_.grain) < affordable;
  if (request_.is_whole &&
      (may_leave_part ||
       (!target.indivisible && (!is_pressed || random_.chance(rare_chance(plan_)))))) {
    const bool has_parts =
        target.order_count > 1 || data_.orders[target.first_order].min_drop < request_.goods.total;
    request_.is_whole = !has_parts;
    if (has_parts) drops = choose();
  }
  if (!drops.empty() || is_pressed) return drops;
  // The shortcuts of the search must not be the reason that an order stays behind.
  const InsertionOptions usual = options_;
  options_.asks_all_trips = true;
  options_.cuts_to_time = data_.has.pump_rates;
  options_.calls_twice = data_.has.second_calls;
  if (!usual.asks_all_trips || options_.cuts_to_time != usual.cuts_to_time ||
      options_.calls_twice != usual.calls_twice) {
    drops = choose();
  }
  options_ = usual;
  return drops;
}

bool Inserter::find_and_make_drops(const CostBounds& bounds, int most_drops) {
  return make_drops(choose_drops(bounds, most_drops));
}

void Inserter::list_visit_times() {
  visits_.clear();
  for (const TankEvaluator::Visit& visit :
       plan_.tanks().visits_of(request_.customer, plan_.trips())) {
    const Time time =
        plan_.schedules().service_start(plan_.route(plan_.trip(visit.trip).route), plan_.trips(),
                                        plan_.index_in_route(visit.trip), visit.position);
    visits_.push_back({std::min(std::max(time, visit.window.start), visit.window.end), visit.trip,
                       visit.position});
  }
  times_.clear();
  for (const TimedVisit& visit : visits_) times_.push_back(visit.time);
  assert(std::ranges::is_sorted(times_));
}

// Pins the customer's stops to their times, drops in a period between them, and then lets the stops
// share the time that is left over. A stop at a tank keeps its narrow window.
bool Inserter::make_spaced_drop(const CostBounds& bounds) {
  const int customer = request_.customer;
  const bool has_tanks = data_.customers[customer].has_tanks;
  list_visit_times();
  for (const TimedVisit& visit : visits_)
    plan_.set_window(visit.trip, visit.position, {visit.time, visit.time});
  plan_.update();
  free_periods(data_, customer, times_, periods_);
  random_.shuffle(periods_);
  bool has_dropped = false;
  for (std::size_t period = 0;
       period < periods_.size() && !has_dropped && !plan_.work().must_stop(); ++period) {
    request_.window = periods_[period];
    has_dropped = find_and_make_drops(bounds, 1);
  }
  if (has_tanks) {
    plan_.evaluate_tanks(customer);
    return has_dropped;
  }
  list_visit_times();
  for (std::size_t visit = 0; visit < visits_.size(); ++visit) {
    plan_.set_window(visits_[visit].trip, visits_[visit].position,
                     spaced_window(data_, customer, times_, visit));
  }
  plan_.update();
  return has_dropped;
}

bool Inserter::serve(int customer, Orders orders, const CostBounds& bounds) {
  if (!write_request(customer, orders)) return false;
  const bool has_dropped = data_.customers[customer].is_spaced
                               ? make_spaced_drop(bounds)
                               : find_and_make_drops(bounds, SplitSelector::kMostDrops);
  return has_dropped && delivered_ < request_.goods.total && plan_.least_rise() <= bounds.ceiling;
}

void Inserter::serve_random_part(int customer, const CostBounds& bounds) {
  const CustomerData& target = data_.customers[customer];
  if (target.is_spaced || !write_request(customer, Orders::kAll)) return;
  const int index = random_.below(target.order_count);
  const Quantity least = std::max(data_.grain, data_.orders[target.first_order + index].min_drop);
  const Quantity left = plan_.demands().left(customer)[index];
  if (left < least) return;
  const Quantity choices = (left - least) / data_.grain;
  const auto grains = static_cast<Quantity>(random_.uniform() * static_cast<double>(choices));
  std::ranges::fill(wanted_, 0);
  wanted_[index] = least + grains * data_.grain;
  request_.goods = Goods::of(data_, customer, wanted_.data());
  request_.is_whole = false;
  required_ = plan_.demands().required_left(target.first_order + index) > 0 ? wanted_[index] : 0;
  request_.opens_vehicle = random_.chance(0.5);
  find_and_make_drops(bounds, 1);
}

void Inserter::serve_by_new_vehicle(int customer) {
  if (data_.customers[customer].is_spaced || !write_request(customer, Orders::kAll)) return;
  request_.opens_vehicle = true;
  std::ranges::fill(worth_, tuning::kStrictOrderWorth * data_.dear_trip_cost /
                                static_cast<double>(request_.goods.total));
  generator_.gather(request_, tuning::kStrictOrderWorth * data_.dear_trip_cost);
  make_drops(selector_.choose(request_, generator_, {worth_.data(), 1}));
}

bool Inserter::place_visit(int customer, const Quantity* amounts, TimeWindow window, Cost bound) {
  request_ = {customer, Goods::of(data_, customer, amounts), window, true, true};
  const Cost rate = holding_rate_of(data_, customer, amounts);
  request_.least_holding_cost =
      rate * (data_.problem.horizon - (rate > 0 ? window.end : std::max(0.0, window.start)));
  generator_.gather(request_, bound);
  if (generator_.whole_price() == kInfinity && bound == kInfinity && !options_.asks_all_trips) {
    options_.asks_all_trips = true;
    generator_.gather(request_, bound);
    options_.asks_all_trips = false;
  }
  if (generator_.whole_price() == kInfinity) return false;
  make_drop(generator_.whole(), request_.goods);
  return true;
}

// Returns whether it made any.
bool Inserter::make_drops(std::span<const SplitSelector::Drop> drops) {
  delivered_ = 0;
  for (auto drop = drops.begin(); drop != drops.end(); ++drop) {
    Insertion insertion = *drop->insertion;
    // A drop changes the prices in its whole route, so another turn decides on a second one there.
    const auto shares_route = [&](const SplitSelector::Drop& made) {
      return made.insertion->route == insertion.route;
    };
    if (insertion.route != kNone && std::any_of(drops.begin(), drop, shares_route)) break;
    if (drop != drops.begin() && !renew(insertion, drop->goods)) break;
    make_drop(insertion, drop->goods);
    delivered_ += drop->goods.total;
  }
  return delivered_ > 0;
}

// Earlier drops may have moved the trip in memory, and used up vehicles, stock, berths or time.
bool Inserter::renew(Insertion& insertion, const Goods& goods) {
  const TimeWindow window = insertion.window;
  const int tie = insertion.tie;
  const TimedDrop drop{request_.customer, goods.total, data_.bounds_of(window, tie)};
  if (!insertion.opens_trip()) {
    insertion.trip = &plan_.trip(insertion.trip_index);
  } else if (insertion.route == kNone) {
    const int vehicle = insertion.trip->vehicle;
    if (plan_.resources().spare_routes(vehicle) <= 0) return false;
    insertion = evaluator_.new_trip(vehicle, kNone, 0, insertion.depot, drop, kInfinity);
    if (insertion.cost == kInfinity) return false;
    insertion.window = window;
    insertion.tie = tie;
  }
  if (!data_.has.stock && !data_.has.shared_sites && data_.problem.makespan_cost == 0) return true;
  insertion.is_estimate = true;
  return true_price(insertion, goods) < kInfinity;
}

Cost Inserter::true_price(const Insertion& insertion, const Goods& goods) {
  const LoadExcess load = plan_.loads().excess_with(insertion, request_.customer, goods);
  return evaluator_.price(insertion, request_, goods, load, kInfinity) + insertion.discount +
         request_.least_holding_cost - plan_.schedules().most_saving(request_.customer, goods);
}

void Inserter::make_drop(const Insertion& insertion, const Goods& goods) {
  assert(plan_.demands().allows(insertion, request_.customer, goods.amounts));
  [[maybe_unused]] const Cost predicted =
      kVerifies ? true_price(insertion, goods) + plan_.penalised_rise() : 0;
  [[maybe_unused]] const Cost magnitude = kVerifies ? magnitude_of(plan_) : 0;
  [[maybe_unused]] const Cost due = kVerifies ? plan_.promises().due_to(request_.customer) : 0;
  [[maybe_unused]] const Time makespan = plan_.makespan();
  if (insertion.tops_up) {
    plan_.add_amounts(insertion.trip_index, insertion.position, goods.amounts);
  } else {
    int trip = insertion.trip_index;
    if (insertion.opens_trip()) {
      const int route =
          insertion.route == kNone ? plan_.open_route(insertion.trip->vehicle) : insertion.route;
      trip = plan_.open_trip(route, insertion.index, insertion.depot);
    }
    plan_.add_stop(trip, insertion.position, request_.customer, goods.amounts, insertion.window,
                   insertion.tie);
  }
  plan_.update();
  if constexpr (kVerifies) {
    // A prediction leaves out the promises, and does not count on the makespan getting shorter.
    const Cost saved = data_.problem.makespan_cost * std::max(0.0, makespan - plan_.makespan()) +
                       (due - plan_.promises().due_to(request_.customer));
    verify_prediction(predicted, plan_.penalised_rise() + saved, magnitude + magnitude_of(plan_));
  }
}

}  // namespace hpso::search
