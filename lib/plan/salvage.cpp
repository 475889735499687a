#include "plan/salvage.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "model/path.h"
#include "plan/loading.h"
#include "plan/order_index.h"
#include "plan/sentence.h"
#include "plan/trimming.h"

namespace hpso {
namespace {

template <class Items>
bool names_one_of(int index, const Items& items) {
  return index >= 0 && index < static_cast<int>(items.size());
}

// Takes over a plan's routes in turn, out of what the orders, the stock and the fleet have left.
class Salvager {
 public:
  explicit Salvager(const Problem& problem)
      : problem_(problem),
        holds_(problem),
        delivered_(problem.orders.size()),
        visits_(problem.customers.size()),
        vehicles_used_(problem.vehicle_types.size()) {}

  Salvage run(const Plan& plan) {
    for (int index = 0; index < std::ssize(plan.routes); ++index) {
      take_route(plan.routes[index], Path("routes", index));
    }
    return std::move(result_);
  }

 private:
  template <class... Parts>
  void note(const Path& path, const Parts&... parts) {
    result_.changes.push_back({path.text(), sentence(parts...)});
  }

  void take_route(const Plan::Route& route, const Path& path) {
    if (!names_one_of(route.vehicle_type, problem_.vehicle_types)) {
      note(path, "the route is left out: the instance has no such vehicle type");
      return;
    }
    const VehicleType& type = problem_.vehicle_types[route.vehicle_type];
    if (vehicles_used_[route.vehicle_type] >= type.count) {
      note(path, "the route is left out: no further vehicle of type ", type.id, " is available");
      return;
    }
    Itinerary::Route kept = {route.vehicle_type, {}};
    for (int index = 0; index < std::ssize(route.trips); ++index) {
      const Path trip_path = path.field("trips", index);
      if (static_cast<int>(kept.trips.size()) >= type.max_trips) {
        note(trip_path, "the trip is left out: the max_trips of ", type.id, " is ", type.max_trips);
        continue;
      }
      Itinerary::Trip trip = take_trip(route.vehicle_type, route.trips[index], trip_path);
      if (!trip.stops.empty()) kept.trips.push_back(std::move(trip));
    }
    for (const int customer : trim_to_limits(problem_, kept)) {
      note(path, "a stop at ", problem_.customers[customer].id,
           " is left out: it no longer fits the route's links, times or limits");
    }
    if (kept.trips.empty()) return;
    ++vehicles_used_[route.vehicle_type];
    result_.itinerary.routes.push_back(std::move(kept));
  }

  Itinerary::Trip take_trip(int vehicle_type, const Plan::Trip& trip, const Path& path) {
    const VehicleType& type = problem_.vehicle_types[vehicle_type];
    Itinerary::Trip kept;
    kept.depot = trip.depot;
    if (std::count(type.load_depots.begin(), type.load_depots.end(), trip.depot) == 0) {
      kept.depot = type.load_depots.front();
      note(path, "the trip loads at ", problem_.depots[kept.depot].id, " instead: ", type.id,
           " may not use the depot that it names");
    }
    for (int index = 0; index < std::ssize(trip.stops); ++index) {
      Itinerary::Stop stop =
          take_stop(vehicle_type, kept.depot, trip.stops[index], path.field("stops", index));
      if (!stop.drops.empty()) kept.stops.push_back(std::move(stop));
    }
    kept.stowage.assign(type.compartments.size(), kNone);
    for (const Plan::Load& load : trip.loads) {
      if (names_one_of(load.compartment, type.compartments) &&
          names_one_of(load.product, problem_.products)) {
        kept.stowage[load.compartment] = load.product;
      }
    }
    const double unloaded = to_units(trim_to_vehicle(problem_, vehicle_type, holds_, kept));
    if (unloaded > kNegligibleQuantity) {
      note(path, "the trip carries ", unloaded, " less: the compartments, the payload or ",
           "incompatible products allow no more");
    }
    return kept;
  }

  Itinerary::Stop take_stop(int vehicle_type, int depot, const Plan::Stop& stop, const Path& path) {
    Itinerary::Stop kept = {stop.customer, {}};
    if (!names_one_of(stop.customer, problem_.customers)) {
      note(path, "the stop is left out: the instance has no such customer");
      return kept;
    }
    const Customer& customer = problem_.customers[stop.customer];
    if (!customer.vehicle_types.contains(vehicle_type)) {
      note(path, "the stop is left out: ", problem_.vehicle_types[vehicle_type].id,
           " may not call at ", customer.id);
      return kept;
    }
    if (visits_[stop.customer] >= customer.max_visits) {
      note(path, "the stop is left out: the max_visits of ", customer.id, " is ",
           customer.max_visits);
      return kept;
    }
    for (const auto& [order, planned] : planned_drops(stop, path)) {
      const Quantity quantity = take_drop(order, depot, planned, path);
      if (quantity > 0) kept.drops.push_back({order, quantity});
    }
    if (!kept.drops.empty()) ++visits_[stop.customer];
    return kept;
  }

  // Per order, in the user's unit.
  std::map<int, double> planned_drops(const Plan::Stop& stop, const Path& path) {
    std::map<int, double> planned;
    for (int index = 0; index < std::ssize(stop.deliveries); ++index) {
      const Plan::Load& delivery = stop.deliveries[index];
      const Path delivery_path = path.field("deliveries", index);
      const int order = find_order(problem_, stop.customer, delivery.product);
      if (order == kNone) {
        note(delivery_path, "the delivery is left out: ", problem_.customers[stop.customer].id,
             " has no order for its product");
      } else if (!(delivery.quantity > 0)) {
        note(delivery_path, "the delivery is left out: its quantity is ", delivery.quantity);
      } else {
        planned[order] += delivery.quantity;
      }
    }
    return planned;
  }

  Quantity take_drop(int index, int depot, double planned, const Path& path) {
    const Order& order = problem_.orders[index];
    Quantity& drawn = drawn_[{depot, order.product}];
    const Quantity ordered = order.quantity - delivered_[index];
    const Quantity in_stock = problem_.depots[depot].stock[order.product] - drawn;

    Quantity quantity = order.quantity;
    if (planned < to_units(quantity)) quantity = to_quantity(planned);
    // A drop that must now be larger is worth keeping if the vehicle can take it.
    quantity = std::min({std::max(quantity, order.min_drop), ordered, in_stock});
    if (quantity < order.min_drop) quantity = 0;
    if (std::abs(planned - to_units(quantity)) > kNegligibleQuantity) {
      note(path, problem_.customers[order.customer].id, " gets ", to_units(quantity), " of ",
           problem_.products[order.product].id, " instead of ", planned, ", to suit ",
           in_stock < ordered && to_units(quantity) < planned ? "the depot's stock" : "its order");
    }
    delivered_[index] += quantity;
    drawn += quantity;
    return quantity;
  }

  const Problem& problem_;
  Holds holds_;
  std::vector<Quantity> delivered_;                // per order
  std::vector<int> visits_;                        // per customer
  std::vector<int> vehicles_used_;                 // per vehicle type
  std::map<std::pair<int, int>, Quantity> drawn_;  // per depot and product
  Salvage result_;
};

}  // namespace

Salvage salvage(const Problem& problem, const Plan& plan) { return Salvager(problem).run(plan); }

}  // namespace hpso
