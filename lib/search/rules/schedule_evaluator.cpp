// The part of ScheduleEvaluator that works with segments.
#include "search/rules/schedule_evaluator.h"

#include <cassert>

namespace hpso::search {
namespace {

TimeSegment segment_of(const Call& call) {
  TimeWindow window = call.bounds;
  if (call.site != nullptr && !call.site->windows.empty()) {
    const Time close =
        call.site->windows.back().end - (call.site->finish_in_window ? call.handling : 0);
    window = {std::max(window.start, call.site->windows.front().start),
              std::min(window.end, close)};
  }
  // Locked trips have passed the final timetable, which is more forgiving than the search.
  return TimeSegment::call(window.start, window.end + rounding_allowance(window.end) / 2,
                           call.handling);
}

}  // namespace

ScheduleEvaluator::ScheduleEvaluator(const SearchData& data, WorkMeter& work)
    : data_(data),
      work_(work),
      booker_(data.problem),
      calendar_(data.problem),
      calls_(data),
      unbooked_timings_(std::ranges::any_of(data.vehicles, is_dear_to_time) ? 12 : 0) {
  for (const VehicleData& vehicle : data.vehicles) {
    const TimeWindow& shift = vehicle.type->shift;
    TimeSegment segment{
        0, 0, shift.start,
        vehicle.type->under_way ? shift.start : std::max(shift.start, vehicle.shift_end)};
    Time busy = 0;
    for (const Call& call : vehicle.locked.calls) {
      const Time travel = call.traffic ? call.traffic.least_duration() : call.travel;
      segment = segment.then(travel, segment_of(call));
      busy += travel + call.handling;
    }
    beginnings_.push_back(segment);
    busy_beginnings_.push_back(busy);
  }
}

void ScheduleEvaluator::update(Trip& trip) const {
  trip.has_stale_times = false;
  const VehicleData& vehicle = data_.vehicles[trip.vehicle];
  if (!vehicle.timed) return;
  TripSchedule& schedule = trip.schedule;
  const int size = trip.size();
  schedule.stops_.resize(trip.stops.size());
  TripSchedule::StopSegments* const segments = schedule.stops_.data();
  const Stop* const stops = trip.stops.data();
  TimeSegment prefix;
  Time busy = 0;
  Time release = -kInfinity;
  bool is_irregular = data_.depots[trip.depot].is_irregular;
  segments[0].prefix = {};
  // Until the backward pass, a suffix holds the visit alone.
  for (int position = 1; position <= size; ++position) {
    const CustomerData& customer = data_.customers[stops[position].customer];
    const Time travel =
        vehicle.duration(stops[position - 1].place, stops[position].place, stops[position - 1].leg);
    const TimeSegment visit = visit_at(trip, position);
    segments[position] = {prefix = prefix.then(travel, visit), visit, travel};
    busy += travel + visit.duration;
    release = std::max(release, customer.release);
    is_irregular |=
        customer.timing.is_irregular && customer.is_irregular_within(trip.window_at(position));
  }
  segments[size + 1] = {};
  for (int position = size - 1; position > 0; --position) {
    const TripSchedule::StopSegments& next = segments[position + 1];
    segments[position].suffix = segments[position].suffix.then(next.travel, next.suffix);
  }
  schedule.busy_ = busy;
  schedule.release_ = release;
  schedule.is_irregular_ = is_irregular;
}

TimeSegment ScheduleEvaluator::whole_trip(const Trip& trip) const {
  return loading(trip.depot, trip.load.total(), trip.schedule.release_)
      .then(0, trip.schedule.stops_[trip.size()].prefix);
}

void ScheduleEvaluator::update(Route& route, std::span<const Trip> trips) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  RouteSchedule& schedule = route.schedule;
  if (!vehicle.timed) {
    assert(!schedule.booked_);
    schedule.figures_ = {};
    return;
  }
  const int count = static_cast<int>(route.trips.size());
  schedule.joints_.resize(count + 1);
  RouteSchedule::Joint* const joints = schedule.joints_.data();
  schedule.busy_ = busy_beginnings_[route.vehicle];
  schedule.is_irregular_ = vehicle.is_irregular || !route.cleaning.times.empty();
  joints[0].before = beginnings_[route.vehicle];
  const Junction first = junction_of(vehicle, route, trips, 0);
  joints[0].travel = first.is_driven ? vehicle.duration(first.from, first.to) : 0;
  // Until the backward pass, a joint's `after` holds its trip alone.
  for (int index = 0; index < count; ++index) {
    const Trip& trip = trips[route.trips[index]];
    assert(!trip.has_stale_times);
    RouteSchedule::Joint& joint = joints[index];
    const Stop* const last = &trip.stops[trip.size()];
    joint.after = whole_trip(trip);
    joints[index + 1].before = joint.before.then(joint.travel, joint.after);
    joints[index + 1].travel = vehicle.duration(last->place, last[1].place, last->leg);
    schedule.busy_ +=
        joint.travel + trip.schedule.busy_ + data_.depots[trip.depot].work(trip.load.total());
    schedule.is_irregular_ |= trip.schedule.is_irregular_;
  }
  RouteSchedule::Joint& last = joints[count];
  last.after = {0, 0, -kInfinity, vehicle.shift_end};
  for (int index = count - 1; index >= 0; --index) {
    joints[index].after =
        joints[index].after.then(joints[index + 1].travel, joints[index + 1].after);
  }
  schedule.busy_ += last.travel;
  schedule.figures_ = schedule.relaxed_ =
      figures_of(vehicle, last.before.then(last.travel, last.after));
  if (count == 0 && vehicle.may_go_home_late()) {
    schedule.figures_ = figures_of(vehicle, last.before.then(last.travel));
    schedule.figures_.violation = 0;
    schedule.relaxed_ = schedule.figures_;
  }
  if (schedule.is_irregular_) {
    time_irregular(route, trips);
  } else {
    cancel(route);
  }
}

