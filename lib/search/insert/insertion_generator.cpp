#include "search/insert/insertion_generator.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/tuning.h"

namespace hpso::search {
namespace {

// A longer list is sorted once it is complete.
constexpr std::size_t kAmpleInsertions = 64;

Distance least_way(const SearchData& data, const VehicleData& vehicle, int depot, int place) {
  constexpr std::size_t kMostDepots = 16;
  const TravelTable& travel = *vehicle.travel;
  const auto on_to = [&](int next) {
    return travel.distance(depot, place) + travel.distance(place, next);
  };
  if (travel.has_missing_links() || vehicle.type->load_depots.size() > kMostDepots) return 0;
  if (vehicle.trip_limit == 1 && !vehicle.must_run) return on_to(vehicle.end);
  Distance least = on_to(vehicle.end) - travel.distance(depot, vehicle.end);
  for (const int other : vehicle.type->load_depots) {
    const int next = data.depots[other].place;
    least = std::min(least, on_to(next) - travel.distance(depot, next));
  }
  return least;
}

}  // namespace

InsertionGenerator::InsertionGenerator(WorkingSolution& plan, InsertionEvaluator& evaluator,
                                       const InsertionOptions& options, Random& random)
    : plan_(plan),
      data_(plan.data()),
      evaluator_(evaluator),
      options_(options),
      random_(random),
      candidates_(plan),
      probe_(data_),
      fees_(data_, plan.promises()),
      least_openings_(data_.customers.size()) {
  insertions_.reserve(kAmpleInsertions);
}

void InsertionGenerator::gather(const InsertionRequest& request, Cost bound) {
  request_ = &request;
  listed_quantity_ = 0;
  bound_ = sure_bound_ = bound;
  if (data_.has.promises) fees_.set_request(request.customer, request.window);
  ask_all();
  if (!deferred_.empty()) price_deferred();
}

// Once there are enough, only better estimates are looked for.
void InsertionGenerator::defer(const Deferred& candidate) {
  deferred_.insert(std::ranges::upper_bound(deferred_, candidate.estimate, {}, &Deferred::estimate),
                   candidate);
  if (!evaluator_.trusts_estimates() || deferred_.size() < tuning::kShortlist) return;
  bound_ = std::min(bound_, deferred_[tuning::kShortlist - 1].estimate);
}

void InsertionGenerator::price_deferred() {
  bound_ = std::min(sure_bound_, whole_price_);
  evaluator_.begin_ration();
  std::size_t priced = 0;
  for (const auto& [estimate, insertion, load] : deferred_) {
    const bool has_enough = priced++ >= tuning::kShortlist && whole_price_ < kInfinity;
    if (evaluator_.trusts_estimates() && (estimate >= bound_ || has_enough)) break;
    if (evaluator_.is_beyond_ration(insertion, whole_price_ < kInfinity)) continue;
    const Cost price = evaluator_.price(insertion, *request_, request_->goods, load, bound_);
    if (price >= bound_) continue;
    whole_ = insertion;
    bound_ = whole_price_ = price;
  }
  deferred_.clear();
}

void InsertionGenerator::gather_all(const InsertionRequest& request, Quantity quantity) {
  request_ = &request;
  listed_quantity_ = quantity;
  bound_ = kInfinity;
  fees_.clear();
  ask_all();
}

void InsertionGenerator::ask_all() {
  const InsertionRequest& request = *request_;
  has_choice_of_times_ = !fees_.empty() || data_.customers[request.customer].chooses_window;
  insertions_.clear();
  whole_price_ = kInfinity;
  if (!request.is_whole) probe_.set_goods(request.customer, request.goods);
  const std::vector<int>& visitors = plan_.demands().trips_of(request.customer);
  const bool may_visit = plan_.demands().spare_visits(request.customer) > 0;
  if (request.opens_vehicle) {
    const int preferred = options_.preferred_vehicle;
    if (may_visit) ask_new_vehicle(preferred == kNone ? random_.pick(data_.fleet) : preferred);
    return;
  }
  if (!visitors.empty() && !request.fills_tanks) ask_top_ups();
  if (!may_visit) return;
  const bool asks_visitors = request.fills_tanks || options_.calls_twice;

  const auto is_new = [&](int trip) {
    return asks_visitors || std::ranges::find(visitors, trip) == visitors.end();
  };
  const Quantity least_room = request.is_whole ? request.goods.total : 1;
  candidates_.gather(request.customer,
                     options_.caps.load > 0 ? WorkingSolution::kNoTrip + 1 : least_room,
                     options_.asks_all_trips);
  for (const int trip : candidates_.trips()) {
    if (is_new(trip)) ask_trip(trip);
  }
  ask_new_trips();
  if (data_.has.on_board) ask_on_board();
  if (insertions_.size() > kAmpleInsertions)
    std::ranges::stable_sort(insertions_, {}, &Insertion::least_cost);
  plan_.work().spend(4 * std::ssize(candidates_.trips()));
}

// A position is chosen for the quantity that the trip is likely to take.
TimedDrop InsertionGenerator::drop_for(Quantity room) const {
  const InsertionRequest& request = *request_;
  Quantity quantity = request.goods.total;
  if (listed_quantity_ > 0) {
    quantity = listed_quantity_;
  } else if (!request.is_whole && data_.has.pump_rates) {
    quantity = options_.cuts_to_time ? 0 : std::clamp(room, quantity / 4, quantity);
  }
  return {request.customer, quantity, request.window};
}

// Calls find(drop, bound) with and without each promised time, and returns the cheapest with its
// fee.
template <class Find>
Insertion InsertionGenerator::with_best_tie(int vehicle, const TimedDrop& drop, Cost bound,
                                            Find find) {
  Insertion best;
  for (std::size_t index = fees_.ties().size(); index-- > 0;) {
    const int tie = fees_.ties()[index];
    TimedDrop tied = drop;
    tied.window = data_.bounds_of(drop.window, tie);
    if (tied.window.start > tied.window.end) continue;
    const Cost fee = fees_.of_new_stop(vehicle, tied.window);
    const Insertion found = find(tied, std::min(bound, best.cost) - fee);
    if (found.cost == kInfinity) continue;
    best = found;
    best.window = drop.window;
    best.tie = tie;
    best.charge(fee);
  }
  return best;
}

// The same for each of the customer's windows that the stop can be tied to.
template <class Find>
Insertion InsertionGenerator::in_best_window(int vehicle, const TimedDrop& drop, Cost bound,
                                             Find find) {
  return has_choice_of_times_ ? in_each_window(vehicle, drop, bound, find) : find(drop, bound);
}

template <class Find>
HPSO_NEVER_INLINE Insertion InsertionGenerator::in_each_window(int vehicle, TimedDrop drop,
                                                               Cost bound, Find find) {
  if (!data_.customers[drop.customer].chooses_window)
    return with_best_tie(vehicle, drop, bound, find);
  const std::vector<TimeWindow>& windows = data_.problem.customers[drop.customer].windows;
  const int count = static_cast<int>(windows.size());
  Insertion best;
  for (int turn = 0, first = random_.below(count); turn < count; ++turn) {
    drop.window = windows[(first + turn) % count];
    const Insertion found = with_best_tie(vehicle, drop, std::min(bound, best.cost), find);
    if (found.cost < best.cost) best = found;
  }
  return best;
}

// Returns whether the position was priced as dear as it looked, so that no other need be tried.
bool InsertionGenerator::add(const Insertion& insertion) {
  const InsertionRequest& request = *request_;
  const Trip& trip = *insertion.trip;
  if (!request.is_whole) {
    insertions_.push_back(insertion);
    auto place = insertions_.end() - 1;
    const auto first = insertions_.size() > kAmpleInsertions ? place : insertions_.begin();
    for (; place != first && place[-1].least_cost > insertion.least_cost; --place)
      *place = place[-1];
    *place = insertion;
    if (listed_quantity_ > 0) return true;
  }
  if (data_.customers[request.customer].has_drop_rules &&
      !plan_.demands().allows(insertion, request.customer, request.goods.amounts)) {
    return true;
  }
  LoadEvaluator& loads = plan_.loads();
  if (!request.is_whole) {
    // What it would cost without a new sharing of compartments spares dearer trips their scans.
    const bool is_known = !insertion.is_estimate && insertion.quantity == request.goods.total;
    const double most = is_known ? loads.most_excess_with(trip, request.goods, probe_) : kInfinity;
    if (most < kInfinity) {
      const Cost cost = insertion.cost +
                        evaluator_.load_penalty(insertion, request.customer, request.goods, {most});
      sure_bound_ =
          std::min(sure_bound_, cost + 1e-9 * (std::abs(cost) + data_.dear_trip_travel_cost));
      bound_ = std::min(bound_, sure_bound_);
      return true;
    }
    const LoadExcess least = loads.least_load_with(trip, request.goods);
    if (insertion.least_cost +
            evaluator_.load_penalty(insertion, request.customer, request.goods, least) >=
        bound_) {
      return true;
    }
  }
  const LoadExcess load = loads.excess_with(insertion, request.customer, request.goods);
  if (insertion.is_estimate && evaluator_.are_prices_dear()) {
    const Cost estimate =
        insertion.cost + evaluator_.load_penalty(insertion, request.customer, request.goods, load);
    if (estimate < kInfinity) defer({estimate, insertion, load});
    return !request.is_whole || estimate >= bound_;
  }
  const Cost price = evaluator_.price(insertion, request, request.goods, load, bound_);
  if (price < bound_) {
    whole_ = insertion;
    bound_ = whole_price_ = price;
  }
  if (!insertion.is_estimate && !data_.has.load_limits) return true;
  const Cost penalty = evaluator_.load_penalty(insertion, request.customer, request.goods, load);
  return insertion.cost + penalty >= bound_ && !(trip.load.has_load_limits() && penalty > 0);
}

void InsertionGenerator::ask_top_ups() {
  const int customer = request_->customer;
  const std::vector<int>& visitors = plan_.demands().trips_of(customer);
  for (auto trip = visitors.begin(); trip != visitors.end(); ++trip) {
    if (std::find(visitors.begin(), trip, *trip) != trip) continue;
    const Trip& made = plan_.trip(*trip);
    auto calls = std::count(trip, visitors.end(), *trip);
    for (int position = 1; calls > 0; ++position) {
      if (made.stops[position].customer != customer) continue;
      --calls;
      Insertion insertion = evaluator_.top_up(*trip, position, drop_for(plan_.rooms()[*trip]));
      insertion.charge(fees_.of_top_up());
      insertion.least_cost -= LoadEvaluator::most_return_saving(
          data_.hold_of(made.vehicle, made.depot), request_->goods);
      add(insertion);
    }
  }
}

void InsertionGenerator::ask_trip(int trip) {
  constexpr std::size_t kMostPositions = 3;
  const InsertionRequest& request = *request_;
  const Trip& made = plan_.trip(trip);
  const Quantity room = plan_.rooms()[trip];
  const Cost least =
      plan_.loads().least_price(made, request.goods, request.is_whole, options_.caps.load);
  if (least >= bound_ || !data_.admits(request.customer, made.vehicle)) return;
  if (data_.has.clashes && request.is_whole &&
      plan_.loads().clashes_with(made, request.customer, request.goods))
    return;
  const TimedDrop drop = drop_for(room);
  PositionRange positions{1, made.size() + 1};
  if (made.load.has_load_limits() || data_.customers[request.customer].has_load_limits) {
    const double cap = random_.chance(0.5) ? std::max(options_.caps.load, made.load.excess()) : 0;
    positions = plan_.loads().positions_for(made, request.customer,
                                            request.is_whole ? request.goods.weight : 0, cap);
  }
  std::array<int, kMostPositions> tried{};
  for (std::size_t count = 0; count < kMostPositions; ++count) {
    Insertion insertion =
        in_best_window(made.vehicle, drop, bound_ - least, [&](const TimedDrop& timed, Cost bound) {
          return evaluator_.in_trip(trip, timed, positions, {tried.data(), count}, bound);
        });
    if (insertion.cost == kInfinity) return;
    insertion.least_cost += std::min(least, 0.0);
    if (add(insertion)) return;
    tried[count] = insertion.position;
  }
}

const InsertionGenerator::LeastOpening& InsertionGenerator::least_opening() {
  LeastOpening& least = least_openings_[request_->customer];
  if (least.cost > -kInfinity) return least;
  least = {kInfinity, kInfinity, kInfinity};
  // Without a direct link the customer may still be reached by way of others.
  const auto share_of = [](double round_trip) {
    return round_trip < kInfinity ? tuning::kLeastOpeningShare * round_trip : 0;
  };
  const CustomerData& customer = data_.customers[request_->customer];
  for (const int index : data_.fleet) {
    const VehicleData& vehicle = data_.vehicles[index];
    const VehicleType& type = *vehicle.type;
    if (!data_.admits(request_->customer, index)) continue;
    const Cost fixed_cost = type.max_trips == 1 && !vehicle.must_run ? type.fixed_cost : 0;
    for (const int depot : type.load_depots) {
      const SiteTiming& loading = data_.depots[depot];
      const Distance way = std::max(least_way(data_, vehicle, loading.place, customer.timing.place),
                                    share_of(2 * customer.remoteness));
      const Time time = share_of(loading.service + customer.timing.service +
                                 2 * vehicle.duration(loading.place, customer.timing.place));
      const Cost cost = fixed_cost + type.cost_per_trip + customer.visit_cost +
                        type.cost_per_time * time + type.cost_per_distance * way;
      least = {std::min(least.cost, cost), std::min(least.way, way), std::min(least.time, time)};
    }
  }
  return least;
}

void InsertionGenerator::ask_new_trips() {
  const Cost least = least_opening().cost;
  if (!options_.asks_all_trips && least > 0 && least * options_.opening_discount >= bound_) return;
  if (data_.has.chains) {
    const int slots = static_cast<int>(plan_.solution().routes.size());
    asked_routes_.cover(slots);
    if (options_.asks_all_trips || plan_.route_count() <= tuning::kPlacesAskedForTrips) {
      for (int route = 0; route < slots; ++route) ask_route(route);
    } else {
      // The routes that this step has changed are the likeliest to have time.
      const std::span<const int> changed = plan_.changed_routes();
      for (const int route :
           changed.last(std::min<std::size_t>(tuning::kPlacesAskedForTrips, changed.size()))) {
        ask_route(route);
      }
      for (int turn = 0; turn < tuning::kPlacesAskedForTrips; ++turn)
        ask_route(random_.below(slots));
    }
    asked_routes_.clear();
  }
  const int preferred = options_.preferred_vehicle;
  if (preferred != kNone && plan_.resources().spare_routes(preferred) > 0 &&
      data_.admits(request_->customer, preferred)) {
    ask_new_vehicle(preferred);
    return;
  }
  for (const int vehicle : data_.fleet) ask_new_vehicle(vehicle);
}

void InsertionGenerator::ask_new_vehicle(int index) {
  const InsertionRequest& request = *request_;
  const VehicleData& vehicle = data_.vehicles[index];
  if (plan_.resources().spare_routes(index) <= 0 || vehicle.must_run ||
      !data_.admits(request.customer, index))
    return;
  if (plan_.resources().opening_cost(index) * options_.opening_discount >= bound_) return;
  if (vehicle.timed) {
    const SiteTiming& timing = data_.customers[request.customer].timing;
    const Time most_warp = options_.caps.route * vehicle.typical_duration;
    if (vehicle.type->shift.start >
        std::min(timing.close, with_slack(request.window.end)) + most_warp)
      return;
    if (std::max(timing.open, request.window.start) > vehicle.shift_end + most_warp) return;
  }
  ask_depots(index, kNone, 0, kInfinity);
}

void InsertionGenerator::ask_route(int index) {
  const InsertionRequest& request = *request_;
  const Route& route = plan_.route(index);
  if (route.vehicle == kNone || !asked_routes_.add(index)) return;
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  if (route.loadings >= vehicle.trip_limit || !data_.admits(request.customer, route.vehicle))
    return;
  const SiteTiming& timing = data_.customers[request.customer].timing;
  const Cost bound = bound_ / (bound_ > 0 ? options_.opening_discount : 1);
  Distance limit = kInfinity;
  Time most_warp = 0;
  if (vehicle.timed) {
    limit = evaluator_.detour_limit(route, timing.service + data_.least_depot_service, bound);
    if (limit < least_opening().way && !options_.asks_all_trips) return;
    if (!options_.asks_all_trips && evaluator_.spare_time(route, bound) < least_opening().time)
      return;
    most_warp = evaluator_.violation_limit(route, bound);
  }
  const int count = static_cast<int>(route.trips.size());
  int first = count - route.loadings;
  int last = count;
  // The trips of a very long route are mostly alike, so a few places among them will do.
  if (last - first > tuning::kPlacesAskedForTrips && !data_.has.windows &&
      !data_.has.linked_visits) {
    first += random_.below(last - first - tuning::kPlacesAskedForTrips + 1);
    last = first + tuning::kPlacesAskedForTrips;
  }
  const Time open = std::max(timing.open, request.window.start);
  const Time close = std::min(timing.close, with_slack(request.window.end));
  for (int at = first; at <= last; ++at) {
    if (vehicle.timed) {
      const TimeWindow free = ScheduleEvaluator::time_before_trip(route, at);
      if (free.start - close > most_warp) return;
      if (std::max(free.start, open) + timing.service - free.end > most_warp) continue;
    }
    ask_depots(route.vehicle, index, at, limit);
  }
}

// Of many depots, only those on the shortest ways are tried, and one at random for its stock.
void InsertionGenerator::ask_depots(int index, int route, int at, Distance limit) {
  const InsertionRequest& request = *request_;
  const VehicleData& vehicle = data_.vehicles[index];
  if (request.is_whole && !plan_.loads().may_take(index, request.goods.total, options_.caps.load))
    return;
  const Quantity room = vehicle.hold.capacity;
  const std::vector<int>& all = vehicle.type->load_depots;
  const auto ask = [&](int depot) {
    const Insertion insertion =
        in_best_window(index, drop_for(room), bound_, [&](const TimedDrop& drop, Cost bound) {
          return evaluator_.new_trip(index, route, at, depot, drop, bound);
        });
    if (insertion.cost < kInfinity) add(insertion);
  };
  if (request.opens_vehicle) {
    ask(random_.pick(all));
    return;
  }
  const Junction junction =
      junction_of(vehicle, route == kNone ? evaluator_.unused_route(index) : plan_.route(route),
                  plan_.trips(), at);
  const TravelTable& travel = *vehicle.travel;
  const int place = data_.customers[request.customer].timing.place;
  const auto way_via = [&](int depot) {
    const int origin = data_.depots[depot].place;
    return travel.distance(junction.from, origin) + travel.distance(origin, place);
  };
  const int nearest = all.size() == 1 ? all.front() : std::ranges::min(all, {}, way_via);
  const Distance rest = travel.distance(place, junction.to) -
                        (junction.is_driven ? travel.distance(junction.from, junction.to) : 0);
  if (way_via(nearest) + rest > limit) return;
  ask(nearest);
  if (all.size() == 1) return;
  if (options_.asks_all_trips) {
    for (const int depot : all) {
      if (depot != nearest) ask(depot);
    }
  } else if (data_.has.stock) {
    if (const int other = random_.pick(all); other != nearest) ask(other);
  }
}

void InsertionGenerator::ask_on_board() {
  const InsertionRequest& request = *request_;
  for (int index = 0; index < std::ssize(plan_.solution().routes); ++index) {
    const Route& route = plan_.route(index);
    if (route.vehicle == kNone || route.loadings < std::ssize(route.trips)) continue;
    const Quantity room = data_.vehicles[route.vehicle].on_board.capacity;
    if (room == 0 || !data_.admits(request.customer, route.vehicle)) continue;
    const Cost saving =
        LoadEvaluator::most_return_saving(data_.vehicles[route.vehicle].on_board, request.goods);
    Insertion insertion = in_best_window(
        route.vehicle, drop_for(room), bound_ + saving, [&](const TimedDrop& drop, Cost bound) {
          return evaluator_.new_trip(route.vehicle, index, 0, data_.on_board_depot, drop, bound);
        });
    insertion.least_cost -= saving;
    if (insertion.cost < kInfinity) add(insertion);
  }
}

}  // namespace hpso::search
