// The part of ScheduleEvaluator that times an irregular route call by call.
#include <cassert>
#include <utility>

#include "search/rules/schedule_evaluator.h"

namespace hpso::search {

// With a placement, the drop goes into this trip.
void ScheduleEvaluator::add_trip_calls(const VehicleData& vehicle, const Trip& trip, int depot,
                                       Time cleaning, const Placement* placement,
                                       const TimedDrop& drop, int& here) {
  const Problem& problem = data_.problem;
  const auto travel_to = [&](int place) {
    return vehicle.duration(std::exchange(here, place), place);
  };
  const auto add_stop = [&](const TimedDrop& stop, Time travel) {
    const Customer& customer = problem.customers[stop.customer];
    Call& call = calls_.emplace_back();
    call = {travel, &customer, customer.handling_time(stop.quantity), stop.window};
    call.charge_for(customer, stop.holding_rate);
  };
  if (depot != kNone) {
    const Quantity load = trip.load.total + (placement == nullptr ? 0 : drop.quantity);
    const Time release =
        std::max(trip.schedule.release_,
                 placement == nullptr ? -kInfinity : data_.customers[drop.customer].release);
    const Depot& site = problem.depots[depot];
    calls_.push_back(
        {travel_to(data_.depots[depot].place), &site, site.handling_time(load) + cleaning});
    if (release > vehicle.type->shift.start) calls_.push_back(Call::release_at(release));
  }
  for (int position = 1; position <= trip.size() + 1; ++position) {
    const bool is_here = placement != nullptr && placement->position == position;
    const bool follows_new_stop = is_here && !placement->tops_up;
    if (follows_new_stop) add_stop(drop, travel_to(data_.customers[drop.customer].timing.place));
    if (position > trip.size()) break;
    const Stop& stop = trip.stops[position];
    TimedDrop present{stop.customer, stop.quantity, trip.bounds_at(data_, position),
                      holding_rate_of(data_, stop.customer, trip.amounts_at(position))};
    if (is_here && placement->tops_up) {
      present.quantity += drop.quantity;
      present.holding_rate += drop.holding_rate;
    }
    add_stop(present,
             follows_new_stop ? travel_to(stop.place) : trip.schedule.stops_[position].travel);
    here = stop.place;
  }
}

void ScheduleEvaluator::list_calls(const Route& route, std::span<const Trip> trips,
                                   const Placement* placement, const TimedDrop& drop,
                                   std::span<const Time> cleaning_times) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  calls_.assign(vehicle.locked.calls.begin(), vehicle.locked.calls.end());
  int here = vehicle.start;
  auto cleaning = cleaning_times.begin();
  const auto next_cleaning = [&] { return cleaning_times.empty() ? 0 : *cleaning++; };
  for (int index = 0; index <= std::ssize(route.trips); ++index) {
    if (placement != nullptr && placement->index == index) {
      add_trip_calls(vehicle, *placement->trip, placement->depot, next_cleaning(), placement, drop,
                     here);
      if (!placement->opens_trip()) continue;
    }
    if (index == std::ssize(route.trips)) break;
    const Trip& trip = trips[route.trips[index]];
    add_trip_calls(vehicle, trip, trip.depot, next_cleaning(), nullptr, drop, here);
  }
  assert(cleaning == cleaning_times.end());
  calls_.push_back(Call::end_of(*vehicle.type, vehicle.duration(here, vehicle.end)));
  work_.spend(std::ssize(calls_) * (2 + 10 * std::ssize(vehicle.type->break_rules) *
                                            std::ssize(vehicle.type->break_rules)));
}

TimeFigures ScheduleEvaluator::figures_of_calls(const VehicleData& vehicle) {
  // Keeps sums finite for a route that cannot be timed at all.
  constexpr double kMostViolation = 1e6;
  const Timing timing = scheduler_.best(*vehicle.type, calls_, data_.problem.makespan_cost);
  return {timing.duration, timing.end,
          std::min(timing.violation, kMostViolation * vehicle.typical_duration), timing.cost};
}

TimeFigures ScheduleEvaluator::figures_with(const Route& route, std::span<const Trip> trips,
                                            const Placement& placement, const TimedDrop& drop,
                                            std::span<const Time> cleaning_times) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  if (!is_irregular(route, placement, drop) && cleaning_times.empty()) {
    return figures_of(vehicle, segment_with(route, trips, placement, drop));
  }
  list_calls(route, trips, &placement, drop, cleaning_times);
  return figures_of_calls(vehicle);
}

Time ScheduleEvaluator::service_start(const Route& route, std::span<const Trip> trips, int index,
                                      int position) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const Trip& trip = trips[route.trips[index]];
  if (route.schedule.is_irregular_) {
    list_calls(route, trips, nullptr, {}, route.cleaning.times);
    const RouteTimes times =
        scheduler_.best_times(*vehicle.type, calls_, data_.problem.makespan_cost);
    std::size_t call = vehicle.locked.calls.size();
    for (int before = 0; before <= index; ++before) {
      const Trip& made = trips[route.trips[before]];
      if (made.depot != kNone) call += made.schedule.release_ > vehicle.type->shift.start ? 2 : 1;
      call += before < index ? made.size() : position - 1;
    }
    if (!times.calls.empty()) return times.calls[call].start;
  }
  const RouteSchedule::Joint& first = route.schedule.joints_.front();
  const Time start = first.before.then(first.travel, first.after).earliest;
  const TimeSegment until =
      until_departure(route, index, trip, 0, 0).then(0, trip.schedule.stops_[position].prefix);
  return TimeSegment{0, 0, start, start}.then(0, until).earliest_end() -
         visit_at(trip, position).duration;
}

}  // namespace hpso::search
