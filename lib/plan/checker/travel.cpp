#include "plan/checker/audit.h"
#include "plan/checker/driver_log.h"

namespace hpso::checker {
namespace {

using Windows = std::vector<TimeWindow>;

// Of the windows that are open at `time`, the one that closes last. Null if there is none.
const TimeWindow* open_window(const Windows& windows, Time time) {
  const auto next = std::partition_point(
      windows.begin(), windows.end(), [&](const TimeWindow& w) { return !exceeds(w.start, time); });
  return next == windows.begin() || exceeds(time, (next - 1)->end) ? nullptr : &*(next - 1);
}

// Names the window that opens next, or else the last one.
std::string nearest_window(const Windows& windows, Time time, const UnitText& text) {
  const auto next = std::ranges::upper_bound(windows, time, {}, &TimeWindow::start);
  if (next == windows.end()) return "its last window ends at " + text.time((next - 1)->end);
  return "its next window starts at " + text.time(next->start);
}

Time time_to_nearest_window(const Windows& windows, Time time) {
  const auto next = std::ranges::upper_bound(windows, time, {}, &TimeWindow::start);
  return std::min(next == windows.end() ? kInfinity : next->start - time,
                  next == windows.begin() ? kInfinity : time - (next - 1)->end);
}

Time work_at(const Site& site, const std::vector<Plan::Load>& loads) {
  double total = 0;
  for (const Plan::Load& load : loads) total += load.quantity;
  return site.service_time + (site.time_per_unit == 0 ? 0 : site.time_per_unit * total);
}

// Follows one vehicle from its start to its end.
class TravelCheck {
 public:
  TravelCheck(const Plan::Route& route, const Path& path, Audit& audit)
      : route_(route),
        path_(path),
        audit_(audit),
        text_(audit.text),
        problem_(audit.problem),
        type_(problem_.vehicle_types[route.vehicle_type]),
        log_(route, path, audit),
        here_(type_.start_location),
        now_(route.start_time) {}

  void run(const std::vector<Time>& cleaning) {
    for (int index = 0; index < std::ssize(route_.trips); ++index) {
      const Plan::Trip& trip = route_.trips[index];
      const Path path = path_.field("trips", index);
      if (trip.depot != kNone) load(trip, cleaning[index], path);
      for (int stop = 0; stop < std::ssize(trip.stops); ++stop) {
        if (trip.depot != kNone) check_release(trip, trip.stops[stop], path);
        make_stop(trip.stops[stop], path.field("stops", stop));
      }
    }
    if (type_.end_location != kNone) travel(type_.end_location, false, path_);
    check_shift();
    if (!route_.trips.empty()) check_limits();
    log_.check_rules(type_);
    audit_.verdict.distance += distance_;
    audit_.verdict.cost +=
        type_.fixed_cost + type_.cost_per_time * (route_.end_time - route_.start_time) + charges_;
    for (const Overtime& tier : type_.overtime) {
      const Time since = std::max(route_.start_time + tier.after_duration, tier.after_time);
      audit_.verdict.cost += tier.cost * std::max(0.0, route_.end_time - since);
    }
  }

 private:
  void load(const Plan::Trip& trip, Time cleaning, const Path& path) {
    const Depot& depot = problem_.depots[trip.depot];
    if (std::count(type_.load_depots.begin(), type_.load_depots.end(), trip.depot) == 0) {
      audit_.report(ViolationCode::kAccess, path.field("depot"), audit_.vehicle,
                    " may not load at ", audit_.name(depot));
    }
    travel(depot.location, false, path);
    serve(depot, trip.load_start, work_at(depot, trip.loads) + cleaning, path.field("load_start"));
    leave(depot, trip.departure, path.field("departure"));
    take_berth(trip.load_start, path.field("load_start"));
    charges_ += type_.cost_per_trip;
  }

