#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <span>
#include <vector>

#include "search/rules/call_list.h"
#include "search/solution/solution.h"
#include "search/util/memo.h"
#include "search/util/work_meter.h"

namespace hpso::search {

// Owns a route's time: windows, shifts, pumps, releases, breaks, due times, traffic, the time
// of cleaning, and the berths and production that it books. Segments answer in constant time, and
// exactly for a regular route. For an irregular one they give an estimate, and RouteScheduler the
// true figures. Each thread needs its own.
class ScheduleEvaluator {
 public:
  ScheduleEvaluator(const SearchData& data, WorkMeter& work);

  void update(Trip& trip) const;
  // Its trips are up to date, and so is its cleaning.
  void update(Route& route, std::span<const Trip> trips);
  // Makes it the schedule of a vehicle that is not used, so that a first trip can be timed in it.
  void prepare_unused(Route& route);

  // Frees what the route has booked.
  void cancel(Route& route);
  // Books what it had booked before a rollback, or before it was copied.
  void book_again(const Route& route);
  void cancel(const BookedTimes& booked);
  // Gives a route without a booking the valid times of `source`. Returns false if they are taken.
  bool book_like(Route& route, const Route& source);
  // Empties the calendar, and books each of these routes' valid times that the earlier ones leave
  // free. Returns those, or null, per route.
  std::vector<std::shared_ptr<const BookedTimes>> book_afresh(std::span<const Route> routes);
  [[nodiscard]] Cost lost_production_cost() const { return calendar_.lost_production_cost(); }
  // The share of its cost with which lost production counts in a step.
  [[nodiscard]] double loss_weight() const { return loss_weight_; }
  void set_loss_weight(double weight) { loss_weight_ = weight; }
  // What one more of a product saves if it comes out of a silo that runs over.
  [[nodiscard]] Cost saving_per_quantity(int product) const;
  // What a depot has to spare of a product for one more loading at that time.
  struct Supply {
    Quantity available = kUnlimitedQuantity;
    Quantity surplus = 0;  // would be lost later
    Cost saving = 0;       // per Quantity of that
  };
  [[nodiscard]] Supply supply_at(int depot, int product, Time time) const;
  // The last start of its trip's loading for a stop there that starts at `start`.
  [[nodiscard]] Time latest_loading(const Placement& placement, int customer, Time start) const;
  // The most that these goods can save that way.
  [[nodiscard]] Cost most_saving(int customer, const Goods& goods) const;

  // The figures of a route whose segments become `whole`.
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeFigures estimate(const Route& route,
                                                        const TimeSegment& whole) const {
    const RouteSchedule& schedule = route.schedule;
    const TimeFigures after = figures_of(data_.vehicles[route.vehicle], whole);
    if (!schedule.is_irregular_) return after;
    const auto moved = [&](double TimeFigures::*figure) {
      return schedule.figures_.*figure + (after.*figure - schedule.relaxed_.*figure);
    };
    return {moved(&TimeFigures::duration), moved(&TimeFigures::end),
            std::max(0.0, moved(&TimeFigures::violation)), moved(&TimeFigures::cost)};
  }

  // Whether estimates for this drop at this placement may be off, cleaning aside.
  [[nodiscard]] bool is_irregular(const Route& route, const Placement& placement,
                                  const TimedDrop& drop) const {
    return route.schedule.is_irregular_ ||
           (!placement.tops_up &&
            data_.customers[drop.customer].is_irregular_within(drop.window)) ||
           data_.depots[placement.depot].is_irregular;
  }

  // The route's segment with the drop at the placement.
  [[nodiscard]] TimeSegment segment_with(const Route& route, std::span<const Trip> trips,
                                         const Placement& placement, const TimedDrop& drop) const;
  // The true figures with the drop at the placement. `cleaning_times` are those after the change.
  // Their cost includes the weighted change in lost production.
  TimeFigures figures_with(const Route& route, std::span<const Trip> trips,
                           const Placement& placement, const TimedDrop& drop,
                           std::span<const Time> cleaning_times);
  // When a new stop there could start without making the route wait more or come late. It begins
  // with the earliest start, and is empty if even that is too late.
  struct StartRange {
    Time earliest = 0;
    Time latest_free = 0;
    Time latest = 0;  // if the route waits for it
  };
  [[nodiscard]] StartRange start_range(const Route& route, std::span<const Trip> trips,
                                       const Placement& placement, const TimedDrop& drop) const;

  // The route's segment with another route's trip before its trip `index`, loading at `depot`. The
  // legs between the trip's stops keep their present durations.
  [[nodiscard]] TimeSegment segment_with_trip(const Route& route, std::span<const Trip> trips,
                                              int index, const Trip& trip, int depot) const;
  // The segment of one route's trip up to `head_position`, and another's from `tail_position`,
  // within the first route. An estimate, because the loading stays as it is.
  [[nodiscard]] TimeSegment segment_with_tail(const Route& route, int index, const Trip& head,
                                              int head_position, const Trip& tail,
                                              int tail_position) const;

