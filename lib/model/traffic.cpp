#include "model/traffic.h"

namespace hpso {

inline std::size_t TrafficLeg::period_at(Time time) const {
  const std::vector<TravelPeriod>& periods = networks[network].periods;
  return std::ranges::upper_bound(periods, time, {}, &TravelPeriod::start) - periods.begin();
}

inline Time TrafficLeg::end_of(std::size_t period) const {
  const std::vector<TravelPeriod>& periods = networks[network].periods;
  return period < periods.size() ? periods[period].start : kInfinity;
}

inline Time TrafficLeg::duration_in(std::size_t period) const {
  if (period == 0) return own_duration;
  const TravelPeriod& pace = networks[network].periods[period - 1];
  return pace.factor * (pace.network == network ? own_duration
                                                : networks[pace.network].duration(from, to, speed));
}

TrafficLeg::Arrival TrafficLeg::arrival(Time departure, Rest rest) const {
  const std::size_t first = period_at(departure);
  const Time first_duration = duration_in(first);
  std::size_t period = first;
  Time duration = first_duration;
  Time now = departure;
  while (now + rest.share * duration > end_of(period)) {
    rest.share = std::max(0.0, rest.share - (end_of(period) - now) / duration);
    now = end_of(period);
    duration = duration_in(++period);
  }
  now += rest.share * duration;
  const Time rounding = 1e-9 + 1e-15 * now;
  if (now + rounding > end_of(period)) duration = duration_in(++period);
  Time leeway = end_of(first) - departure;
  if (duration > 0 && first_duration > 0) {
    leeway = std::min(leeway, (end_of(period) - now) * (first_duration / duration));
  }
  return {now + rest.access_time, departure + std::max(leeway, rounding),
          first_duration > 0 ? duration / first_duration : 1};
}

TrafficLeg::Rest TrafficLeg::rest_after(Rest rest, Time now, Time until) const {
  for (std::size_t period = period_at(now); rest.share > 0 && now < until; ++period) {
    const Time duration = duration_in(period);
    const Time end = std::min(end_of(period), until);
    const Time done = now + rest.share * duration;
    rest.share = done <= end ? 0 : std::max(0.0, rest.share - (end - now) / duration);
    now = std::min(done, end);
  }
  rest.access_time = std::max(0.0, rest.access_time - (until - now));
  return rest;
}

Time TrafficLeg::least_duration(TimeWindow during) const {
  Time least = kInfinity;
  for (std::size_t period = period_at(during.start), last = period_at(during.end); period <= last;
       ++period) {
    least = std::min(least, duration_in(period));
  }
  return least + access_time;
}

}  // namespace hpso
