#include "plan/warm_start.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>
#include <utility>

#include "model/path.h"
#include "model/unit_text.h"
#include "plan/check.h"
#include "plan/finish.h"
#include "plan/locks.h"
#include "plan/order_index.h"
#include "plan/resource_usage.h"
#include "plan/route_trace.h"
#include "plan/sentence.h"
#include "plan/trimming.h"

namespace hpso {
namespace {

// The trips of an old route, index for index. What is left out stays in place, without drops.
using Trips = std::vector<Itinerary::Trip>;
using Changes = std::vector<WarmStart::Change>;

template <class Items>
bool names_one_of(int index, const Items& items) {
  return index >= 0 && index < std::ssize(items);
}

bool has_drops(const Itinerary::Trip& trip) {
  return std::ranges::any_of(trip.stops, [](const auto& stop) { return !stop.drops.empty(); });
}

template <class... Parts>
void note(Changes& changes, const Path& path, const Parts&... parts) {
  changes.push_back({path.text(), sentence(parts...)});
}

// Takes over one old route, out of what the routes before it have left.
class RouteRepairer {
 public:
  // `base` has the vehicle's locked trips, which `usage` holds already.
  RouteRepairer(const Problem& problem, const Itinerary::Route& base, const Path& path,
                Holds& holds, ResourceUsage& usage, Changes& changes)
      : problem_(problem),
        text_(problem),
        base_(base),
        type_(problem.vehicle_types[base.vehicle_type]),
        path_(path),
        holds_(holds),
        usage_(usage),
        changes_(changes) {}

  // Adds the result to the usage.
  Itinerary::Route run(const Plan::Route& route) {
    Trips trips = without_late_stops(read_trips(route));
    trim_route(RouteRules::kAll, trips);
    fix_tied_stops(trips);
    for (const Itinerary::Trip& trip : trips) usage_.add(trip);
    return joined(base_, std::move(trips));
  }

 private:
  template <class... Parts>
  void note_stop(const StopIndex& index, const Parts&... parts) {
    note(changes_, path_.field("trips", index.trip).field("stops", index.stop), parts...);
  }

  // Leaves out what the instance does not know or allow, and the trips that the locks stand for.
  Trips read_trips(const Plan::Route& route) {
    Trips trips(route.trips.size());
    std::size_t locks_seen = 0;
    for (int index = 0; index < std::ssize(route.trips); ++index) {
      const Plan::Trip& old = route.trips[index];
      if (locks_seen < base_.trips.size() && old.depot == base_.trips[locks_seen].depot &&
          std::ranges::equal(old.stops, base_.trips[locks_seen].stops, {}, &Plan::Stop::customer,
                             &Itinerary::Stop::customer)) {
        ++locks_seen;
        continue;
      }
      Itinerary::Trip& trip = trips[index];
      trip.depot = read_depot(old.depot, index);
      for (int stop = 0; stop < std::ssize(old.stops); ++stop) {
        trip.stops.push_back(read_stop(old.stops[stop], {index, stop}));
      }
      trip.stowage.assign(type_.compartments.size(), kNone);
      for (const Plan::Load& load : old.loads) {
        if (names_one_of(load.compartment, type_.compartments) &&
            names_one_of(load.product, problem_.products)) {
          trip.stowage[load.compartment] = load.product;
        }
      }
    }
    if (locks_seen < base_.trips.size()) {
      note(changes_, path_, "the route now begins with the locked trips of ", type_.id);
    }
    return trips;
  }

  int read_depot(int depot, int trip) {
    const bool may_lack_one = trip == 0 && type_.under_way && base_.trips.empty();
    if (depot == kNone ? may_lack_one : std::ranges::count(type_.load_depots, depot) > 0)
      return depot;
    note(changes_, path_.field("trips", trip), "the trip loads at ",
         problem_.depots[type_.load_depots.front()].id, " instead: ", type_.id,
         depot == kNone ? " has no cargo on board for it" : " may not use the depot that it names");
    return type_.load_depots.front();
  }

