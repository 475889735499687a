// The parts of reading an instance. Only read_instance uses them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "model/problem.h"
#include "wire/fields.h"
#include "wire/messages.h"

namespace hpso::wire {

// While `findings` has errors, `problem` may hold kNone for an index, and is unfit for use.
struct InstanceReader {
  using Ids = Repeated<std::string>;

  const v1::Instance& instance;
  Findings& findings;
  Problem problem = {};

  IdIndex products{"product"};
  IdIndex locations{"location"};
  IdIndex networks{"network"};
  IdIndex depots{"depot"};
  IdIndex customers{"customer"};
  IdIndex vehicle_types{"vehicle type"};

  double number(double value, const Range& range, const Path& path) {
    return read_number(value, range, path, findings);
  }

  Quantity quantity(double value, const Path& path) {
    return to_quantity(number(value, kQuantityRange, path));
  }

  // For a field that must not be above another one, called `limit_name`.
  Quantity quantity_up_to(double value, Quantity limit, std::string_view limit_name,
                          const Path& path);

  void conflict(const Path& path, std::string message) {
    findings.error(Diagnostic::CODE_CONFLICT, path, std::move(message));
  }

  void warn_of_no_effect(const Path& path, std::string_view cause) {
    findings.warn(Diagnostic::CODE_NO_EFFECT, path, "has no effect: " + std::string(cause));
  }

  // Sorted and distinct.
  std::vector<int> resolve_all(const Ids& ids, const IdIndex& index, const Path& owner,
                               std::string_view field);

  // False after an error.
  bool keeps_list_limit(int size, int most, const Path& path);

  // The `start` of an entry, which must be after the `latest` so far. Empty after an error.
  std::optional<Time> next_start(double value, Time& latest, const Path& entry);

  TimeWindow window(const v1::TimeWindow& given, const Path& path);
};

void read_unit_labels(InstanceReader& reader);
void read_networks(InstanceReader& reader);
void read_location_rules(InstanceReader& reader);
void read_depots(InstanceReader& reader);
void read_customers(InstanceReader& reader);
void read_fleet(InstanceReader& reader);  // after the depots
// These come after the customers and the fleet.
void read_locked_trips(InstanceReader& reader);
void read_named_vehicles(InstanceReader& reader);
void read_silos(InstanceReader& reader);

// Disjoint and rising.
std::vector<TimeWindow> merged_windows(std::vector<TimeWindow> windows);

// A tank's usage or a plant's production. Leaves out what starts at `end` or later.
std::vector<Usage> read_rates(InstanceReader& reader, const Repeated<v1::Usage>& given,
                              const Path& owner, std::string_view field, Time end);

// Leaves the customer and the product to the caller. A tank is added to the problem.
Order read_demand(InstanceReader& reader, const v1::Demand& given, const Path& path);

}  // namespace hpso::wire
