// Vehicle types.
#include "model/text.h"
#include "wire/instance_reader.h"

namespace hpso::wire {
namespace {

constexpr Range kCapacityRange{to_units(1), limits::kQuantity, kUseLargerUnit};
constexpr Range kPositiveTimeRange{1e-6, limits::kMeasure, kUseLargerUnit};

Compartment read_compartment(InstanceReader& reader, const v1::Compartment& given, bool under_way,
                             const Path& path) {
  Compartment read{
      to_quantity(reader.number(given.capacity(), kCapacityRange, path.field("capacity"))),
      {reader.resolve_all(given.allowed_products(), reader.products, path, "allowed_products")}};
  const Quantity most =
      kCapacityRange.contains(given.capacity()) ? read.capacity : kUnlimitedQuantity;
  read.min_load = reader.quantity_up_to(given.min_load(), most, "capacity", path.field("min_load"));
  read.on_board = reader.quantity_up_to(given.on_board(), most, "capacity", path.field("on_board"));
  if (!given.last_product().empty()) {
    read.last_product =
        reader.products.resolve(given.last_product(), path.field("last_product"), reader.findings);
  } else if (read.on_board > 0) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("last_product"),
                          "must name the product that is on_board");
  }
  if (read.on_board > 0 && !under_way) {
    reader.conflict(path.field("on_board"), "only a vehicle that is under_way has cargo on board");
  }
  return read;
}

void read_hold(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
               VehicleType& type) {
  if (given.compartments().empty()) {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path.field("compartments"),
                          "a vehicle needs at least one compartment");
  }
  for (int index = 0; index < given.compartments_size(); ++index) {
    type.compartments.push_back(read_compartment(
        reader, given.compartments(index), given.under_way(), path.field("compartments", index)));
    if (given.compartments(index).name().empty()) continue;
    type.compartment_names.resize(given.compartments_size());
    type.compartment_names[index] = given.compartments(index).name();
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
  if (!given.has_empty_speed()) return;
  const double speed = reader.number(given.empty_speed(), kRatioRange, path.field("empty_speed"));
  if (speed != type.speed) type.empty_speed = speed;
  if (type.network != kNone && !reader.problem.networks[type.network].durations.empty()) {
    reader.warn_of_no_effect(path.field("empty_speed"), "the vehicle's network has durations");
  }
}

void read_route_limits(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                       VehicleType& type) {
  if (given.has_max_trips()) {
    type.max_trips =
        read_count(given.max_trips(), kUnlimitedCount, path.field("max_trips"), reader.findings);
  }
  v1::TimeWindow shift = given.shift();
  // A vehicle that is late may only become free after its shift, and then goes to its end.
  if (given.under_way() && shift.has_end() && shift.end() >= 0 && shift.end() < shift.start()) {
    type.overdue = shift.start() - shift.end();
    shift.set_end(shift.start());
  }
  type.shift = reader.window(shift, path.field("shift"));
  if (given.has_max_duration()) {
    type.max_duration =
        reader.number(given.max_duration(), kBoundRange, path.field("max_duration"));
  }
  if (given.has_max_distance()) {
    type.max_distance =
        reader.number(given.max_distance(), kBoundRange, path.field("max_distance"));
  }
}

BreakRule read_break_rule(InstanceReader& reader, const v1::BreakRule& given, const Path& path) {
  BreakRule rule{reader.number(given.duration(), kPositiveTimeRange, path.field("duration"))};
  rule.used = reader.number(given.used(), kMeasureRange, path.field("used"));
  const auto read_limit = [&](double value, std::string_view field) {
    const Time limit = reader.number(value, kPositiveTimeRange, path.field(field));
    if (kPositiveTimeRange.contains(value) && rule.used > limit) {
      reader.conflict(path.field("used"), "is " + number_text(rule.used) + ", more than the " +
                                              std::string(field) + " of " + number_text(limit) +
                                              "; for a break that is overdue, give that");
    }
    return limit;
  };
  if (given.has_if_longer_than()) {
    const Path at = path.field("if_longer_than");
    rule.if_longer_than = reader.number(given.if_longer_than(), kMeasureRange, at);
    if (!given.has_window()) reader.conflict(at, "is only for a break that is due by window");
  }
  if (given.has_max_driving()) {
    rule.max_driving = read_limit(given.max_driving(), "max_driving");
  } else if (given.has_max_work()) {
    rule.max_work = read_limit(given.max_work(), "max_work");
  } else if (given.has_window()) {
    const Path at = path.field("window");
    rule.window = reader.window(given.window(), at);
    if (!given.window().has_end()) {
      reader.findings.error(Diagnostic::CODE_MISSING_VALUE, at.field("end"),
                            "a break's window needs an end, by which the break must start");
    }
    if (rule.used > 0) {
      reader.warn_of_no_effect(path.field("used"),
                               "it counts towards max_driving or max_work only");
      rule.used = 0;
    }
  } else {
    reader.findings.error(Diagnostic::CODE_MISSING_VALUE, path,
                          "must say when the break is due: by window, max_driving or max_work");
  }
  return rule;
}

