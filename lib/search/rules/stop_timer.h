#pragma once

#include "search/rules/schedule_evaluator.h"

namespace hpso::search {

// Times one new stop at each position of one trip. It does once what the positions have in common.
class StopTimer {
 public:
  StopTimer(const ScheduleEvaluator& schedules, const Route& route, int index, const Trip& trip,
            const TimedDrop& drop)
      : stops_(trip.schedule.stops_.data()), size_(trip.size()) {
    const CustomerData& customer = schedules.data_.customers[drop.customer];
    const RouteSchedule::Joint& next = route.schedule.joints_[index + 1];
    visit_ = trip.windows.empty() ? customer.timing.segment(drop.quantity)
                                  : customer.timing.segment(drop.quantity, drop.window);
    head_ = schedules.until_departure(route, index, trip, drop.quantity, customer.release);
    after_trip_ = &next.after;
    tail_ = next.after.after(next.travel);
  }

  // No position has less warp, unless a detour is quicker than the direct way.
  [[nodiscard]] Time least_warp() const {
    return std::max(
        {0.0, head_.earliest_end() - visit_.latest, visit_.earliest_end() - after_trip_->latest});
  }
  // A stop at this position, or at any later one, has at least this much warp.
  [[nodiscard]] Time lateness_from(int position) const {
    return stops_[position - 1].prefix.earliest_end() - visit_.latest;
  }
  // A stop at this position gives the trip's later stops at least this much warp.
  [[nodiscard]] Time lateness_after(int position) const {
    return visit_.earliest_end() - stops_[position].suffix.latest;
  }

  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment route_with_stop(int position, Time travel_in,
                                                               Time travel_out) const {
    const TimeSegment before = head_.then(0, stops_[position - 1].prefix).then(travel_in, visit_);
    return before.then(travel_out,
                       position > size_ ? *after_trip_ : stops_[position].suffix.then(0, tail_));
  }

 private:
  const TripSchedule::StopSegments* stops_;
  int size_;
  TimeSegment visit_;
  TimeSegment head_;  // from the route's start to leaving the depot
  TimeSegment tail_;  // from leaving the trip's last stop to the route's end
  const TimeSegment* after_trip_;
};

}  // namespace hpso::search