  void check_release(const Plan::Trip& trip, const Plan::Stop& stop, const Path& path) {
    const Customer& customer = problem_.customers[stop.customer];
    if (!exceeds(customer.release_time, trip.departure)) return;
    audit_
        .report(ViolationCode::kTimeWindow, path.field("departure"), "the trip leaves at ",
                text_.time(trip.departure), ", but the release_time of ", audit_.name(customer),
                " is ", text_.time(customer.release_time))
        .excess = customer.release_time - trip.departure;
  }

  void make_stop(const Plan::Stop& stop, const Path& path) {
    const Customer& customer = problem_.customers[stop.customer];
    const auto is_this_vehicle = [&](int name) {
      return problem_.vehicle_names[name] == audit_.vehicle;
    };
    const std::vector<int>& names = customer.vehicles.only;
    if (!customer.vehicle_types.contains(route_.vehicle_type) ||
        (!names.empty() && std::ranges::none_of(names, is_this_vehicle))) {
      audit_.report(ViolationCode::kAccess, path.field("customer"), audit_.vehicle,
                    " may not call at ", audit_.name(customer));
    }
    const int visit = ++audit_.visit_counts[stop.customer];
    if (visit > customer.max_visits) {
      audit_
          .report(ViolationCode::kVisits, path, "this is visit ", visit, " to ",
                  audit_.name(customer), ", but its max_visits is ", customer.max_visits)
          .excess = visit - customer.max_visits;
    }
    if (customer.min_time_between_visits > 0 || customer.all_or_nothing ||
        std::ranges::binary_search(problem_.baseline.promises, stop.customer, {},
                                   &Promise::customer)) {
      audit_.visits[stop.customer].push_back(
          {stop.service_start, path.text(), 0, 0, audit_.vehicle});
    }
    travel(customer.location, true, path);
    serve(customer, stop.service_start, work_at(customer, stop.deliveries),
          path.field("service_start"));
    leave(customer, stop.departure, path.field("departure"));
    take_berth(stop.service_start, path.field("service_start"));
    charges_ += customer.visit_cost +
                customer.lateness_cost * std::max(0.0, stop.service_start - customer.due_time);
  }

  void travel(int to, bool is_laden, const Path& path) {
    const Network& network = problem_.networks[type_.network];
    const Distance length = network.distance(here_, to);
    const double speed = is_laden ? type_.speed : type_.empty_speed.value_or(type_.speed);
    const Access access = to == here_ || problem_.access.empty() ? Access{} : problem_.access[to];
    if (to != here_) check_departure_window();
    if (std::isfinite(length) && std::isfinite(network.duration(here_, to, speed))) {
      const Cost rate = type_.cost_per_distance;
      distance_ += length;
      charges_ +=
          access.cost + length * (is_laden ? rate : type_.empty_cost_per_distance.value_or(rate));
      now_ = log_.drive(now_, {network, here_, to, speed, access.time});
    } else {
      audit_.report(ViolationCode::kMissingLink, path, audit_.vehicle, " has no link from ",
                    problem_.location_ids[here_], " to ", problem_.location_ids[to]);
      audit_.totals_known = false;
    }
    here_ = to;
  }

  void serve(const Site& site, Time begin, Time work, const Path& path) {
    if (exceeds(now_, begin)) {
      audit_
          .report(ViolationCode::kTiming, path, "work at ", audit_.name(site), " starts at ",
                  text_.time(begin), ", but the vehicle cannot be there before ", text_.time(now_))
          .excess = now_ - begin;
    }
    now_ = begin + work;
    log_.work(site, begin, now_);
    if (site.windows.empty()) return;
    const TimeWindow* window = open_window(site.windows, begin);
    if (window == nullptr) {
      audit_
          .report(ViolationCode::kTimeWindow, path, audit_.name(site), " is closed at ",
                  text_.time(begin), "; ", nearest_window(site.windows, begin, text_))
          .excess = time_to_nearest_window(site.windows, begin);
    } else if (site.finish_in_window && exceeds(now_, window->end)) {
      audit_
          .report(ViolationCode::kTimeWindow, path, "work at ", audit_.name(site), " lasts until ",
                  text_.time(now_), ", but must finish in its window, by ", text_.time(window->end))
          .excess = now_ - window->end;
    }
  }

