#include "plan/checker/audit.h"

namespace hpso::checker {
namespace {

void check_locked_stop(const VehicleType& type, const LockedTrip::Stop& locked,
                       const Plan::Stop& stop, const Path& path, Audit& audit) {
  const Problem& problem = audit.problem;
  if (stop.customer != locked.customer) {
    audit.report(ViolationCode::kLockedTrip, path.field("customer"), "the locked trip stops at ",
                 audit.customer_name(locked.customer), " here, not at ",
                 audit.customer_name(stop.customer));
    return;
  }
  struct Amounts {
    double locked = 0;
    double planned = 0;
  };
  std::map<std::pair<int, int>, Amounts> amounts;  // per compartment and product
  for (const LockedTrip::Delivery& delivery : locked.deliveries) {
    const int product = problem.orders[delivery.order].product;
    amounts[{delivery.compartment, product}].locked += to_units(delivery.quantity);
  }
  for (const Plan::Load& delivery : stop.deliveries) {
    amounts[{delivery.compartment, delivery.product}].planned += delivery.quantity;
  }
  for (const auto& [source, amount] : amounts) {
    if (std::abs(remainder_of(amount.locked, amount.planned)) <= kNegligibleQuantity) continue;
    audit
        .report(ViolationCode::kLockedTrip, path.field("deliveries"), "the locked trip delivers ",
                audit.goods(amount.locked, source.second), " from compartment ",
                compartment_name(type, source.first), " here, not ",
                audit.text.quantity(amount.planned))
        .excess = std::abs(amount.locked - amount.planned);
  }
}

void check_locked_trip(const VehicleType& type, const LockedTrip& locked, const Plan::Trip& trip,
                       const Path& path, Audit& audit) {
  if (trip.depot != locked.depot) {
    audit.report(ViolationCode::kLockedTrip, path.field("depot"), "the locked trip ",
                 locked.depot == kNone
                     ? "delivers what is on board"
                     : "loads at " + audit.name(audit.problem.depots[locked.depot]),
                 ", and this one does not");
  }
  if (trip.stops.size() != locked.stops.size()) {
    audit.report(ViolationCode::kLockedTrip, path.field("stops"), "the locked trip has ",
                 counted(locked.stops.size(), "stop"), ", not ", trip.stops.size());
    return;
  }
  for (int index = 0; index < std::ssize(trip.stops); ++index) {
    check_locked_stop(type, locked.stops[index], trip.stops[index], path.field("stops", index),
                      audit);
  }
}

}  // namespace

void check_locks(const Plan::Route& route, const Path& path, Audit& audit) {
  const VehicleType& type = audit.problem.vehicle_types[route.vehicle_type];
  if (route.trips.size() < type.locked_trips.size()) {
    audit.report(ViolationCode::kLockedTrip, path.field("trips"), "the route has ",
                 counted(route.trips.size(), "trip"), ", but ", audit.vehicle, " has ",
                 counted(type.locked_trips.size(), "locked trip"));
  }
  const auto shared = std::min(std::ssize(route.trips), std::ssize(type.locked_trips));
  for (int index = 0; index < shared; ++index) {
    check_locked_trip(type, type.locked_trips[index], route.trips[index],
                      path.field("trips", index), audit);
  }
}

}  // namespace hpso::checker