void read_break_rules(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                      VehicleType& type) {
  int recurring = 0;
  for (int index = 0; index < given.break_rules_size(); ++index) {
    type.break_rules.push_back(
        read_break_rule(reader, given.break_rules(index), path.field("break_rules", index)));
    if (!type.break_rules.back().window) ++recurring;
  }
  if (recurring > limits::kRecurringBreakRules || given.break_rules_size() > limits::kBreakRules) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, path.field("break_rules"),
                          "the limit is " + std::to_string(limits::kBreakRules) + " rules, and " +
                              std::to_string(limits::kRecurringBreakRules) +
                              " of them by max_driving or max_work");
  }
}

void read_under_way(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                    VehicleType& type) {
  type.under_way = given.under_way();
  if (type.count == 1 || (!type.under_way && given.locked_trips().empty())) return;
  reader.conflict(path.field(type.under_way ? "under_way" : "locked_trips"),
                  "needs a count of 1, not " + std::to_string(given.count()) +
                      "; give this vehicle a type of its own");
}

void read_overtime(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                   VehicleType& type) {
  if (!reader.keeps_list_limit(given.overtime_size(), limits::kOvertimeTiers,
                               path.field("overtime"))) {
    return;
  }
  for (int index = 0; index < given.overtime_size(); ++index) {
    const v1::Overtime& tier = given.overtime(index);
    const Path at = path.field("overtime", index);
    if (!tier.has_duration() && !tier.has_time()) {
      reader.findings.error(Diagnostic::CODE_MISSING_VALUE, at,
                            "must say when overtime begins: after a duration, or at a time");
    }
    const Overtime read{reader.number(tier.duration(), kMeasureRange, at.field("duration")),
                        reader.number(tier.time(), kMeasureRange, at.field("time")),
                        reader.number(tier.cost(), kCostRange, at.field("cost"))};
    if (read.cost > 0) type.overtime.push_back(read);
  }
}

void read_names(InstanceReader& reader, const v1::VehicleType& given, const Path& path,
                VehicleType& type) {
  for (int index = 0; index < std::min(type.count, given.vehicle_names_size()); ++index) {
    limit_id_size(given.vehicle_names(index), path.field("vehicle_names", index), reader.findings);
    type.names.push_back(given.vehicle_names(index));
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
  type.return_cost = cost(given.return_cost(), "return_cost");
  if (given.has_empty_cost_per_distance()) {
    const Cost rate = cost(given.empty_cost_per_distance(), "empty_cost_per_distance");
    if (rate != type.cost_per_distance) type.empty_cost_per_distance = rate;
  }
  read_overtime(reader, given, path, type);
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
    read_names(reader, given, path, type);
    read_hold(reader, given, path, type);
    read_places(reader, given, path, type);
    read_route_limits(reader, given, path, type);
    read_costs(reader, given, path, type);
    read_break_rules(reader, given, path, type);
    read_under_way(reader, given, path, type);
  }
  if (vehicles > limits::kVehicles) {
    reader.findings.error(Diagnostic::CODE_LIMIT_EXCEEDED, Path("vehicle_types"),
                          "their counts add up to " + std::to_string(vehicles) +
                              ", past the limit of " + std::to_string(limits::kVehicles));
  }
}

}  // namespace hpso::wire