void ScheduleEvaluator::prepare_unused(Route& route) {
  assert(route.trips.empty());
  update(route, {});
  cancel(route);
  route.schedule.figures_ = route.schedule.relaxed_ = {};
}

ScheduleEvaluator::Surroundings ScheduleEvaluator::surroundings(const Route& route,
                                                                std::span<const Trip> trips,
                                                                const Placement& placement,
                                                                const TimedDrop& drop) const {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const CustomerData& customer = data_.customers[drop.customer];
  const int place = customer.timing.place;
  const RouteSchedule::Joint* const joint = &route.schedule.joints_[placement.index];
  if (placement.opens_trip()) {
    const Junction junction = junction_of(vehicle, route, trips, placement.index);
    const int origin = data_.place_of(placement.depot, vehicle);
    const TimeSegment loaded =
        joint->before.then(placement.trip->loads() ? vehicle.duration(junction.from, origin) : 0,
                           loading(placement.depot, drop.quantity, customer.release));
    return {loaded.then(vehicle.duration(origin, place)),
            customer.timing.segment(drop.quantity, drop.window),
            joint->after.after(vehicle.duration(place, junction.to))};
  }
  const Trip& trip = *placement.trip;
  const int next = placement.position + (placement.tops_up ? 1 : 0);
  const TimeSegment before =
      until_departure(route, placement.index, trip, drop.quantity, customer.release)
          .then(0, trip.schedule.stops_[placement.position - 1].prefix);
  const TimeSegment after =
      next > trip.size() ? joint[1].after
                         : trip.schedule.stops_[next].suffix.then(joint[1].travel, joint[1].after);
  return {before.then(vehicle.duration(trip.stops[placement.position - 1].place, place)),
          placement.tops_up ? visit_at(trip, placement.position, drop.quantity)
                            : customer.timing.segment(drop.quantity, drop.window),
          after.after(vehicle.duration(place, trip.stops[next].place))};
}

TimeSegment ScheduleEvaluator::segment_with(const Route& route, std::span<const Trip> trips,
                                            const Placement& placement,
                                            const TimedDrop& drop) const {
  const auto [before, visit, after] = surroundings(route, trips, placement, drop);
  return before.then(0, visit).then(0, after);
}

ScheduleEvaluator::StartRange ScheduleEvaluator::start_range(const Route& route,
                                                             std::span<const Trip> trips,
                                                             const Placement& placement,
                                                             const TimedDrop& drop) const {
  const auto [before, visit, after] = surroundings(route, trips, placement, drop);
  const Time earliest = std::max(before.earliest_end(), visit.earliest);
  const Time latest = std::min(visit.latest, after.latest - visit.duration);
  const Time unhurried = std::max({earliest, before.latest_end(), after.earliest - visit.duration});
  return {earliest, std::min(latest, unhurried), latest};
}

TimeSegment ScheduleEvaluator::segment_with_trip(const Route& route, std::span<const Trip> trips,
                                                 int index, const Trip& trip, int depot) const {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const RouteSchedule::Joint& joint = route.schedule.joints_[index];
  const Junction junction = junction_of(vehicle, route, trips, index);
  const int origin = data_.depots[depot].place;
  return joint.before
      .then(vehicle.duration(junction.from, origin),
            loading(depot, trip.load.total(), trip.schedule.release_))
      .then(vehicle.duration(origin, trip.stops[1].place), trip.schedule.stops_[1].suffix)
      .then(vehicle.duration(trip.stops[trip.size()].place, junction.to), joint.after);
}

TimeSegment ScheduleEvaluator::segment_with_tail(const Route& route, int index, const Trip& head,
                                                 int head_position, const Trip& tail,
                                                 int tail_position) const {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  TimeSegment segment =
      until_departure(route, index, head, 0, 0).then(0, head.schedule.stops_[head_position].prefix);
  int here = head.stops[head_position].place;
  if (tail_position <= tail.size()) {
    segment = segment.then(vehicle.duration(here, tail.stops[tail_position].place),
                           tail.schedule.stops_[tail_position].suffix);
    here = tail.stops[tail.size()].place;
  }
  return segment.then(vehicle.duration(here, head.stops.back().place),
                      route.schedule.joints_[index + 1].after);
}

TimeWindow ScheduleEvaluator::time_of_trip(const Route& route, int index, const Trip& trip) {
  const Time end = route.schedule.joints_[index + 1].before.earliest_end();
  return {end - trip.schedule.busy_, end};
}

TimeWindow ScheduleEvaluator::bounds_on_shift(const Route& route, std::span<const Trip> trips) {
  const Trip& first = trips[route.trips.front()];
  const Trip& last = trips[route.trips.back()];
  return {first.schedule.stops_[1].suffix.latest, last.schedule.stops_[1].suffix.earliest_end()};
}

int ScheduleEvaluator::first_late_position(const Route& route, int index, const Trip& trip) const {
  const TimeSegment head = until_departure(route, index, trip, 0, 0);
  for (int position = 1; position <= trip.size(); ++position) {
    if (head.then(0, trip.schedule.stops_[position].prefix).warp > 0) return position;
  }
  return kNone;
}

}  // namespace hpso::search
