#pragma once

#include <cstddef>
#include <vector>

#include "plan/checker/audit.h"

namespace hpso::checker {

// One route's driving and breaks, and the rules on them.
class DriverLog {
 public:
  // Reports breaks that are out of order or outside the route, and leaves them out.
  DriverLog(const Plan::Route& route, const Path& path, Audit& audit);

  // A leg, or what is left of it.
  struct Way {
    const Network& network;
    int from = 0;
    int to = 0;
    double speed = 1;
    Time access_time = 0;
    double share = 1;
  };

  // Returns the arrival. Driving pauses during breaks.
  Time drive(Time departure, Way way);

  // Reports a break that overlaps the work.
  void work(const Site& site, Time begin, Time done);

  // Call it after the last leg.
  void check_rules(const VehicleType& type);

 private:
  struct Period {
    Time start = 0;
    Time end = 0;
    int index = kNone;  // of a break, in the route
  };

  // Drives from `now` until `until` at the latest, and returns the time reached.
  Time cover(Way& way, Time now, Time until) const;
  [[nodiscard]] std::vector<Period> breaks_lasting(Time duration) const;
  [[nodiscard]] Time driving_between(Time from, Time to) const;
  void check_window(const BreakRule& rule, const TimeWindow& window);
  void check_stretches(const BreakRule& rule);

  const Plan::Route& route_;
  const Path& path_;
  Audit& audit_;
  std::vector<Period> breaks_;   // sorted and disjoint
  std::vector<Period> driving_;  // likewise, unless the plan's times run backwards
};

}  // namespace hpso::checker
