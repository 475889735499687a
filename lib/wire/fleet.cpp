// Vehicle types.
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kCapacityRange{to_units(1), limits::kQuantity, kUseLargerUnit};

void read_hold(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
               VehicleType& type) {
  if (given.compartments().empty()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("compartments"),
                          "a vehicle needs at least one compartment");
  }
  for (int index = 0; index < given.compartments_size(); ++index) {
    const v1::Compartment& compartment = given.compartments(index);
    const Path at = path.field("compartments", index);
    const double units =
        reader.number(compartment.capacity(), kCapacityRange, at.field("capacity"));
    type.compartments.push_back({to_quantity(units),
                                 {reader.resolve_all(compartment.allowed_products(),
                                                     reader.products, at, "allowed_products")}});
  }
  if (given.has_max_payload()) {
    type.max_payload = reader.number(given.max_payload(), kBoundRange, path.field("max_payload"));
  }
  type.unmetered = given.unmetered();
}

void read_places(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                 VehicleType& type) {
  const auto resolve_or = [&](const std::string& id, const IdIndex& ids, std::string_view field,
                              int otherwise) {
    return id.empty() ? otherwise : ids.resolve(id, path.field(field), reader.findings);
  };
  const std::vector<Depot>& depots = reader.problem.depots;
  const int home = resolve_or(given.depot(), reader.depots, "depot", depots.empty() ? kNone : 0);
  const int home_location = home == kNone ? kNone : depots[home].location;

  type.load_depots = reader.resolve_all(given.load_depots(), reader.depots, path, "load_depots");
  if (type.load_depots.empty()) type.load_depots = {home};
  type.start_location =
      resolve_or(given.start_location(), reader.locations, "start_location", home_location);
  type.end_location = resolve_or(given.end_location(), reader.locations, "end_location",
                                 given.open_end() ? kNone : home_location);
  if (given.open_end() && !given.end_location().empty()) {
    reader.findings.error(Diagnostic::CODE_CONFLICT, path.field("open_end"),
                          "a route cannot have both an open end and an end_location");
  }
  type.network = resolve_or(given.network(), reader.networks, "network", 0);
  if (given.has_speed()) {
    type.speed = reader.number(given.speed(), kRatioRange, path.field("speed"));
  }
}

void read_route_limits(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                       VehicleType& type) {
  if (given.has_max_trips()) {
    type.max_trips =
        read_count(given.max_trips(), kUnlimitedCount, path.field("max_trips"), reader.findings);
  }
  type.shift = reader.window(given.shift(), path.field("shift"));
  if (given.has_max_duration()) {
    type.max_duration =
        reader.number(given.max_duration(), kBoundRange, path.field("max_duration"));
  }
  if (given.has_max_distance()) {
    type.max_distance =
        reader.number(given.max_distance(), kBoundRange, path.field("max_distance"));
  }
}

void read_costs(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                VehicleType& type) {
  const auto cost = [&](double value, std::string_view field) {
    return reader.number(value, kCostRange, path.field(field));
  };
  type.fixed_cost = cost(given.fixed_cost(), "fixed_cost");
  if (given.has_cost_per_distance()) {
    type.cost_per_distance = cost(given.cost_per_distance(), "cost_per_distance");
  }
  type.cost_per_time = cost(given.cost_per_time(), "cost_per_time");
  type.cost_per_trip = cost(given.cost_per_trip(), "cost_per_trip");
}

}  // namespace

void read_fleet(InstanceReader& reader) {
  std::int64_t vehicles = 0;
  for (int index = 0; index < reader.instance.vehicle_types_size(); ++index) {
    const v1::VehicleType& given = reader.instance.vehicle_types(index);
    const Path path("vehicle_types", index);
    VehicleType& type = reader.problem.vehicle_types.emplace_back();
    type.id = given.id();
    if (given.has_count()) {
      type.count =
          read_count(given.count(), limits::kVehicles, path.field("count"), reader.findings);
    }
    vehicles += type.count;
    read_hold(reader, given, path, type);
    read_places(reader, given, path, type);
    read_route_limits(reader, given, path, type);
    read_costs(reader, given, path, type);
  }
  if (vehicles > limits::kVehicles) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path("vehicle_types"),
                          "their counts add up to " + std::to_string(vehicles) +
                              ", past the limit of " + std::to_string(limits::kVehicles));
  }
}

}  // namespace hpso::wire
