#include "plan/site_calendar.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "plan/rates.h"
#include "plan/route_trace.h"

namespace hpso {
namespace {

// Less than the checker forgives.
double silo_rounding(double quantity) { return 1e-7 + 1e-13 * quantity; }

}  // namespace

Booking booking_of(const Problem& problem, const Plan::Trip& trip) {
  Booking booking;
  const int location = problem.depots[trip.depot].location;
  if (problem.limits_berths(location))
    booking.stays.push_back({location, {trip.load_start, trip.departure}});
  for (const Plan::Load& load : trip.loads) {
    const int silo = problem.find_silo(trip.depot, load.product);
    if (silo == kNone) continue;
    auto draw = std::ranges::find(booking.draws, silo, &Booking::Draw::silo);
    if (draw == booking.draws.end()) draw = booking.draws.insert(draw, {silo, {trip.load_start}});
    draw->loading.quantity += load.quantity;
  }
  return booking;
}

Booking booking_of(const Problem& problem, const Plan::Stop& stop) {
  const int location = problem.customers[stop.customer].location;
  if (!problem.limits_berths(location)) return {};
  return {{{location, {stop.service_start, stop.departure}}}, {}};
}

Booking booking_of(const Problem& problem, const Plan::Route& route) {
  Booking booking;
  for_each_call(problem, route, [&](int /*location*/, const auto& call, Time /*start*/) {
    const Booking own = booking_of(problem, call);
    booking.stays.insert(booking.stays.end(), own.stays.begin(), own.stays.end());
    booking.draws.insert(booking.draws.end(), own.draws.begin(), own.draws.end());
  });
  return booking;
}

SiteCalendar::SiteCalendar(const Problem& problem)
    : problem_(&problem), silos_(problem.silos.size()) {
  for (int silo = 0; silo < std::ssize(silos_); ++silo)
    set_time(silo, silos_[silo].spans.emplace_back(), {0, kInfinity});
  for (int location = 0; location < std::ssize(problem.location_rules); ++location) {
    const bool is_limited = problem.limits_berths(location);
    berth_index_.push_back(is_limited ? static_cast<int>(berths_.size()) : kNone);
    if (is_limited) berths_.emplace_back(problem.location_rules[location]);
  }
}

bool SiteCalendar::is_needed(const Problem& problem) {
  return !problem.silos.empty() ||
         std::ranges::any_of(problem.location_rules,
                             [](const auto& rules) { return rules.berths != kUnlimitedCount; });
}

void SiteCalendar::book(const Booking& booking) {
  for (const Booking::Stay& stay : booking.stays)
    berths_[berth_index_[stay.location]].add(stay.time);
  for (const Booking::Draw& draw : booking.draws) book(draw);
}

void SiteCalendar::cancel(const Booking& booking) {
  for (const Booking::Stay& stay : booking.stays)
    berths_[berth_index_[stay.location]].remove(stay.time);
  for (const Booking::Draw& draw : booking.draws) cancel(draw);
}

bool SiteCalendar::book_if_free(const Booking& booking) {
  const auto is_taken = [&](const Booking::Stay& stay) {
    return berths_at(stay.location)->time_full(stay.time) > 0;
  };
  if (std::ranges::any_of(booking.stays, is_taken)) return false;
  book(booking);
  const auto lacks = [&](const Booking::Draw& draw) { return overdraft(draw.silo) > 0; };
  if (std::ranges::none_of(booking.draws, lacks)) return true;
  cancel(booking);
  return false;
}

void SiteCalendar::set_time(int silo, Span& span, TimeWindow time) const {
  const std::vector<Usage>& production = problem_->silos[silo].production;
  const Time horizon = problem_->horizon;
  span.time = time;
  span.produced =
      time.end == kInfinity ? kInfinity : quantity_between(production, time.start, time.end);
  span.priced = horizon == kInfinity  ? 0
                : time.end <= horizon ? span.produced
                                      : quantity_between(production, time.start, horizon);
}

// The first that ends with this loading or a later one. Those at one time come by rising quantity.
std::vector<SiteCalendar::Span>::iterator SiteCalendar::span_until(const Booking::Draw& draw) {
  std::vector<Span>& spans = silos_[draw.silo].spans;
  return std::partition_point(spans.begin(), spans.end() - 1, [&](const Span& it) {
    return std::pair(it.time.end, it.loaded) < std::pair(draw.loading.time, draw.loading.quantity);
  });
}

void SiteCalendar::book(const Booking::Draw& draw) {
  const auto [time, quantity] = draw.loading;
  std::vector<Span>& spans = silos_[draw.silo].spans;
  auto span = span_until(draw);
  const TimeWindow whole = span->time;
  span = spans.insert(span, {{}, quantity});
  set_time(draw.silo, span[0], {whole.start, time});
  set_time(draw.silo, span[1], {time, whole.end});
  silos_[draw.silo].is_stale = true;
}

void SiteCalendar::cancel(const Booking::Draw& draw) {
  std::vector<Span>& spans = silos_[draw.silo].spans;
  const auto span = span_until(draw);
  assert(span + 1 != spans.end() && span->time.end == draw.loading.time &&
         span->loaded == draw.loading.quantity);
  set_time(draw.silo, span[1], {span->time.start, span[1].time.end});
  spans.erase(span);
  silos_[draw.silo].is_stale = true;
}

const SiteCalendar::SiloUse& SiteCalendar::use_of(int silo) const {
  SiloUse& use = silos_[silo];
  if (!std::exchange(use.is_stale, false)) return use;
  const double capacity = to_units(problem_->silos[silo].capacity);
  double level = to_units(problem_->silos[silo].level);
  use.overdraft = 0;
  for (Span& span : use.spans) {
    span.level = std::max(0.0, level);
    span.lost = std::max(0.0, level + span.priced - capacity);
    level = std::min(level + span.produced, capacity) - span.loaded;
    if (level < -10 * silo_rounding(span.loaded)) use.overdraft -= std::exchange(level, 0);
  }
  for (std::size_t index = use.spans.size() - 1; index-- > 0;) {
    Span& span = use.spans[index];
    const Span& next = use.spans[index + 1];
    span.needed = span.loaded + std::max(0.0, next.needed - next.produced);
    span.lost += next.lost;
  }
  return use;
}

Cost SiteCalendar::lost_production_cost() const {
  Cost cost = 0;
  for (int silo = 0; silo < std::ssize(silos_); ++silo) {
    const Cost price = problem_->silos[silo].lost_production_cost;
    if (price > 0) cost += price * lost(silo);
  }
  return cost;
}

const SiteCalendar::Span& SiteCalendar::span_at(int silo, Time time) const {
  const std::vector<Span>& spans = use_of(silo).spans;
  return *std::partition_point(spans.begin(), spans.end() - 1,
                               [&](const Span& span) { return span.time.end <= time; });
}

void SiteCalendar::add_times_to_load(int silo, double quantity,
                                     std::vector<TimeWindow>& times) const {
  const Silo& plant = problem_->silos[silo];
  const double rounding = silo_rounding(quantity);
  const double room = to_units(plant.capacity) - quantity;
  if (room < -rounding) return;
  const std::size_t first = times.size();
  for (const Span& span : use_of(silo).spans) {
    if (span.level + span.produced - quantity < span.needed - rounding) continue;
    // The silo must have filled enough, and after the loading have time to fill for the next.
    const double lacking = quantity - span.level - rounding;
    const double most_produced = room + span.produced - span.needed + rounding;
    TimeWindow range = span.time;
    if (lacking > 0) {
      const Time exact = time_to_reach(plant.production, range.start, lacking + rounding);
      const Time rounded = time_to_reach(plant.production, range.start, lacking);
      range.start = exact - rounded < 1e-3 ? exact : rounded;
    }
    if (most_produced < span.produced) {
      range.end = time_to_reach(plant.production, span.time.start, most_produced);
    }
    if (most_produced < 0 || range.start > range.end || range.start == kInfinity) continue;
    if (times.size() > first && times.back().end >= range.start) {
      times.back().end = range.end;
    } else {
      times.push_back(range);
    }
  }
}

double SiteCalendar::available(int silo, Time time) const {
  const Silo& plant = problem_->silos[silo];
  const Span& span = span_at(silo, time);
  const double produced = quantity_between(plant.production, span.time.start, time);
  const double level = std::min(span.level + produced, to_units(plant.capacity));
  return std::max(0.0, level - std::max(0.0, span.needed - (span.produced - produced)));
}

Time SiteCalendar::first_chance(const Booking& call, Time start) const {
  Time chance = start;
  for (const auto& [location, time] : call.stays) {
    if (berths_at(location)->time_full(time) == 0) continue;
    berths_at(location)->for_each_gap(start, [&](const TimeWindow& gap) {
      chance = gap.start;
      return gap.start <= start;
    });
  }
  for (const auto& [silo, loading] : call.draws) {
    if (available(silo, start) >= loading.quantity - 2 * silo_rounding(loading.quantity)) continue;
    std::vector<TimeWindow> times;
    add_times_to_load(silo, loading.quantity, times);
    const auto next = std::ranges::lower_bound(times, start, {}, &TimeWindow::end);
    chance = std::max(chance, next == times.end() ? kInfinity : next->start);
  }
  return chance;
}

double SiteCalendar::lost_after(int silo, Time time) const {
  const Silo& plant = problem_->silos[silo];
  const Span& span = span_at(silo, time);
  if (span.lost == 0) return 0;
  const double produced =
      std::min(span.priced, quantity_between(plant.production, span.time.start, time));
  return std::max(0.0, span.lost - std::max(0.0, span.level + produced - to_units(plant.capacity)));
}

Time SiteCalendar::fills_up_before(int silo, Time time) const {
  const Silo& plant = problem_->silos[silo];
  const Span& span = span_at(silo, time);
  return time_to_reach(plant.production, span.time.start, to_units(plant.capacity) - span.level);
}

}  // namespace hpso
