#include "plan/booking_scheduler.h"

#include <algorithm>
#include <utility>

#include "plan/rates.h"

namespace hpso {
namespace {

// The last time up to `time` at which a vehicle may leave after this wait.
Time last_departure(const Call& wait, Time time) {
  const std::span<const TimeWindow> windows = wait.windows();
  if (!windows.empty()) {
    const auto next = std::ranges::upper_bound(windows, time, {}, &TimeWindow::start);
    time = next == windows.begin() ? -kInfinity : std::min(time, (next - 1)->end);
  }
  return time < wait.bounds.start ? -kInfinity : time;
}

double highest_rate(const Silo& silo) {
  double highest = 0;
  for (const Usage& production : silo.production) highest = std::max(highest, production.rate);
  return highest;
}

}  // namespace

// With nothing in common the slots stay as they are, and the call overbooks.
void BookingScheduler::narrow(std::span<const TimeWindow> times) {
  common_.clear();
  auto first = times.begin();
  for (const TimeWindow& slot : open_) {
    while (first != times.end() && is_past(slot.start, first->end)) ++first;
    for (auto other = first; other != times.end() && !is_past(other->start, slot.end); ++other) {
      const TimeWindow both{std::max(slot.start, other->start), std::min(slot.end, other->end)};
      if (!common_.empty() && both.start <= common_.back().end) {
        common_.back().end = std::max(common_.back().end, both.end);
      } else {
        common_.push_back(both);
      }
    }
  }
  if (!common_.empty()) open_.swap(common_);
}

void BookingScheduler::narrow_to_free_berths(std::size_t index, const BerthUse& berths, Time from) {
  const Call& call = given_[index];
  const Call* const wait = given_[index + 1].is_departure() ? &given_[index + 1] : nullptr;
  if (wait == nullptr && !is_past(call.handling, 0)) return;
  times_.clear();
  berths.for_each_gap(from, [&](const TimeWindow& gap) {
    const Time last = (wait == nullptr ? gap.end : last_departure(*wait, gap.end)) - call.handling;
    if (last > -kInfinity && !is_past(gap.start, last)) times_.push_back({gap.start, last});
    return gap.end < std::min(type_->shift.end, open_.back().end + call.handling);
  });
  narrow(times_);
}

// Each loading leaves enough for the route's own earlier ones: at `loading_times`, or without those
// as early as they can be.
void BookingScheduler::find_slots(std::span<const Time> loading_times) {
  if (slots_.size() < calls_.size()) slots_.resize(calls_.size());
  own_draws_.clear();
  auto need = needs_.begin();
  Time earliest = type_->shift.start;
  for (std::size_t index = 0; index < calls_.size(); earliest += calls_[index++].handling) {
    const Call& given = given_[index];
    const BerthUse* berths =
        given.site == nullptr ? nullptr : calendar_->berths_at(given.site->location);
    const auto first_need = need;
    while (need != needs_.end() && need->call == static_cast<int>(index)) ++need;
    // Berths alone need no more than a bound.
    earliest = given.traffic && !needs_.empty() ? given.traffic.arrival(earliest).time
                                                : earliest + given.travel;
    if (berths != nullptr || need != first_need) {
      open_.clear();
      for (std::size_t window = 0; window < std::max<std::size_t>(1, given.windows().size());
           ++window) {
        const TimeWindow range = given.start_range(window);
        if (!is_past(range.start, range.end)) open_.push_back(range);
      }
      if (open_.empty()) continue;
      if (berths != nullptr)
        narrow_to_free_berths(
            index, *berths,
            std::max(needs_.empty() ? earliest : type_->shift.start, open_.front().start));
      for (auto own = first_need; own != need; ++own) {
        times_.clear();
        calendar_->add_times_to_load(own->silo, own->quantity, times_);
        narrow(times_);
      }
      slots_[index].swap(open_);
      calls_[index].slots = slots_[index];
    }
    if (needs_.empty()) continue;
    const TimeWindow range = calls_[index].start_range(calls_[index].next_window(0, earliest));
    earliest = std::min(std::max(earliest, range.start), range.end);
    for (auto own = first_need; own != need && std::isfinite(earliest); ++own) {
      const Time time = loading_times.empty() ? earliest : loading_times[own - needs_.begin()];
      calendar_->book(own_draws_.emplace_back(Booking::Draw{own->silo, {time, own->quantity}}));
    }
  }
  for (const Booking::Draw& draw : own_draws_) calendar_->cancel(draw);
}

void BookingScheduler::time_within_slots(BookedTiming& result) {
  result.timing =
      scheduler_.best_times(*type_, calls_, problem_.makespan_cost, runs_late_, result.times);
  result.booking.clear();
  result.lost_production_change = 0;
  is_overdrawn_ = false;
  std::vector<RouteTimes::CallTimes>& times = result.times.calls;
  if (times.empty()) return;
  for (std::size_t index = 0; index < calls_.size(); ++index) {
    const Call& call = calls_[index];
    const Time start = times[index].start;
    if (call.due != given_[index].due) {
      result.timing.cost -= call.lateness_cost * std::max(0.0, start - call.due);
    }
    const BerthUse* berths =
        call.site == nullptr ? nullptr : calendar_->berths_at(call.site->location);
    if (berths == nullptr) continue;
    const TimeWindow stay{
        start, calls_[index + 1].is_departure() ? times[index + 1].start : start + call.handling};
    result.booking.stays.push_back({call.site->location, stay});
    result.timing.violation += berths->time_full(stay);
  }
  if (needs_.empty()) return;
  result.lost_production_change = -calendar_->lost_production_cost();
  for (const SiloNeed& need : needs_) {
    const double before = calendar_->overdraft(need.silo);
    calendar_->book(result.booking.draws.emplace_back(
        Booking::Draw{need.silo, {times[need.call].start, need.quantity}}));
    const double lacking = calendar_->overdraft(need.silo) - before;
    if (lacking <= 0) continue;
    const double rate = highest_rate(problem_.silos[need.silo]);
    result.timing.violation += rate > 0 ? lacking / rate : lacking;
    is_overdrawn_ = true;
  }
  result.lost_production_change += calendar_->lost_production_cost();
  result.timing.cost += result.lost_production_change;
  for (const Booking::Draw& draw : result.booking.draws) calendar_->cancel(draw);
}

// A loading that is later than guessed leaves less for the next, if the silo was full before it.
void BookingScheduler::time_with_production(BookedTiming& result) {
  constexpr int kMostAttempts = 3;
  loading_times_.clear();
  for (int attempt = 0; attempt < kMostAttempts; ++attempt) {
    find_slots(loading_times_);
    time_within_slots(result);
    if (!is_overdrawn_ || needs_.size() < 2) return;
    loading_times_.clear();
    for (const Booking::Draw& draw : result.booking.draws)
      loading_times_.push_back(draw.loading.time);
  }
}

// Prices the time for which a silo stands full before one of the route's loadings. Returns whether
// there is any that an earlier start could shorten.
bool BookingScheduler::hurry_to_full_silos() {
  const std::vector<Booking::Draw>& draws = best_.booking.draws;
  if (draws.empty() || !is_past(best_.timing.start, type_->shift.start)) return false;
  bool any = false;
  for (std::size_t index = 0; index < draws.size(); ++index) {
    const Booking::Draw& draw = draws[index];
    const Silo& silo = problem_.silos[draw.silo];
    const Time full = silo.lost_production_cost == 0
                          ? kInfinity
                          : calendar_->fills_up_before(draw.silo, draw.loading.time);
    calendar_->book(draw);
    const Time until = std::min(draw.loading.time, problem_.horizon);
    if (!is_past(until, full)) continue;
    Call& call = calls_[needs_[index].call];
    call.due = std::min(call.due, full);
    call.lateness_cost +=
        silo.lost_production_cost * quantity_between(silo.production, full, until) / (until - full);
    any = true;
  }
  for (const Booking::Draw& draw : draws) calendar_->cancel(draw);
  return any;
}

const BookedTiming& BookingScheduler::schedule(const VehicleType& type, std::span<const Call> calls,
                                               std::span<const SiloNeed> needs,
                                               SiteCalendar& calendar, bool runs_late) {
  type_ = &type;
  calendar_ = &calendar;
  given_ = calls;
  needs_ = needs;
  runs_late_ = runs_late;
  calls_.assign(calls.begin(), calls.end());
  time_with_production(best_);
  if (!hurry_to_full_silos()) return best_;
  time_with_production(other_);
  const auto rank = [&](const Timing& timing) {
    return std::pair(timing.violation, timing.cost + problem_.makespan_cost * timing.end);
  };
  return rank(other_.timing) < rank(best_.timing) ? other_ : best_;
}

}  // namespace hpso
