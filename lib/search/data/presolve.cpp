#include "search/data/presolve.h"

#include <algorithm>
#include <utility>

#include "plan/finish.h"
#include "plan/timetable.h"
#include "search/data/promises.h"
#include "search/tuning.h"

namespace hpso::search {
namespace {

// Stops whose times others depend on stay where the given timetable has them.
void book_locked_stop(SearchData& data, const Plan::Stop& timed, int depot, Itinerary::Stop& stop,
                      std::vector<std::vector<TankDrop>>& tank_drops) {
  CustomerData& customer = data.customers[stop.customer];
  if (customer.max_visits != kUnlimitedCount) --customer.max_visits;
  // It is too late to bring nothing.
  if (std::exchange(customer.all_or_nothing, false)) {
    customer.is_owed_all = true;
    data.owed_all.push_back(stop.customer);
    for (OrderData& order :
         std::span(data.orders).subspan(customer.first_order, customer.order_count))
      order.optional = std::min(order.optional, order.may_lack);
  }
  bool is_pinned = customer.is_spaced;
  if (customer.is_spaced) customer.locked_visits.push_back(timed.service_start);
  for (const auto& [index, quantity] : stop.drops) {
    OrderData& order = data.orders[index];
    if (depot != kNone) {
      // Locked trips may take more than there is, by the checker's tolerance.
      Quantity& stock = data.stock[data.stock_index(depot, order.product)];
      stock = std::max<Quantity>(0, stock - quantity);
    }
    if (order.tank == kNone) {
      order.demand = std::max<Quantity>(0, order.demand - quantity);
    } else {
      tank_drops[order.tank].push_back({timed.service_start, to_units(quantity)});
      is_pinned = true;
    }
  }
  stop.window = is_pinned ? TimeWindow{timed.service_start, timed.service_start} : kAnyTime;
}

// Binds a locked stop to the promised time that gains most, if its route can keep that for less.
// `stop` is in `route`, whose cost is kept up to date.
void tie_locked_stop(SearchData& data, const Itinerary::Route& route, Itinerary::Stop& stop,
                     Cost& cost, Holds& holds) {
  const int name = data.vehicles[route.vehicle_type].name;
  const TimeWindow untied = stop.window;
  TimeWindow best = untied;
  Cost least = cost - promised_gain(data, stop.customer, name, untied);
  for (const int tie : data.ties_of(stop.customer)) {
    stop.window = data.bounds_of(untied, tie);
    if (stop.window.start > stop.window.end) continue;
    const std::optional<Plan::Route> timed = finish_route(data.problem, route, holds);
    if (!timed) continue;
    const Cost total = timed->cost - promised_gain(data, stop.customer, name, stop.window);
    if (total >= least) continue;
    std::tie(least, best, cost) = std::tie(total, stop.window, timed->cost);
    data.has_tied_locked_stops = true;
  }
  stop.window = best;
}

// Takes what the first `count` trips keep of their promises off those.
void keep_locked_promises(SearchData& data, Itinerary::Route& route, std::size_t count,
                          Presolve presolve, Holds& holds) {
  std::optional<Plan::Route> timed =
      presolve == Presolve::kBold ? finish_route(data.problem, route, holds) : std::nullopt;
  for (Itinerary::Trip& trip : std::span(route.trips).first(count)) {
    for (Itinerary::Stop& stop : trip.stops) {
      if (timed) tie_locked_stop(data, route, stop, timed->cost, holds);
      const CustomerPromises& promised = data.promised[stop.customer];
      for (int index = promised.first; index < promised.end; ++index) {
        PromiseData& promise = data.promises[index];
        promise.most = std::min(
            promise.most, promise.price_at(data.vehicles[route.vehicle_type].name, stop.window));
      }
    }
  }
}

void describe_locked_part(SearchData& data, const Itinerary::Route& locked,
                          const Plan::Route& timed) {
  VehicleData& vehicle = data.vehicles[locked.vehicle_type];
  const VehicleType& type = *vehicle.type;
  LockedPart& part = vehicle.locked;
  std::vector<Time> cleaning_times;
  for (std::size_t trip = 0; trip < locked.trips.size(); ++trip) {
    cleaning_times.push_back(timed.trips[trip].cleaning_time);
    if (locked.trips[trip].depot == kNone) continue;
    part.cost += type.cost_per_trip + timed.trips[trip].cleaning_cost;
    if (vehicle.trip_limit != kUnlimitedCount) --vehicle.trip_limit;
  }
  const RouteCalls route_calls = calls_of(data.problem, locked, cleaning_times);
  for (const RouteCalls::SiteCall& call : route_calls.calls) {
    part.distance += call.approach.distance;
    part.takes_berth |= data.problem.limits_berths(call.site->location);
    part.cost += call.approach.distance_cost + call.approach.access_cost +
                 (call.customer != nullptr ? call.customer->visit_cost : 0);
  }
  part.needs =
      route_calls.silo_needs(data.problem, std::span(timed.trips).first(locked.trips.size()));
  part.calls = route_calls.scheduled_calls();
  while (part.calls.back().site == nullptr) part.calls.pop_back();
  // A locked drop has a fixed time, so its holding cost is part of its tank's.
  for (Call& call : part.calls) call.cost_per_delay = 0;
  vehicle.start = data.customers[locked.trips.back().stops.back().customer].timing.place;
  part.trips = locked.trips;
}

Quantity most_in_one_trip(const SearchData& data, const HoldData& hold, int product) {
  if (hold.capacity == 0 || !hold.assigner) return hold.capacity;
  Quantity volume = 0;
  for (const Compartment& compartment : hold.assigner->compartments()) {
    if (compartment.products.contains(product)) volume += compartment.capacity;
  }
  return std::min(volume, quantity_weighing(hold.payload, data.problem.products[product].density));
}

// A necessary condition, which takes travel as instant unless it is known to take longest directly.
bool can_call(const SearchData& data, int index, int customer) {
  const VehicleData& vehicle = data.vehicles[index];
  const CustomerData& target = data.customers[customer];
  if (vehicle.route_limit == 0 || !data.admits(customer, index)) return false;
  const bool is_direct = !vehicle.travel->may_have_shortcuts();
  const int place = target.timing.place;
  const Distance there = is_direct ? vehicle.travel->distance(vehicle.start, place) : 0;
  const Distance back = is_direct ? vehicle.travel->distance(place, vehicle.end) : 0;
  const Time arrival = vehicle.type->shift.start + there / vehicle.speed;
  const Time after = target.timing.service + back / vehicle.speed;
  return keeps_limit(arrival, target.timing.close) &&
         keeps_limit(std::max(arrival, target.timing.open) + after, vehicle.shift_end) &&
         keeps_limit(there / vehicle.speed + after, vehicle.max_duration) &&
         keeps_limit(there + back, vehicle.max_distance);
}

bool can_bring(const SearchData& data, int index, int customer, const OrderData& order) {
  const VehicleData& vehicle = data.vehicles[index];
  const Quantity least = std::max<Quantity>(1, order.min_drop);
  const Weight limit = data.problem.customers[customer].max_weight_for(vehicle.type_index);
  if (quantity_weighing(limit, data.problem.products[order.product].density) < least) return false;
  if (most_in_one_trip(data, vehicle.on_board, order.product) >= least) return true;
  return vehicle.trip_limit > 0 && most_in_one_trip(data, vehicle.hold, order.product) >= least &&
         std::ranges::any_of(vehicle.type->load_depots, [&](int depot) {
           return data.stock[data.stock_index(depot, order.product)] >= least;
         });
}

bool is_possible(const SearchData& data, int customer, int index) {
  const OrderData& order = data.orders[index];
  if (data.customers[customer].max_visits <= 0) return false;
  if (order.tank == kNone) {
    const bool has_its_drop =
        order.single_drop && order.demand < data.problem.orders[index].quantity;
    if (has_its_drop || order.demand < std::max<Quantity>(1, order.min_drop)) return false;
  }
  for (int vehicle = 0; vehicle < std::ssize(data.vehicles); ++vehicle) {
    if (can_call(data, vehicle, customer) && can_bring(data, vehicle, customer, order)) return true;
  }
  return false;
}

// By the direct ways, and without time for pumping.
Time earliest_call(const SearchData& data, int customer) {
  const SiteTiming& timing = data.customers[customer].timing;
  Time earliest = kInfinity;
  for (const int index : data.fleet) {
    const VehicleData& vehicle = data.vehicles[index];
    if (!can_call(data, index, customer)) continue;
    const Time start = vehicle.type->shift.start;
    if (vehicle.on_board.capacity > 0)
      earliest = std::min(earliest, start + vehicle.duration(vehicle.start, timing.place));
    for (const int depot : vehicle.type->load_depots) {
      const SiteTiming& loading = data.depots[depot];
      const Time loaded =
          std::max(loading.open, start + vehicle.duration(vehicle.start, loading.place)) +
          loading.service;
      earliest = std::min(earliest, loaded + vehicle.duration(loading.place, timing.place));
    }
  }
  return std::max({0.0, earliest, timing.open});
}

// The plan with a round trip for each load of each order, on one vehicle.
struct DirectDelivery {
  Time duration = 0;
  Distance distance = 0;
};

DirectDelivery direct_delivery(const SearchData& data, const VehicleData& vehicle) {
  DirectDelivery direct;
  const int depot = vehicle.type->load_depots.front();
  const SiteTiming& loading = data.depots[depot];
  const auto drive = [&](int from, int to, double times) {
    direct.distance += times * vehicle.travel->distance(from, to);
    direct.duration += times * vehicle.duration(from, to);
  };
  drive(vehicle.start, loading.place, 1);
  drive(loading.place, vehicle.end, 1);
  const auto capacity = static_cast<double>(std::max<Quantity>(1, vehicle.hold.typical_capacity));
  for (const int index : data.active) {
    const CustomerData& customer = data.customers[index];
    const double trips = customer.order_count + static_cast<double>(customer.demand) / capacity;
    drive(loading.place, customer.timing.place, trips);
    drive(customer.timing.place, loading.place, trips);
    direct.duration += loading.work(customer.demand) + customer.timing.work(customer.demand) +
                       trips * (loading.service + customer.timing.service);
  }
  return direct;
}

}  // namespace

void cut_out_locked_trips(SearchData& data, const Itinerary& start, Presolve presolve) {
  const Problem& problem = data.problem;
  std::vector<std::vector<TankDrop>> tank_drops(problem.tanks.size());
  Holds holds(problem);
  for (const Itinerary::Route& route : start.routes) {
    const std::size_t count = problem.vehicle_types[route.vehicle_type].locked_trips.size();
    if (count == 0) continue;
    const Plan::Route timed = finish_route(problem, route, holds).value();
    Itinerary::Route locked{route.vehicle_type, route.trips};
    for (std::size_t trip = 0; trip < count; ++trip) {
      std::vector<Itinerary::Stop>& stops = locked.trips[trip].stops;
      for (std::size_t stop = 0; stop < stops.size(); ++stop) {
        book_locked_stop(data, timed.trips[trip].stops[stop], locked.trips[trip].depot, stops[stop],
                         tank_drops);
      }
    }
    if (!data.promises.empty()) keep_locked_promises(data, locked, count, presolve, holds);
    locked.trips.resize(count);
    describe_locked_part(data, locked, timed);
  }
  for (std::size_t tank = 0; tank < problem.tanks.size(); ++tank) {
    data.tanks.emplace_back(problem.tanks[tank], std::move(tank_drops[tank]), problem.horizon);
  }
}

void set_aside_impossible_orders(SearchData& data) {
  for (int index = 0; index < std::ssize(data.customers); ++index) {
    CustomerData& customer = data.customers[index];
    const int end = customer.first_order + customer.order_count;
    bool gets_nothing = false;
    for (int at = customer.first_order; customer.all_or_nothing && at < end; ++at) {
      gets_nothing |=
          data.orders[at].demand > data.orders[at].may_lack && !is_possible(data, index, at);
    }
    for (int at = customer.first_order; at < end; ++at) {
      OrderData& order = data.orders[at];
      if (!gets_nothing && is_possible(data, index, at)) {
        customer.demand += order.demand;
        customer.has_tanks |= order.tank != kNone;
        continue;
      }
      const Quantity optional = std::min(order.demand, order.optional);
      data.unavoidable += {order.demand - optional, order.price * static_cast<double>(optional)};
      order.demand = order.optional = 0;
      if (order.tank == kNone) continue;
      const TankCurves& curves = data.tanks[std::exchange(order.tank, kNone)];
      data.unavoidable +=
          tank_score(data.problem.orders[at],
                     follow_tank(*curves.tank, curves.locked_drops, data.problem.horizon));
    }
    if (customer.demand > 0 || customer.has_tanks) {
      data.active.push_back(index);
      continue;
    }
    for (const PromiseData& promise : data.promises_to(index))
      data.unavoidable.cost += promise.most;
  }
}

void drop_loose_limits(SearchData& data) {
  const auto drop_if = [&data](bool is_loose, double& limit) {
    if (!is_loose || limit == kInfinity) return;
    limit = kInfinity;
    data.has_dropped_limits = true;
  };
  Time last_opening = 0;
  for (const TimeWindow& tie : data.ties) last_opening = std::max(last_opening, tie.start);
  for (const int index : data.active) {
    const CustomerData& customer = data.customers[index];
    // These rules can make a vehicle wait for any length of time.
    if (customer.has_tanks || customer.is_spaced || customer.timing.is_irregular) return;
    last_opening = std::max({last_opening, customer.timing.open, customer.release});
  }
  for (const SiteTiming& depot : data.depots) {
    if (depot.is_irregular) return;
    last_opening = std::max(last_opening, depot.open);
  }
  Time last_end = -kInfinity;
  for (VehicleData& vehicle : data.vehicles) {
    if (vehicle.route_limit == 0) continue;
    const VehicleType& type = *vehicle.type;
    const bool is_plain = type.break_rules.empty() && type.locked_trips.empty() &&
                          !vehicle.has_varying_legs && !vehicle.may_clean &&
                          !vehicle.travel->has_missing_links();
    if (!is_plain) {
      last_end = kInfinity;
      continue;
    }
    const DirectDelivery direct = direct_delivery(data, vehicle);
    const Time end = std::max(last_opening, type.shift.start) + direct.duration;
    last_end = std::max(last_end, end);
    drop_if(vehicle.shift_end > end, vehicle.shift_end);
    drop_if(vehicle.max_duration > end - type.shift.start, vehicle.max_duration);
    drop_if(vehicle.max_distance > direct.distance, vehicle.max_distance);
  }
  for (SiteTiming& depot : data.depots) drop_if(depot.close > last_end, depot.close);
  for (const int index : data.active) {
    SiteTiming& timing = data.customers[index].timing;
    drop_if(timing.close > last_end, timing.close);
  }
}

bool keeps_dropped_limits(const SearchData& data, const Itinerary& itinerary) {
  if (!data.has_dropped_limits) return true;
  Holds holds(data.problem);
  return std::ranges::all_of(itinerary.routes, [&](const Itinerary::Route& route) {
    const std::optional<Plan::Route> finished = finish_route(data.problem, route, holds);
    const Distance limit = data.problem.vehicle_types[route.vehicle_type].max_distance;
    return finished && (route.trips.empty() || keeps_limit(finished->distance, limit));
  });
}

void note_tanks_that_start_low(SearchData& data) {
  for (const int customer : data.active) {
    const CustomerData& target = data.customers[customer];
    if (!target.has_tanks) continue;
    const Time first_chance = earliest_call(data, customer);
    for (int index = target.first_order; index < target.first_order + target.order_count; ++index) {
      if (data.orders[index].tank == kNone || data.problem.orders[index].shortfall_cost) continue;
      TankCurves& curves = data.tanks[data.orders[index].tank];
      const bool can_recover = curves.locked_drops.empty() && first_chance < data.problem.horizon;
      if (!can_recover || curves.need_at(first_chance) <= TankCurves::kNegligibleDip) continue;
      curves.first_chance = first_chance;
      curves.cost_while_low = tuning::kLowTankCost * data.dear_trip_cost / data.problem.horizon;
    }
  }
}

void drop_ample_stock(SearchData& data) {
  std::vector<Quantity> wanted(data.problem.products.size());
  for (std::size_t index = 0; index < data.orders.size(); ++index) {
    const OrderData& order = data.orders[index];
    wanted[order.product] +=
        order.tank == kNone ? order.demand : data.problem.orders[index].quantity;
  }
  for (std::size_t index = 0; index < data.stock.size(); ++index) {
    if (data.stock[index] < wanted[index % wanted.size()]) return;
  }
  data.stock.clear();
}

}  // namespace hpso::search
