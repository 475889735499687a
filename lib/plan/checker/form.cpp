#include "plan/checker/audit.h"

namespace hpso::checker {
namespace {

// Looks at the fields of one message of the Solution.
class Fields {
 public:
  Fields(const PlanPath& path, Audit& audit) : path_(path), audit_(audit) {}

  template <class Items>
  Fields& id(const char* field, int index, const Items& items) {
    if (index < 0 || index >= static_cast<int>(items.size())) {
      audit_.report(ViolationCode::kUnknownId, path_.dot(field), "the instance has no such ",
                    field);
    }
    return *this;
  }

  Fields& number(const char* field, double value) {
    if (!std::isfinite(value)) {
      audit_.report(ViolationCode::kNotFinite, path_.dot(field), "it must be finite, but is ",
                    value);
    }
    return *this;
  }

  Fields& loads(const char* field, const std::vector<Plan::Load>& items) {
    for (std::size_t index = 0; index < items.size(); ++index) {
      const PlanPath path(path_, field, index);
      Fields(path, audit_)
          .id("product", items[index].product, audit_.problem.products)
          .number("quantity", items[index].quantity);
    }
    return *this;
  }

 private:
  const PlanPath& path_;
  Audit& audit_;
};

void check_trip_form(const Plan::Trip& trip, const PlanPath& path, Audit& audit) {
  Fields(path, audit)
      .id("depot", trip.depot, audit.problem.depots)
      .loads("loads", trip.loads)
      .number("load_start", trip.load_start)
      .number("departure", trip.departure);
  for (std::size_t index = 0; index < trip.stops.size(); ++index) {
    const Plan::Stop& stop = trip.stops[index];
    const PlanPath stop_path(path, "stops", index);
    Fields(stop_path, audit)
        .id("customer", stop.customer, audit.problem.customers)
        .loads("deliveries", stop.deliveries)
        .number("service_start", stop.service_start)
        .number("departure", stop.departure);
  }
}

}  // namespace

bool well_formed(const Plan::Route& route, const PlanPath& path, Audit& audit) {
  const std::size_t before = audit.verdict.violations.size();
  Fields(path, audit)
      .id("vehicle_type", route.vehicle_type, audit.problem.vehicle_types)
      .number("start_time", route.start_time)
      .number("end_time", route.end_time);
  for (std::size_t index = 0; index < route.trips.size(); ++index) {
    check_trip_form(route.trips[index], PlanPath(path, "trips", index), audit);
  }
  return audit.verdict.violations.size() == before;
}

bool well_formed(const Plan::Shortfall& shortfall, const PlanPath& path, Audit& audit) {
  const std::size_t before = audit.verdict.violations.size();
  Fields(path, audit)
      .id("customer", shortfall.customer, audit.problem.customers)
      .id("product", shortfall.product, audit.problem.products)
      .number("quantity", shortfall.quantity);
  return audit.verdict.violations.size() == before;
}

}  // namespace hpso::checker