  Itinerary::Stop read_stop(const Plan::Stop& old, const StopIndex& index) {
    if (!names_one_of(old.customer, problem_.customers)) {
      note_stop(index, "the stop is left out: the instance has no such customer");
      return {0, {}};
    }
    Itinerary::Stop stop = {old.customer, {}};
    const Customer& customer = problem_.customers[old.customer];
    if (!customer.vehicle_types.contains(base_.vehicle_type)) {
      note_stop(index, "the stop is left out: ", type_.id, " may not call at ", customer.id);
      return stop;
    }
    std::map<int, double> planned;  // per order
    for (const Plan::Load& delivery : old.deliveries) {
      const int order = find_order(problem_, old.customer, delivery.product);
      if (order == kNone) {
        note_stop(index, "a delivery is left out: ", customer.id, " has no order for its product");
      } else if (!(delivery.quantity > 0)) {
        note_stop(index, "a delivery is left out: its quantity is ", delivery.quantity);
      } else {
        planned[order] += delivery.quantity;
      }
    }
    for (const auto& [order, quantity] : planned) {
      stop.drops.push_back({order, to_quantity(std::min(quantity, to_units(kUnlimitedQuantity)))});
      if (problem_.orders[order].tank != kNone) stop.window.end = problem_.horizon;
    }
    // The old time was chosen so that the drop fits, or the visit keeps its distance.
    if (is_tied_to_other_stops(problem_, stop) && std::isfinite(old.service_start)) {
      stop.window.start = std::min(old.service_start, stop.window.end);
    }
    return stop;
  }

  // What a stop that comes too late had used goes back to the route's other stops.
  Trips without_late_stops(Trips wanted) {
    constexpr int kMostAttempts = 4;
    for (int attempt = 1;; ++attempt) {
      Changes cuts;
      Trips trips = cut_to_what_is_left(wanted, cuts);
      const std::vector<StopIndex> late = trim_route(RouteRules::kTravel, trips);
      if (late.empty() || attempt == kMostAttempts) {
        changes_.insert(changes_.end(), cuts.begin(), cuts.end());
        return trips;
      }
      for (const auto& [trip, stop] : late) wanted[trip].stops[stop].drops.clear();
    }
  }

  // Leaves the usage as it was.
  Trips cut_to_what_is_left(Trips trips, Changes& cuts) {
    auto loadings = std::ranges::count_if(
        base_.trips, [](const Itinerary::Trip& trip) { return trip.depot != kNone; });
    for (int index = 0; index < std::ssize(trips); ++index) {
      Itinerary::Trip& trip = trips[index];
      if (!has_drops(trip)) continue;
      const Path path = path_.field("trips", index);
      if (trip.depot != kNone && loadings >= type_.max_trips) {
        note(cuts, path, "the trip is left out: the max_trips of ", type_.id, " is ",
             type_.max_trips);
        trip.stops.clear();
      }
      for (int stop = 0; stop < std::ssize(trip.stops); ++stop) {
        cut_stop(trip.depot, trip.stops[stop], path.field("stops", stop), cuts);
        usage_.add(trip.depot, trip.stops[stop]);
      }
      usage_.remove(trip);
      trim_cargo(trip, path, cuts);
      usage_.add(trip);
      if (trip.depot != kNone && has_drops(trip)) ++loadings;
    }
    for (const Itinerary::Trip& trip : trips) usage_.remove(trip);
    return trips;
  }

  void cut_stop(int depot, Itinerary::Stop& stop, const Path& path, Changes& cuts) {
    if (stop.drops.empty()) return;
    const Customer& customer = problem_.customers[stop.customer];
    if (usage_.visits(stop.customer) >= customer.max_visits) {
      note(cuts, path, "the stop is left out: the max_visits of ", customer.id, " is ",
           customer.max_visits);
      stop.drops.clear();
    }
    for (Itinerary::Drop& drop : stop.drops) {
      const Order& order = problem_.orders[drop.order];
      const Quantity delivered = usage_.delivered(drop.order);
      const Quantity ordered = order.single_drop && delivered > 0 ? 0 : order.quantity - delivered;
      const Quantity in_stock = usage_.stock_left(depot, order.product);
      // A drop that must now be larger is worth keeping if the vehicle can take it.
      const Quantity quantity =
          std::min({std::max(drop.quantity, order.min_drop), ordered, in_stock});
      const bool stock_binds =
          in_stock < ordered && in_stock < std::max(drop.quantity, order.min_drop);
      resize(drop, quantity, stock_binds ? "the depot's stock" : "its order", path, cuts);
    }
    std::erase_if(stop.drops, [](const Itinerary::Drop& drop) { return drop.quantity == 0; });
  }

