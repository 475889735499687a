// Travel whose duration depends on the hour (after Ichoua, Gendreau and Potvin 2003).
#pragma once

#include "model/problem.h"

namespace hpso {

// One leg in a network with periods. The default is no leg.
struct TrafficLeg {
  const Network* networks = nullptr;  // all those of the problem
  int network = 0;
  int from = 0;
  int to = 0;
  double speed = 1;
  Time access_time = 0;
  Time own_duration = networks == nullptr ? 0 : networks[network].duration(from, to, speed);

  // What is left of the leg.
  struct Rest {
    double share = 1;
    Time access_time = 0;
  };
  struct Arrival {
    Time time = 0;
    Time linear_until = 0;  // the arrival is linear in the departure until this later one
    double slope = 1;       // of that line
  };

  explicit operator bool() const { return networks != nullptr; }

  [[nodiscard]] Rest whole() const { return {1, access_time}; }
  [[nodiscard]] Arrival arrival(Time departure, Rest rest) const;
  [[nodiscard]] Arrival arrival(Time departure) const { return arrival(departure, whole()); }
  // After driving on from `now` until `until`.
  [[nodiscard]] Rest rest_after(Rest rest, Time now, Time until) const;
  // In whichever period is quickest, of those from `during.start` to `during.end`.
  [[nodiscard]] Time least_duration(TimeWindow during = {-kInfinity, kInfinity}) const;

 private:
  // Periods are numbered from 1, and 0 is the time before the first.
  [[nodiscard]] std::size_t period_at(Time time) const;
  [[nodiscard]] Time end_of(std::size_t period) const;
  [[nodiscard]] Time duration_in(std::size_t period) const;
};

// Follows the driving on one leg, which breaks may interrupt.
class LegProgress {
 public:
  // `duration` counts only where there is no `traffic`.
  LegProgress(Time duration, const TrafficLeg& traffic)
      : left_(duration), traffic_(traffic), rest_(traffic.whole()) {}

  [[nodiscard]] Time time_left(Time now) const {
    return traffic_ ? traffic_.arrival(now, rest_).time - now : left_;
  }
  void drive(Time now, Time time) {
    left_ -= time;
    if (traffic_) rest_ = traffic_.rest_after(rest_, now, now + time);
  }

 private:
  Time left_;
  const TrafficLeg& traffic_;
  TrafficLeg::Rest rest_;
};

}  // namespace hpso
