// The part of ScheduleEvaluator that times an irregular route call by call, and books its calls.
#include <cassert>
#include <utility>

#include "search/rules/schedule_evaluator.h"

namespace hpso::search {

TimeFigures ScheduleEvaluator::figures_of(const VehicleData& vehicle, const Timing& timing) {
  // Keeps sums finite for a route that cannot be timed at all.
  constexpr double kMostViolation = 1e6;
  const std::int64_t passes = scheduler_.passes() + booker_.passes();
  const std::int64_t rules = std::ssize(vehicle.type->break_rules);
  work_.spend((passes - std::exchange(charged_passes_, passes)) * (2 + rules));
  return {timing.duration, timing.end,
          std::min(timing.violation, kMostViolation * vehicle.typical_duration),
          timing.cost + calls_.empty_surcharge()};
}

void ScheduleEvaluator::time_irregular(Route& route, std::span<const Trip> trips) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  RouteSchedule& schedule = route.schedule;
  calls_.list(route, trips, nullptr, {}, route.cleaning.times);
  if (!calls_.needs_booking()) {
    cancel(route);
    schedule.figures_ = figures_of(
        vehicle, scheduler_.best(*vehicle.type, calls_.calls(), data_.problem.makespan_cost));
    return;
  }
  const std::uint64_t key = calls_.key();
  if (!schedule.booked_ || schedule.booked_->key != key ||
      schedule.booked_->figures.violation > 0) {
    cancel(route);
    const BookedTiming& timed =
        booker_.schedule(*vehicle.type, calls_.calls(), calls_.needs(), calendar_);
    TimeFigures figures = figures_of(vehicle, timed.timing);
    figures.cost -= timed.lost_production_change;
    schedule.booked_ =
        std::make_shared<BookedTimes>(BookedTimes{timed.booking, timed.times, figures, key});
    calendar_.book(timed.booking);
  }
  schedule.figures_ = schedule.booked_->figures;
}

void ScheduleEvaluator::cancel(Route& route) {
  if (route.schedule.booked_)
    calendar_.cancel(std::exchange(route.schedule.booked_, nullptr)->booking);
}

void ScheduleEvaluator::book_again(const Route& route) {
  if (route.schedule.booked_) calendar_.book(route.schedule.booked_->booking);
}

std::vector<std::shared_ptr<const BookedTimes>> ScheduleEvaluator::book_afresh(
    std::span<const Route> routes) {
  calendar_ = SiteCalendar(data_.problem);
  std::vector<std::shared_ptr<const BookedTimes>> kept;
  for (const Route& route : routes) {
    const std::shared_ptr<const BookedTimes>& booked = route.schedule.booked_;
    const bool is_kept = route.vehicle != kNone && booked && booked->figures.violation == 0 &&
                         calendar_.book_if_free(booked->booking);
    kept.push_back(is_kept ? booked : nullptr);
  }
  return kept;
}

TimeFigures ScheduleEvaluator::figures_with(const Route& route, std::span<const Trip> trips,
                                            const Placement& placement, const TimedDrop& drop,
                                            std::span<const Time> cleaning_times) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  if (!is_irregular(route, placement, drop) && cleaning_times.empty()) {
    return figures_of(vehicle, segment_with(route, trips, placement, drop));
  }
  calls_.list(route, trips, &placement, drop, cleaning_times);
  if (!calls_.needs_booking()) {
    return figures_of(vehicle,
                      scheduler_.best(*vehicle.type, calls_.calls(), data_.problem.makespan_cost));
  }
  const BookedTimes* booked = route.schedule.booked_.get();
  Cost lost = -lost_production_cost();
  if (booked != nullptr) calendar_.cancel(booked->booking);
  lost += lost_production_cost();
  TimeFigures figures = figures_of(
      vehicle, booker_.schedule(*vehicle.type, calls_.calls(), calls_.needs(), calendar_).timing);
  book_again(route);
  figures.cost += lost;
  return figures;
}

Time ScheduleEvaluator::service_start(const Route& route, std::span<const Trip> trips, int index,
                                      int position) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const Trip& trip = trips[route.trips[index]];
  if (route.schedule.is_irregular_) {
    calls_.list(route, trips, nullptr, {}, route.cleaning.times);
    const BookedTimes* booked = route.schedule.booked();
    const RouteTimes times =
        booked != nullptr && booked->key == calls_.key()
            ? booked->times
            : scheduler_.best_times(*vehicle.type, calls_.calls(), data_.problem.makespan_cost);
    if (!times.calls.empty())
      return times.calls[calls_.index_of(route, trips, index, position)].start;
  }
  const RouteSchedule::Joint& first = route.schedule.joints_.front();
  const Time start = first.before.then(first.travel, first.after).earliest;
  const TimeSegment until =
      until_departure(route, index, trip, 0, 0).then(0, trip.schedule.stops_[position].prefix);
  return TimeSegment{0, 0, start, start}.then(0, until).earliest_end() -
         visit_at(trip, position).duration;
}

}  // namespace hpso::search
