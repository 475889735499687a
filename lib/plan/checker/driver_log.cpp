#include "plan/checker/driver_log.h"

namespace hpso::checker {

DriverLog::DriverLog(const Plan::Route& route, const Path& path, Audit& audit)
    : route_(route), path_(path), audit_(audit) {
  const UnitText& text = audit.text;
  Time free_from = route.start_time;
  for (int index = 0; index < std::ssize(route.breaks); ++index) {
    const auto& [start, end] = route.breaks[index];
    const Path at = path.field("breaks", index);
    if (exceeds(free_from, start)) {
      audit.report(ViolationCode::kBreak, at.field("start"), "the break starts at ",
                   text.time(start), ", but ",
                   breaks_.empty() ? "the route starts at " : "the one before it ends at ",
                   text.time(free_from));
    } else if (exceeds(start, end)) {
      audit.report(ViolationCode::kBreak, at.field("end"), "the break ends at ", text.time(end),
                   ", before it starts at ", text.time(start));
    } else if (exceeds(end, route.end_time)) {
      audit.report(ViolationCode::kBreak, at.field("end"), "the break ends at ", text.time(end),
                   ", but the route ends at ", text.time(route.end_time));
    } else {
      free_from = std::max(free_from, end);
      breaks_.push_back({start, free_from, index});
    }
  }
}

Time DriverLog::cover(Way& way, Time now, Time until) const {
  const std::vector<TravelPeriod>& periods = way.network.periods;
  auto next = std::ranges::upper_bound(periods, now, {}, &TravelPeriod::start);
  for (; way.share > 0; ++next) {
    const bool is_usual = next == periods.begin();
    const Network& pace = is_usual ? way.network : audit_.problem.networks[(next - 1)->network];
    const Time whole =
        pace.duration(way.from, way.to, way.speed) * (is_usual ? 1 : (next - 1)->factor);
    const Time stop = std::min(until, next == periods.end() ? kInfinity : next->start);
    if (now + way.share * whole <= stop) {
      now += std::exchange(way.share, 0) * whole;
      break;
    }
    way.share -= (stop - now) / whole;
    now = stop;
    if (stop == until) return until;
  }
  const Time spent = std::min(way.access_time, until - now);
  way.access_time -= spent;
  return now + spent;
}

Time DriverLog::drive(Time departure, Way way) {
  Time now = departure;
  for (auto next = std::ranges::upper_bound(breaks_, now, {}, &Period::end);; ++next) {
    Way unbroken = way;
    const Time arrival = cover(unbroken, now, kInfinity);
    if (next == breaks_.end() || !exceeds(arrival, std::max(next->start, now))) {
      driving_.push_back({now, arrival});
      return arrival;
    }
    driving_.push_back({now, cover(way, now, std::max(next->start, now))});
    now = next->end;
  }
}

void DriverLog::work(const Site& site, Time begin, Time done) {
  const auto next = std::partition_point(breaks_.begin(), breaks_.end(), [&](const Period& rest) {
    return !exceeds(rest.end, begin);
  });
  if (next == breaks_.end() || !exceeds(done, next->start)) return;
  const UnitText& text = audit_.text;
  audit_
      .report(ViolationCode::kBreak, path_.field("breaks", next->index), "the break from ",
              text.time(next->start), " to ", text.time(next->end), " overlaps the work at ",
              audit_.name(site), " from ", text.time(begin), " to ", text.time(done))
      .excess = std::min(done, next->end) - std::max(begin, next->start);
}

void DriverLog::check_rules(const VehicleType& type) {
  for (const BreakRule& rule : type.break_rules) {
    if (rule.window) {
      check_window(rule, *rule.window);
    } else {
      check_stretches(rule);
    }
  }
}

std::vector<DriverLog::Period> DriverLog::breaks_lasting(Time duration) const {
  std::vector<Period> long_enough;
  for (const Period& rest : breaks_) {
    if (!exceeds(duration, rest.end - rest.start + summing_error(rest.end))) {
      long_enough.push_back(rest);
    }
  }
  return long_enough;
}

Time DriverLog::driving_between(Time from, Time to) const {
  auto period = std::partition_point(driving_.begin(), driving_.end(),
                                     [&](const Period& driven) { return driven.end <= from; });
  Time total = 0;
  for (; period != driving_.end() && period->start < to; ++period) {
    total += std::max(0.0, std::min(period->end, to) - std::max(period->start, from));
  }
  return total;
}

void DriverLog::check_window(const BreakRule& rule, const TimeWindow& window) {
  const Time start = route_.start_time;
  const Time end = route_.end_time;
  const bool overlaps = !exceeds(start, window.end) && !exceeds(window.start, end);
  const bool binds =
      rule.if_longer_than
          ? overlaps && exceeds(end - start, *rule.if_longer_than + summing_error(end))
          : exceeds(window.start, start) && exceeds(end, window.end);
  if (!binds) return;
  for (const Period& rest : breaks_lasting(rule.duration)) {
    if (!exceeds(window.start, rest.start) && !exceeds(rest.start, window.end)) return;
  }
  const UnitText& text = audit_.text;
  audit_
      .report(ViolationCode::kBreak, path_.field("breaks"), "no break of ",
              text.duration(rule.duration), " starts between ", text.time(window.start), " and ",
              text.time(window.end))
      .excess = rule.duration;
}

void DriverLog::check_stretches(const BreakRule& rule) {
  const UnitText& text = audit_.text;
  const bool counts_driving = rule.max_driving < kInfinity;
  const Time limit = counts_driving ? rule.max_driving : rule.max_work;
  std::vector<Period> rests = breaks_lasting(rule.duration);
  rests.push_back({route_.end_time, route_.end_time});
  Time from = route_.start_time;
  Time used = rule.used;
  for (const Period& rest : rests) {
    const Time spent =
        used + (counts_driving ? driving_between(from, rest.start) : rest.start - from);
    if (exceeds(spent, limit + summing_error(rest.start))) {
      audit_
          .report(ViolationCode::kBreak, path_.field("breaks"), "by ", text.time(rest.start),
                  counts_driving ? " the driver has driven for " : " the driver has worked for ",
                  text.duration(spent), " without a break of ", text.duration(rule.duration),
                  counts_driving ? ", but max_driving is " : ", but max_work is ",
                  text.duration(limit))
          .excess = spent - limit;
    }
    from = rest.end;
    used = 0;
  }
}

}  // namespace hpso::checker
