// The form of locked trips. Whether a plan can keep them is for plan/locks.h to say.
#include <map>

#include "model/text.h"
#include "plan/order_index.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kDeliveryRange{to_units(1), limits::kQuantity, kUseLargerUnit};

// Its `order` is kNone after an error.
LockedTrip::Delivery read_delivery(InstanceReader& reader, const VehicleType& type, int customer,
                                   const v1::Load& given, const Path& path) {
  LockedTrip::Delivery delivery{
      given.compartment(), kNone,
      to_quantity(reader.number(given.quantity(), kDeliveryRange, path.field("quantity")))};
  const int product =
      reader.products.resolve(given.product(), path.field("product"), reader.findings);
  if (delivery.compartment < 0 || delivery.compartment >= std::ssize(type.compartments)) {
    reader.findings.error(Diagnostic::CODE_OUT_OF_RANGE, path.field("compartment"),
                          "is " + std::to_string(delivery.compartment) + ", but the vehicle has " +
                              std::to_string(type.compartments.size()) +
                              " compartments, numbered from 0");
  }
  if (customer == kNone || product == kNone) return delivery;
  delivery.order = find_order(reader.problem, customer, product);
  if (delivery.order == kNone) {
    reader.findings.error(Diagnostic::CODE_LOCKED_TRIP, path.field("product"),
                          in_quotes(reader.problem.customers[customer].id) + " has no demand for " +
                              in_quotes(given.product()));
  }
  return delivery;
}

LockedTrip::Stop read_stop(InstanceReader& reader, const VehicleType& type, const v1::Stop& given,
                           const Path& path) {
  LockedTrip::Stop stop;
  stop.customer =
      reader.customers.resolve(given.customer(), path.field("customer"), reader.findings);
  if (kMeasureRange.contains(given.service_start())) stop.planned_start = given.service_start();
  if (given.deliveries().empty()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("deliveries"),
                          "a locked stop must say what it delivers, from which compartment");
  }
  std::map<int, LockedTrip::Delivery> by_compartment;
  for (int index = 0; index < given.deliveries_size(); ++index) {
    const Path at = path.field("deliveries", index);
    const auto delivery = read_delivery(reader, type, stop.customer, given.deliveries(index), at);
    if (delivery.order == kNone) continue;
    const auto [entry, is_new] = by_compartment.try_emplace(delivery.compartment, delivery);
    if (is_new) continue;
    entry->second.quantity =
        std::min(entry->second.quantity + delivery.quantity, kUnlimitedQuantity);
    if (entry->second.order != delivery.order) {
      reader.findings.error(Diagnostic::CODE_LOCKED_TRIP, at.field("product"),
                            "compartment " + std::to_string(delivery.compartment) +
                                " already gives another product at this stop");
    }
  }
  for (const auto& [compartment, delivery] : by_compartment) stop.deliveries.push_back(delivery);
  return stop;
}

LockedTrip read_trip(InstanceReader& reader, const VehicleType& type, const v1::Trip& given,
                     const Path& path) {
  LockedTrip trip;
  if (!given.depot().empty()) {
    trip.depot = reader.depots.resolve(given.depot(), path.field("depot"), reader.findings);
  } else if (!type.under_way || !type.locked_trips.empty()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("depot"),
                          "must name a depot; only the first trip of a vehicle that is under_way "
                          "may deliver what is on board");
  }
  if (kMeasureRange.contains(given.load_start())) trip.planned_load_start = given.load_start();
  if (given.stops().empty()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("stops"),
                          "a locked trip needs at least one stop");
  }
  for (int index = 0; index < given.stops_size(); ++index) {
    trip.stops.push_back(read_stop(reader, type, given.stops(index), path.field("stops", index)));
  }
  return trip;
}

}  // namespace

void read_locked_trips(InstanceReader& reader) {
  for (int index = 0; index < reader.instance.vehicle_types_size(); ++index) {
    const auto& given = reader.instance.vehicle_types(index).locked_trips();
    const Path path("vehicle_types", index);
    VehicleType& type = reader.problem.vehicle_types[index];
    for (int trip = 0; trip < given.size(); ++trip) {
      type.locked_trips.push_back(
          read_trip(reader, type, given[trip], path.field("locked_trips", trip)));
    }
  }
}

}  // namespace hpso::wire
