#include "plan/site_calendar.h"

#include <algorithm>
#include <cassert>

#include "plan/rates.h"
#include "plan/route_trace.h"

namespace hpso {
namespace {

// Less than the checker forgives.
double silo_rounding(double quantity) { return 1e-7 + 1e-13 * quantity; }

auto loading_order(const SiloLoading& loading) { return std::pair(loading.time, loading.quantity); }

}  // namespace

Booking booking_of(const Problem& problem, const Plan::Route& route) {
  Booking booking;
  for_each_call(problem, route, [&](int location, const auto& call, Time start) {
    if (problem.limits_berths(location))
      booking.stays.push_back({location, {start, call.departure}});
  });
  const auto loadings = loadings_per_silo(problem, {&route, 1});
  for (int silo = 0; silo < std::ssize(loadings); ++silo) {
    for (const SiloLoading& loading : loadings[silo]) booking.draws.push_back({silo, loading});
  }
  return booking;
}

SiteCalendar::SiteCalendar(const Problem& problem)
    : problem_(&problem), loadings_(problem.silos.size()), totals_(problem.silos.size()) {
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

void SiteCalendar::book(const Booking::Draw& draw) {
  std::vector<SiloLoading>& loadings = loadings_[draw.silo];
  loadings.insert(
      std::ranges::lower_bound(loadings, loading_order(draw.loading), {}, loading_order),
      draw.loading);
  totals_[draw.silo].is_stale = true;
}

void SiteCalendar::cancel(const Booking::Draw& draw) {
  std::vector<SiloLoading>& loadings = loadings_[draw.silo];
  const auto found =
      std::ranges::lower_bound(loadings, loading_order(draw.loading), {}, loading_order);
  assert(found != loadings.end() && loading_order(*found) == loading_order(draw.loading));
  loadings.erase(found);
  totals_[draw.silo].is_stale = true;
}

const SiteCalendar::Totals& SiteCalendar::totals(int silo) const {
  Totals& totals = totals_[silo];
  if (!totals.is_stale) return totals;
  totals = {false};
  SiloLevel level(problem_->silos[silo], problem_->horizon);
  for (const SiloLoading& loading : loadings_[silo]) {
    level.load(loading);
    if (level.level() >= -10 * silo_rounding(loading.quantity)) continue;
    totals.overdraft -= level.level();
    level.load({loading.time, level.level()});
  }
  if (problem_->horizon < kInfinity) level.produce_until(problem_->horizon);
  totals.lost = level.lost();
  return totals;
}

Cost SiteCalendar::lost_production_cost() const {
  Cost cost = 0;
  for (int silo = 0; silo < std::ssize(loadings_); ++silo) {
    const Cost price = problem_->silos[silo].lost_production_cost;
    if (price > 0) cost += price * totals(silo).lost;
  }
  return cost;
}

std::span<const SiteCalendar::Span> SiteCalendar::spans_of(int index) const {
  const Silo& silo = problem_->silos[index];
  const std::vector<SiloLoading>& loadings = loadings_[index];
  spans_.clear();
  Time start = 0;
  double level = to_units(silo.level);
  for (const SiloLoading& loading : loadings) {
    const double produced = quantity_between(silo.production, start, loading.time);
    spans_.push_back({{start, loading.time}, level, produced});
    level = std::max(0.0, std::min(level + produced, to_units(silo.capacity)) - loading.quantity);
    start = loading.time;
  }
  spans_.push_back({{start, kInfinity}, level, kInfinity});
  for (std::size_t span = loadings.size(); span-- > 0;) {
    const Span& next = spans_[span + 1];
    spans_[span].needed = loadings[span].quantity + std::max(0.0, next.needed - next.produced);
  }
  return spans_;
}

const SiteCalendar::Span& SiteCalendar::span_at(int silo, Time time) const {
  const std::span<const Span> spans = spans_of(silo);
  return *std::partition_point(spans.begin(), spans.end() - 1,
                               [&](const Span& span) { return span.time.end <= time; });
}

void SiteCalendar::add_times_to_load(int index, double quantity,
                                     std::vector<TimeWindow>& times) const {
  const Silo& silo = problem_->silos[index];
  const double rounding = silo_rounding(quantity);
  const double room = to_units(silo.capacity) - quantity;
  if (room < -rounding) return;
  const std::size_t first = times.size();
  for (const Span& span : spans_of(index)) {
    if (span.level + span.produced - quantity < span.needed - rounding) continue;
    // The silo must have filled enough, and after the loading have time to fill for the next.
    const double lacking = quantity - span.level - rounding;
    const double most_produced = room + span.produced - span.needed + rounding;
    TimeWindow range = span.time;
    if (lacking > 0) {
      const Time exact = time_to_reach(silo.production, range.start, lacking + rounding);
      const Time rounded = time_to_reach(silo.production, range.start, lacking);
      range.start = exact - rounded < 1e-3 ? exact : rounded;
    }
    if (most_produced < span.produced) {
      range.end = time_to_reach(silo.production, span.time.start, most_produced);
    }
    if (most_produced < 0 || range.start > range.end || range.start == kInfinity) continue;
    if (times.size() > first && times.back().end >= range.start) {
      times.back().end = range.end;
    } else {
      times.push_back(range);
    }
  }
}

double SiteCalendar::available(int index, Time time) const {
  const Silo& silo = problem_->silos[index];
  const Span& span = span_at(index, time);
  const double produced = quantity_between(silo.production, span.time.start, time);
  const double level = std::min(span.level + produced, to_units(silo.capacity));
  return std::max(0.0, level - std::max(0.0, span.needed - (span.produced - produced)));
}

Time SiteCalendar::fills_up_before(int index, Time time) const {
  const Silo& silo = problem_->silos[index];
  const Span& span = span_at(index, time);
  return time_to_reach(silo.production, span.time.start, to_units(silo.capacity) - span.level);
}

}  // namespace hpso