  void resize(Itinerary::Drop& drop, Quantity quantity, const char* cause, const Path& path,
              Changes& cuts) const {
    const Order& order = problem_.orders[drop.order];
    if (quantity < order.min_drop) quantity = 0;
    if (to_units(std::abs(quantity - drop.quantity)) > kNegligibleQuantity) {
      note(cuts, path, problem_.customers[order.customer].id, " gets ", text_.quantity(quantity),
           " of ", problem_.products[order.product].id, " instead of ",
           text_.quantity(drop.quantity), ", to suit ", cause);
    }
    drop.quantity = quantity;
  }

  void trim_cargo(Itinerary::Trip& trip, const Path& path, Changes& cuts) {
    const Quantity unloaded = trim_to_vehicle(problem_, base_.vehicle_type, holds_, trip);
    if (to_units(unloaded) <= kNegligibleQuantity) return;
    note(cuts, path, "the trip carries ", text_.quantity(unloaded), " less: ",
         trip.depot == kNone ? "the cargo on board or the load limits"
                             : "the compartments, the weight or incompatible products",
         " allow no more");
  }

  std::vector<StopIndex> trim_route(RouteRules rules, Trips& trips) {
    std::vector<StopIndex> left_out = trim_to_limits(problem_, base_, rules, holds_, trips);
    for (const StopIndex& index : left_out) {
      note_stop(index, "the stop at ",
                problem_.customers[trips[index.trip].stops[index.stop].customer].id,
                " is left out: it no longer fits the route's ",
                rules == RouteRules::kTravel ? "links, times or limits"
                                             : "compartments, changeovers or times");
    }
    return left_out;
  }

  // Fixes when tanks are filled and spaced visits are made, and cuts what does not suit those
  // times. Whatever is cut after that only leaves more room.
  void fix_tied_stops(Trips& trips) {
    const auto is_tied = [&](const Itinerary::Stop& stop) {
      return !stop.drops.empty() && is_tied_to_other_stops(problem_, stop);
    };
    if (std::ranges::none_of(
            trips, [&](const auto& it) { return std::ranges::any_of(it.stops, is_tied); })) {
      return;
    }
    const std::optional<Plan::Route> timed = finish_route(problem_, joined(base_, trips), holds_);
    if (!timed)
      throw std::logic_error("a route of " + type_.id + " was trimmed, but cannot be timed");
    auto timed_trip = timed->trips.begin() + std::ssize(base_.trips);
    for (int index = 0; index < std::ssize(trips); ++index) {
      Itinerary::Trip& trip = trips[index];
      if (!has_drops(trip)) continue;
      const Path path = path_.field("trips", index);
      auto timed_stop = (timed_trip++)->stops.begin();
      for (int number = 0; number < std::ssize(trip.stops); ++number) {
        Itinerary::Stop& stop = trip.stops[number];
        if (stop.drops.empty()) continue;
        const Time start = (timed_stop++)->service_start;
        if (is_tied(stop)) fix_stop(stop, start, path.field("stops", number));
      }
      trim_cargo(trip, path, changes_);
    }
    trim_route(RouteRules::kAll, trips);
  }

  void fix_stop(Itinerary::Stop& stop, Time start, const Path& path) {
    stop.window = {start, start};
    if (usage_.is_too_near_a_visit(stop.customer, start)) {
      note(changes_, path, "the stop is left out: another one at ",
           problem_.customers[stop.customer].id, " is nearer than its min_time_between_visits");
      stop.drops.clear();
    }
    for (Itinerary::Drop& drop : stop.drops) {
      resize(drop, usage_.part_that_fits(drop, start), "the room in its tank", path, changes_);
    }
    std::erase_if(stop.drops, [](const Itinerary::Drop& drop) { return drop.quantity == 0; });
    usage_.add_timed(stop, start);
  }