  // Travel and work without waiting, by the segments.
  [[nodiscard]] static Time busy_time(const Route& route) { return route.schedule.busy_; }
  [[nodiscard]] static Time idle_time(const Route& route) {
    return route.schedule.relaxed_.duration - route.schedule.busy_;
  }
  // From reaching a trip's first stop to leaving its last.
  [[nodiscard]] static Time inner_time(const Trip& trip) {
    return trip.schedule.stops_[1].suffix.duration;
  }
  // From the earliest that the route can leave for trip `index`, or for its end, to the latest that
  // it may arrive there.
  [[nodiscard]] static TimeWindow time_before_trip(const Route& route, int index) {
    const RouteSchedule::Joint& joint = route.schedule.joints_[index];
    return {joint.before.earliest_end(), joint.after.latest};
  }
  // About when a trip runs, if everything is as early as it can be.
  [[nodiscard]] static TimeWindow time_of_trip(const Route& route, int index, const Trip& trip);
  // The last start and the first end of a shift in which the route's stops could still be served.
  [[nodiscard]] static TimeWindow bounds_on_shift(const Route& route, std::span<const Trip> trips);
  // The first stop of a trip that comes too late by the segments, or kNone.
  [[nodiscard]] int first_late_position(const Route& route, int index, const Trip& trip) const;
  // When a stop starts in the route's best timing.
  Time service_start(const Route& route, std::span<const Trip> trips, int index, int position);

 private:
  friend class StopTimer;

  [[nodiscard]] static bool is_dear_to_time(const VehicleData& vehicle) {
    return vehicle.has_varying_legs || !vehicle.type->break_rules.empty();
  }

  // The two sides of a stop, and the stop itself.
  struct Surroundings {
    TimeSegment before;  // up to the arrival
    TimeSegment visit;
    TimeSegment after;  // from the departure
  };

  [[nodiscard]] static TimeFigures figures_of(const VehicleData& vehicle,
                                              const TimeSegment& whole) {
    // The shortest timing also ends first, so it has the least overtime of either kind.
    return {whole.duration, whole.earliest_end(),
            whole.warp + std::max(0.0, whole.duration - vehicle.max_duration),
            vehicle.type->cost_per_time * whole.duration +
                vehicle.type->overtime_cost(whole.earliest, whole.earliest + whole.duration)};
  }
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment loading(int depot, Quantity load,
                                                       Time release) const {
    const TimeSegment segment = data_.depots[depot].segment(load);
    return release <= 0 || depot == data_.on_board_depot
               ? segment
               : segment.then(0, {0, 0, release, kInfinity});
  }
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment visit_at(const Trip& trip, int position,
                                                        Quantity more = 0) const {
    const Stop& stop = trip.stops[position];
    const SiteTiming& timing = data_.customers[stop.customer].timing;
    return trip.windows.empty() ? timing.segment(stop.quantity + more)
                                : timing.segment(stop.quantity + more,
                                                 data_.bounds_of(trip.windows[position], stop.tie));
  }
  [[nodiscard]] TimeSegment whole_trip(const Trip& trip) const;
  // From the route's start to leaving the depot of its trip `index`, with this much more on board.
  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment until_departure(const Route& route, int index,
                                                               const Trip& trip, Quantity more,
                                                               Time release) const {
    const RouteSchedule::Joint& joint = route.schedule.joints_[index];
    return joint.before.then(joint.travel, loading(trip.depot, trip.load.total() + more,
                                                   std::max(release, trip.schedule.release_)));
  }
  [[nodiscard]] Surroundings surroundings(const Route& route, std::span<const Trip> trips,
                                          const Placement& placement, const TimedDrop& drop) const;
  // Of the listed calls.
  TimeFigures figures_of(const VehicleData& vehicle, const Timing& timing);
  TimeFigures unbooked_figures(const VehicleData& vehicle);
  // Of the listed calls, once `route` has cancelled its booking.
  const BookedTiming& booked_timing(const Route& route, std::uint64_t key);
  void time_irregular(Route& route, std::span<const Trip> trips);

  const SearchData& data_;
  WorkMeter& work_;
  // Per vehicle type, its start and its locked trips.
  std::vector<TimeSegment> beginnings_;
  std::vector<Time> busy_beginnings_;
  RouteScheduler scheduler_;
  BookingScheduler booker_;
  SiteCalendar calendar_;
  CallList calls_;
  Memo<Timing> unbooked_timings_;
  // The route that an insertion makes was mostly timed for its price just before.
  struct RecentTiming {
    std::uint64_t key = 0;
    std::int64_t calendar_changes = -1;
    const BookedTimes* replaced = nullptr;
    BookedTiming timed;
  };
  std::array<RecentTiming, 4> recent_timings_;
  std::size_t next_recent_ = 0;
  std::uint64_t timed_key_ = 0;  // of the calls that `times_` are the best of
  RouteTimes times_;
  std::int64_t calendar_changes_ = 0;
  std::int64_t charged_passes_ = 0;
  double loss_weight_ = 0;
};

}  // namespace hpso::search
