// The part of ScheduleEvaluator that times an irregular route call by call, and books its calls.
#include <cassert>
#include <tuple>
#include <utility>

#include "model/limits.h"
#include "search/rules/schedule_evaluator.h"

namespace hpso::search {
namespace {

bool keeps_its_times(const BookedTimes* booked, std::uint64_t key) {
  return booked != nullptr && booked->key == key && booked->figures.violation == 0;
}

}  // namespace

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

TimeFigures ScheduleEvaluator::unbooked_figures(const VehicleData& vehicle) {
  const auto best = [&] {
    return scheduler_.best(*vehicle.type, calls_.calls(), data_.problem.makespan_cost);
  };
  if (!is_dear_to_time(vehicle)) return figures_of(vehicle, best());
  work_.spend(std::ssize(calls_.calls()));
  return figures_of(vehicle,
                    unbooked_timings_.get(calls_.key(), [&](Timing& timing) { timing = best(); }));
}

const BookedTiming& ScheduleEvaluator::booked_timing(const Route& route, std::uint64_t key) {
  const BookedTimes* replaced = route.schedule.booked();
  for (const RecentTiming& recent : recent_timings_) {
    if (recent.key == key && recent.calendar_changes == calendar_changes_ &&
        recent.replaced == replaced)
      return recent.timed;
  }
  RecentTiming& recent = recent_timings_[next_recent_++ % recent_timings_.size()];
  recent.timed = booker_.schedule(*data_.vehicles[route.vehicle].type, calls_.calls(),
                                  calls_.needs(), calendar_);
  std::tie(recent.key, recent.calendar_changes, recent.replaced) =
      std::tie(key, calendar_changes_, replaced);
  return recent.timed;
}

void ScheduleEvaluator::time_irregular(Route& route, std::span<const Trip> trips) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  RouteSchedule& schedule = route.schedule;
  calls_.list(route, trips, nullptr, {}, route.cleaning.times);
  if (!calls_.needs_booking()) {
    cancel(route);
    schedule.figures_ = unbooked_figures(vehicle);
    return;
  }
  const std::uint64_t key = calls_.key();
  if (!keeps_its_times(schedule.booked(), key)) {
    if (schedule.booked_) calendar_.cancel(schedule.booked_->booking);
    const BookedTiming& timed = booked_timing(route, key);
    TimeFigures figures = figures_of(vehicle, timed.timing);
    figures.cost -= timed.lost_production_change;
    schedule.booked_ =
        std::make_shared<BookedTimes>(BookedTimes{timed.booking, timed.times, figures, key});
    book_again(route);
  }
  schedule.figures_ = schedule.booked_->figures;
}

void ScheduleEvaluator::cancel(const BookedTimes& booked) {
  calendar_.cancel(booked.booking);
  ++calendar_changes_;
}

void ScheduleEvaluator::cancel(Route& route) {
  if (route.schedule.booked_) cancel(*std::exchange(route.schedule.booked_, nullptr));
}

void ScheduleEvaluator::book_again(const Route& route) {
  if (!route.schedule.booked_) return;
  calendar_.book(route.schedule.booked_->booking);
  ++calendar_changes_;
}

bool ScheduleEvaluator::book_like(Route& route, const Route& source) {
  assert(!route.schedule.booked_);
  const std::shared_ptr<const BookedTimes>& booked = source.schedule.booked_;
  if (!booked || booked->figures.violation > 0) return true;
  if (!calendar_.book_if_free(booked->booking)) return false;
  route.schedule.booked_ = booked;
  ++calendar_changes_;
  return true;
}

std::vector<std::shared_ptr<const BookedTimes>> ScheduleEvaluator::book_afresh(
    std::span<const Route> routes) {
  calendar_ = SiteCalendar(data_.problem);
  ++calendar_changes_;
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
  if (!calls_.needs_booking()) return unbooked_figures(vehicle);
  const BookedTimes* booked = route.schedule.booked_.get();
  const std::uint64_t key = calls_.key();
  if (keeps_its_times(booked, key)) return booked->figures;
  Cost lost = -lost_production_cost();
  if (booked != nullptr) calendar_.cancel(booked->booking);
  lost += lost_production_cost();
  const BookedTiming& timed = booked_timing(route, key);
  TimeFigures figures = figures_of(vehicle, timed.timing);
  if (booked != nullptr) calendar_.book(booked->booking);
  figures.cost +=
      loss_weight_ * (lost + timed.lost_production_change) - timed.lost_production_change;
  return figures;
}

Cost ScheduleEvaluator::saving_per_quantity(int product) const {
  Cost price = 0;
  for (int index = 0; index < std::ssize(data_.problem.silos); ++index) {
    const Silo& silo = data_.problem.silos[index];
    if (silo.product == product && silo.lost_production_cost > price &&
        calendar_.lost(index) > kNegligibleQuantity) {
      price = silo.lost_production_cost;
    }
  }
  return loss_weight_ * price / kQuantityScale;
}

ScheduleEvaluator::Supply ScheduleEvaluator::supply_at(int depot, int product, Time time) const {
  const int silo = data_.problem.find_silo(depot, product);
  if (silo == kNone) return {};
  time = std::max(0.0, time);
  const Cost price = data_.problem.silos[silo].lost_production_cost;
  const auto quantity = [](double units) {
    return to_quantity(std::min(units, limits::kTotalQuantity));
  };
  return {quantity(calendar_.available(silo, time)), quantity(calendar_.lost_after(silo, time)),
          loss_weight_ * price / kQuantityScale};
}

Time ScheduleEvaluator::latest_loading(const Placement& placement, int customer, Time start) const {
  const Trip& trip = *placement.trip;
  const SiteTiming& depot = data_.depots[placement.depot];
  const bool is_first = placement.opens_trip() || placement.position == 1;
  const TimeSegment before =
      is_first ? TimeSegment{} : trip.schedule.stops_[placement.position - 1].prefix;
  const Time travel = data_.vehicles[trip.vehicle].duration(
      is_first ? depot.place : trip.stops[placement.position - 1].place,
      data_.customers[customer].timing.place);
  return std::min(before.latest, start - travel - before.duration) - depot.work(trip.load.total());
}

Cost ScheduleEvaluator::most_saving(int customer, const Goods& goods) const {
  Cost saving = 0;
  for (int order = 0; order < data_.customers[customer].order_count; ++order) {
    saving += saving_per_quantity(data_.orders_of(customer)[order].product) *
              static_cast<double>(goods.amounts[order]);
  }
  return std::min(saving, loss_weight_ * lost_production_cost());
}

Time ScheduleEvaluator::service_start(const Route& route, std::span<const Trip> trips, int index,
                                      int position) {
  const VehicleData& vehicle = data_.vehicles[route.vehicle];
  const Trip& trip = trips[route.trips[index]];
  if (route.schedule.is_irregular_) {
    calls_.list(route, trips, nullptr, {}, route.cleaning.times);
    const BookedTimes* booked = route.schedule.booked();
    const std::uint64_t key = calls_.key();
    const bool is_booked = booked != nullptr && booked->key == key;
    if (!is_booked && std::exchange(timed_key_, key) != key)
      times_ = scheduler_.best_times(*vehicle.type, calls_.calls(), data_.problem.makespan_cost);
    const RouteTimes& times = is_booked ? booked->times : times_;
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
