#include "plan/checker/audit.h"

namespace hpso::checker {
namespace {

// Looks at the fields of one message of the Solution.
class Fields {
 public:
  Fields(const Path& path, Audit& audit) : path_(path), audit_(audit) {}

  template <class Items>
  Fields& id(const char* field, int index, const Items& items) {
    if (index < 0 || index >= static_cast<int>(items.size())) {
      audit_.report(ViolationCode::kUnknownId, path_.field(field), "the instance has no such ",
                    field);
    }
    return *this;
  }

  Fields& number(const char* field, double value) {
    if (!std::isfinite(value)) {
      audit_.report(ViolationCode::kNotFinite, path_.field(field), "it must be finite, but is ",
                    value);
    }
    return *this;
  }

  Fields& loads(const char* field, const std::vector<Plan::Load>& items) {
    for (int index = 0; index < std::ssize(items); ++index) {
      const Path path = path_.field(field, index);
      Fields(path, audit_)
          .id("product", items[index].product, audit_.problem.products)
          .number("quantity", items[index].quantity);
    }
    return *this;
  }

 private:
  const Path& path_;
  Audit& audit_;
};

void check_trip_form(const Plan::Trip& trip, bool may_lack_depot, const Path& path, Audit& audit) {
  if (trip.depot != kNone) {
    Fields(path, audit).id("depot", trip.depot, audit.problem.depots);
  } else if (!may_lack_depot) {
    audit.report(
        ViolationCode::kUnknownId, path.field("depot"),
        "the trip names no depot, which only the first trip of a vehicle under way may do");
  }
  Fields(path, audit)
      .loads("loads", trip.loads)
      .number("load_start", trip.load_start)
      .number("departure", trip.departure);
  for (int index = 0; index < std::ssize(trip.stops); ++index) {
    const Plan::Stop& stop = trip.stops[index];
    const Path stop_path = path.field("stops", index);
    Fields(stop_path, audit)
        .id("customer", stop.customer, audit.problem.customers)
        .loads("deliveries", stop.deliveries)
        .number("service_start", stop.service_start)
        .number("departure", stop.departure);
  }
}

}  // namespace

bool well_formed(const Plan::Route& route, const Path& path, Audit& audit) {
  const std::size_t before = audit.verdict.violations.size();
  Fields(path, audit)
      .id("vehicle_type", route.vehicle_type, audit.problem.vehicle_types)
      .number("start_time", route.start_time)
      .number("end_time", route.end_time);
  const std::vector<VehicleType>& types = audit.problem.vehicle_types;
  const bool is_known = route.vehicle_type >= 0 && route.vehicle_type < std::ssize(types);
  const bool may_be_under_way = !is_known || types[route.vehicle_type].under_way;
  for (int index = 0; index < std::ssize(route.breaks); ++index) {
    const Path at = path.field("breaks", index);
    Fields(at, audit)
        .number("start", route.breaks[index].start)
        .number("end", route.breaks[index].end);
  }
  for (int index = 0; index < std::ssize(route.trips); ++index) {
    check_trip_form(route.trips[index], index == 0 && may_be_under_way, path.field("trips", index),
                    audit);
  }
  return audit.verdict.violations.size() == before;
}

bool well_formed(const Plan::Shortfall& shortfall, const Path& path, Audit& audit) {
  const std::size_t before = audit.verdict.violations.size();
  Fields(path, audit)
      .id("customer", shortfall.customer, audit.problem.customers)
      .id("product", shortfall.product, audit.problem.products)
      .number("quantity", shortfall.quantity);
  return audit.verdict.violations.size() == before;
}

}  // namespace hpso::checker