  void leave(const Site& site, Time departure, const Path& path) {
    if (exceeds(now_, departure)) {
      audit_
          .report(ViolationCode::kTiming, path, "the vehicle leaves ", audit_.name(site), " at ",
                  text_.time(departure), ", but the work there lasts until ", text_.time(now_))
          .excess = now_ - departure;
    }
    now_ = departure;
    last_site_ = &site;
    if (!problem_.location_rules.empty()) departure_path_ = path.text();
  }

  void take_berth(Time begin, const Path& path) {
    if (problem_.limits_berths(here_)) audit_.stays[here_].push_back({begin, path.text(), 0, now_});
  }

  void check_departure_window() {
    if (last_site_ == nullptr || problem_.location_rules.empty()) return;
    const Windows& windows = problem_.location_rules[here_].departure_windows;
    if (windows.empty() || open_window(windows, now_) != nullptr) return;
    audit_
        .report(ViolationCode::kTimeWindow, Path(departure_path_), "no vehicle may leave ",
                audit_.name(*last_site_), " at ", text_.time(now_), "; ",
                nearest_window(windows, now_, text_))
        .excess = time_to_nearest_window(windows, now_);
  }

  void check_shift() {
    const Time start = route_.start_time;
    const Time end = route_.end_time;
    if (exceeds(now_, end)) {
      audit_
          .report(ViolationCode::kTiming, path_.field("end_time"), "the route ends at ",
                  text_.time(end), ", but the vehicle cannot be done before ", text_.time(now_))
          .excess = now_ - end;
    }
    if (exceeds(type_.shift.start, start)) {
      audit_
          .report(ViolationCode::kTimeWindow, path_.field("start_time"), "the route starts at ",
                  text_.time(start), ", but the shift of ", audit_.vehicle, " starts at ",
                  text_.time(type_.shift.start))
          .excess = type_.shift.start - start;
    } else if (type_.under_way && differs(start, type_.shift.start)) {
      audit_
          .report(ViolationCode::kTimeWindow, path_.field("start_time"), "the route starts at ",
                  text_.time(start), ", but ", audit_.vehicle, " is under way from ",
                  text_.time(type_.shift.start))
          .excess = start - type_.shift.start;
    }
    if (!route_.trips.empty() && exceeds(end, type_.shift.end)) {
      audit_
          .report(ViolationCode::kTimeWindow, path_.field("end_time"), "the route ends at ",
                  text_.time(end), ", but the shift of ", audit_.vehicle, " ends at ",
                  text_.time(type_.shift.end))
          .excess = end - type_.shift.end;
    }
  }

  void check_limits() {
    const Time duration = route_.end_time - route_.start_time;
    if (exceeds(duration, type_.max_duration + summing_error(route_.end_time))) {
      audit_
          .report(ViolationCode::kRouteLimit, path_.field("end_time"), "the route takes ",
                  text_.duration(duration), ", but the max_duration of ", audit_.vehicle, " is ",
                  text_.duration(type_.max_duration))
          .excess = duration - type_.max_duration;
    }
    if (exceeds(distance_, type_.max_distance)) {
      audit_
          .report(ViolationCode::kRouteLimit, path_.field("distance"), "the route is ",
                  text_.distance(distance_), " long, but the max_distance of ", audit_.vehicle,
                  " is ", text_.distance(type_.max_distance))
          .excess = distance_ - type_.max_distance;
    }
  }

  const Plan::Route& route_;
  const Path& path_;
  Audit& audit_;
  const UnitText& text_;
  const Problem& problem_;
  const VehicleType& type_;
  DriverLog log_;
  int here_;
  Time now_;
  Distance distance_ = 0;
  Cost charges_ = 0;  // for distance, trips, visits, access and lateness
  const Site* last_site_ = nullptr;
  std::string departure_path_;  // from that site
};

}  // namespace

void check_travel(const Plan::Route& route, const std::vector<Time>& cleaning, const Path& path,
                  Audit& audit) {
  TravelCheck(route, path, audit).run(cleaning);
}

}  // namespace hpso::checker
