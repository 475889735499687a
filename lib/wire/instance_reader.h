// The parts of reading an instance. Only read_instance uses them.
#pragma once

#include <vector>

#include "hpso/v1/instance.pb.h"
#include "model/problem.h"
#include "wire/fields.h"

namespace hpso::wire {

// While `findings` has errors, `problem` may hold kNone for an index, and is unfit for use.
struct InstanceReader {
  using Ids = google::protobuf::RepeatedPtrField<std::string>;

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

  // Sorted and distinct.
  std::vector<int> resolve_all(const Ids& ids, const IdIndex& index, const Path& owner,
                               std::string_view field);

  TimeWindow window(const v1::TimeWindow& given, const Path& path);
};

void read_networks(InstanceReader& reader);
void read_depots(InstanceReader& reader);
void read_customers(InstanceReader& reader);
void read_fleet(InstanceReader& reader);  // after the depots

}  // namespace hpso::wire