  const Problem& problem_;
  UnitText text_;
  const Itinerary::Route& base_;
  const VehicleType& type_;
  const Path& path_;
  Holds& holds_;
  ResourceUsage& usage_;
  Changes& changes_;
};

ResourceUsage usage_of_locks(const Problem& problem, const Itinerary& locked) {
  ResourceUsage usage(problem);
  for (const Itinerary::Route& route : locked.routes) {
    for (const Itinerary::Trip& trip : route.trips) {
      usage.add(trip);
      for (const Itinerary::Stop& stop : trip.stops) {
        if (is_tied_to_other_stops(problem, stop)) usage.add_timed(stop, stop.window.start);
      }
    }
  }
  return usage;
}

WarmStart repair_route_by_route(const Problem& problem, const Plan& plan) {
  LockedRoutes locked = locked_routes(problem);
  if (!locked.faults.empty()) throw std::logic_error(locked.faults.front().message);
  WarmStart result{std::move(locked.itinerary), {}};
  std::vector<Itinerary::Route>& routes = result.itinerary.routes;
  std::map<int, std::size_t> locked_route_of;  // per vehicle type
  for (std::size_t index = 0; index < routes.size(); ++index) {
    locked_route_of[routes[index].vehicle_type] = index;
  }
  Holds holds(problem);
  ResourceUsage usage = usage_of_locks(problem, result.itinerary);
  std::vector<int> vehicles_used(problem.vehicle_types.size());
  for (int index = 0; index < std::ssize(plan.routes); ++index) {
    const Plan::Route& old = plan.routes[index];
    const Path path("routes", index);
    if (!names_one_of(old.vehicle_type, problem.vehicle_types)) {
      note(result.changes, path, "the route is left out: the instance has no such vehicle type");
      continue;
    }
    const VehicleType& type = problem.vehicle_types[old.vehicle_type];
    if (vehicles_used[old.vehicle_type] >= type.count) {
      note(result.changes, path, "the route is left out: no further vehicle of type ", type.id,
           " is available");
      continue;
    }
    const Itinerary::Route base = type.must_run() ? routes[locked_route_of[old.vehicle_type]]
                                                  : Itinerary::Route{old.vehicle_type, {}};
    Itinerary::Route kept =
        RouteRepairer(problem, base, path, holds, usage, result.changes).run(old);
    if (kept.trips.empty()) continue;
    const auto has_number = [&](const Itinerary::Route& other) {
      return other.vehicle_type == old.vehicle_type && other.vehicle == old.vehicle;
    };
    if (old.vehicle >= 0 && old.vehicle < type.count && std::ranges::none_of(routes, has_number))
      kept.vehicle = old.vehicle;
    ++vehicles_used[old.vehicle_type];
    (type.must_run() ? routes[locked_route_of[old.vehicle_type]] : routes.emplace_back()) =
        std::move(kept);
  }
  std::ranges::stable_sort(result.changes, {},
                           [](const WarmStart::Change& change) { return indices_in(change.path); });
  return result;
}

// The checker allows a drop to be a rounding error too large, which the search does not.
void remove_rounding(const Problem& problem, Itinerary::Route& route, Holds& holds,
                     ResourceUsage& usage) {
  const std::size_t locked = problem.vehicle_types[route.vehicle_type].locked_trips.size();
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    Itinerary::Trip exact = route.trips[index];
    for (Itinerary::Stop& stop : exact.stops) {
      for (Itinerary::Drop& drop : stop.drops) {
        const Order& order = problem.orders[drop.order];
        const Quantity most = std::min(order.quantity - usage.delivered(drop.order),
                                       usage.stock_left(exact.depot, order.product));
        drop.quantity =
            std::max<Quantity>(1, std::min(std::max(drop.quantity, order.min_drop), most));
      }
      usage.add(exact.depot, stop);
    }
    usage.remove(exact);
    const Quantity cut = trim_to_vehicle(problem, route.vehicle_type, holds, exact);
    const bool keeps_its_stops =
        std::ranges::none_of(exact.stops, [](const auto& stop) { return stop.drops.empty(); });
    if (index >= locked && keeps_its_stops && to_units(cut) <= kNegligibleQuantity) {
      route.trips[index].stops = std::move(exact.stops);
    }
    usage.add(route.trips[index]);
  }
}

Itinerary whole_itinerary(const Problem& problem, const Plan& plan) {
  Itinerary itinerary;
  Holds holds(problem);
  ResourceUsage usage(problem);
  for (const Plan::Route& given : plan.routes) {
    Itinerary::Route& route = itinerary.routes.emplace_back(itinerary_of(problem, given));
    remove_rounding(problem, route, holds, usage);
    pin_tied_stops(problem, given, route);
    route.as_given = given;
  }
  return itinerary;
}

}  // namespace

bool has_valid_routes(const Problem& problem, const Plan& plan) {
  return std::ranges::none_of(check(problem, plan).violations, &Violation::is_about_routes);
}

WarmStart warm_start_from(const Problem& problem, const Plan& plan) {
  if (plan.routes.empty() || !has_valid_routes(problem, plan)) {
    return repair_route_by_route(problem, plan);
  }
  return {whole_itinerary(problem, plan), {}};
}

}  // namespace hpso
