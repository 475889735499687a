#pragma once

#include <algorithm>
#include <cmath>

#include "model/problem.h"
#include "search/util/inlining.h"

namespace hpso::search {

// A limit on time or distance, with room for the rounding in sums.
inline double with_slack(double limit) { return limit + (1e-9 + 4e-15 * std::abs(limit)); }

// The timing of a run of calls, in a form that merges with its neighbours in constant time (Vidal,
// Crainic, Gendreau and Prins 2013). A vehicle that comes too late goes back to the window's end,
// and that time counts as warp. The default is an empty run.
struct TimeSegment {
  Time duration = 0;  // the least, waiting included
  Time warp = 0;      // the least
  // The starts that have that duration and that warp.
  Time earliest = -kInfinity;
  Time latest = kInfinity;

  static TimeSegment call(Time open, Time close, Time work) {
    return {work, std::max(0.0, open - close), open, std::max(open, close)};
  }

  [[nodiscard]] Time earliest_end() const { return earliest + (duration - warp); }
  // Without any more waiting.
  [[nodiscard]] Time latest_end() const { return latest + (duration - warp); }

  [[nodiscard]] HPSO_ALWAYS_INLINE TimeSegment then(Time travel, const TimeSegment& next) const {
    const Time offset = duration - warp + travel;
    const Time wait = std::max(next.earliest - offset - latest, 0.0);
    const Time late = std::max(earliest + offset - next.latest, 0.0);
    return {duration + next.duration + travel + wait, warp + next.warp + late,
            std::max(next.earliest - offset, earliest) - wait,
            std::min(next.latest - offset, latest) + late};
  }

  [[nodiscard]] TimeSegment then(Time travel) const {
    return {duration + travel, warp, earliest, latest};
  }
  [[nodiscard]] TimeSegment after(Time travel) const {
    return {duration + travel, warp, earliest - travel, latest - travel};
  }
};

}  // namespace hpso::search
