#include "plan/checker/audit.h"

namespace hpso::checker {
namespace {

bool is_open(const Site& site, Time time) {
  if (site.windows.empty()) return true;
  const auto window =
      std::partition_point(site.windows.begin(), site.windows.end(),
                           [&](const TimeWindow& w) { return exceeds(time, w.end); });
  return window != site.windows.end() && !exceeds(window->start, time);
}

// Names the window that opens next, or else the last one.
std::string nearest_window(const Site& site, Time time) {
  const auto next = std::partition_point(site.windows.begin(), site.windows.end(),
                                         [&](const TimeWindow& w) { return w.start <= time; });
  if (next == site.windows.end()) return sentence("its last window ends at ", (next - 1)->end);
  return sentence("its next window starts at ", next->start);
}

double total_quantity(const std::vector<Plan::Load>& loads) {
  double total = 0;
  for (const Plan::Load& load : loads) total += load.quantity;
  return total;
}

// Follows one vehicle from its start to its end.
class TravelCheck {
 public:
  TravelCheck(const Plan::Route& route, const PlanPath& path, Audit& audit)
      : route_(route),
        path_(path),
        audit_(audit),
        problem_(audit.problem),
        type_(problem_.vehicle_types[route.vehicle_type]),
        here_(type_.start_location),
        now_(route.start_time) {}

  void run() {
    for (std::size_t index = 0; index < route_.trips.size(); ++index) {
      make_trip(route_.trips[index], PlanPath(path_, "trips", index));
    }
    if (type_.end_location != kNone) travel(type_.end_location, path_);
    check_limits();
    audit_.verdict.distance += distance_;
    audit_.verdict.cost += type_.fixed_cost + type_.cost_per_distance * distance_ +
                           type_.cost_per_time * (route_.end_time - route_.start_time) +
                           type_.cost_per_trip * static_cast<double>(route_.trips.size()) + dues_;
  }

 private:
  void make_trip(const Plan::Trip& trip, const PlanPath& path) {
    const Depot& depot = problem_.depots[trip.depot];
    if (std::count(type_.load_depots.begin(), type_.load_depots.end(), trip.depot) == 0) {
      audit_.report(ViolationCode::kAccess, path.dot("depot"), type_.id, " may not load at ",
                    depot.id);
    }
    travel(depot.location, path);
    begin_service(depot, trip.load_start, path, "load_start");
    end_service(depot, total_quantity(trip.loads), trip.departure, path);
    for (std::size_t index = 0; index < trip.stops.size(); ++index) {
      const Plan::Stop& stop = trip.stops[index];
      const Customer& customer = problem_.customers[stop.customer];
      if (exceeds(customer.release_time, trip.departure)) {
        audit_.report(ViolationCode::kTimeWindow, path.dot("departure"), "the trip leaves at ",
                      trip.departure, ", but the release_time of ", customer.id, " is ",
                      customer.release_time);
      }
      make_stop(stop, PlanPath(path, "stops", index));
    }
  }

  void make_stop(const Plan::Stop& stop, const PlanPath& path) {
    const Customer& customer = problem_.customers[stop.customer];
    if (!customer.vehicle_types.contains(route_.vehicle_type)) {
      audit_.report(ViolationCode::kAccess, path.dot("customer"), type_.id, " may not call at ",
                    customer.id);
    }
    const int visit = ++audit_.visits[stop.customer];
    if (visit > customer.max_visits) {
      audit_.report(ViolationCode::kVisits, path.text(), "this is visit ", visit, " to ",
                    customer.id, ", but its max_visits is ", customer.max_visits);
    }
    travel(customer.location, path);
    begin_service(customer, stop.service_start, path, "service_start");
    end_service(customer, total_quantity(stop.deliveries), stop.departure, path);
    dues_ += customer.visit_cost;
  }

  void travel(int to, const PlanPath& path) {
    const Network& network = problem_.networks[type_.network];
    const Distance length = network.distance(here_, to);
    const Time duration = network.duration(here_, to, type_.speed);
    if (std::isfinite(length) && std::isfinite(duration)) {
      distance_ += length;
      now_ += duration;
    } else {
      audit_.report(ViolationCode::kMissingLink, path.text(), type_.id, " has no link from ",
                    problem_.location_ids[here_], " to ", problem_.location_ids[to]);
      audit_.totals_known = false;
    }
    here_ = to;
  }

  void begin_service(const Site& site, Time begin, const PlanPath& path, const char* field) {
    if (exceeds(now_, begin)) {
      audit_.report(ViolationCode::kTiming, path.dot(field), "work at ", site.id, " starts at ",
                    begin, ", but the vehicle cannot be there before ", now_);
    }
    if (!is_open(site, begin)) {
      audit_.report(ViolationCode::kTimeWindow, path.dot(field), site.id, " is closed at ", begin,
                    "; ", nearest_window(site, begin));
    }
    now_ = begin;
  }

  void end_service(const Site& site, double quantity, Time departure, const PlanPath& path) {
    const Time pumping = site.time_per_unit == 0 ? 0 : site.time_per_unit * quantity;
    const Time done = now_ + site.service_time + pumping;
    if (exceeds(done, departure)) {
      audit_.report(ViolationCode::kTiming, path.dot("departure"), "the vehicle leaves ", site.id,
                    " at ", departure, ", but the work there lasts until ", done);
    }
    now_ = departure;
  }

  void check_limits() {
    const Time start = route_.start_time;
    const Time end = route_.end_time;
    if (exceeds(now_, end)) {
      audit_.report(ViolationCode::kTiming, path_.dot("end_time"), "the route ends at ", end,
                    ", but the vehicle cannot be done before ", now_);
    }
    if (exceeds(type_.shift.start, start)) {
      audit_.report(ViolationCode::kTimeWindow, path_.dot("start_time"), "the route starts at ",
                    start, ", but the shift of ", type_.id, " starts at ", type_.shift.start);
    }
    if (exceeds(end, type_.shift.end)) {
      audit_.report(ViolationCode::kTimeWindow, path_.dot("end_time"), "the route ends at ", end,
                    ", but the shift of ", type_.id, " ends at ", type_.shift.end);
    }
    if (exceeds(end - start, type_.max_duration + summing_error(end))) {
      audit_.report(ViolationCode::kRouteLimit, path_.dot("end_time"), "the route takes ",
                    end - start, ", but the max_duration of ", type_.id, " is ",
                    type_.max_duration);
    }
    if (exceeds(distance_, type_.max_distance)) {
      audit_.report(ViolationCode::kRouteLimit, path_.dot("distance"), "the route is ", distance_,
                    " long, but the max_distance of ", type_.id, " is ", type_.max_distance);
    }
  }

  const Plan::Route& route_;
  const PlanPath& path_;
  Audit& audit_;
  const Problem& problem_;
  const VehicleType& type_;
  int here_;
  Time now_;
  Distance distance_ = 0;
  Cost dues_ = 0;
};

}  // namespace

void check_travel(const Plan::Route& route, const PlanPath& path, Audit& audit) {
  TravelCheck(route, path, audit).run();
}

}  // namespace hpso::checker
