// Which time zone the tables' local times are in.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "text/moments.h"
#include "text/notes.h"
#include "text/time_zone.h"

namespace hpso::cli {

// What the tables and flags show of their clocks.
struct ClockEvidence {
  std::vector<Moment> with_offsets;
  std::string first_local_time;  // the place of a clock time without an offset
  int first_day = 0;
  int last_day = 0;
};

struct Clocks {
  TimeZone zone;
  bool is_named = false;        // rather than a fixed offset
  bool has_utc_offset = false;  // false: local times in no known zone
};

// For tables whose zone the user has not named. Offsets that change as summer time does give the
// zone that changes so.
Clocks infer_clocks(const ClockEvidence& evidence, Notes& notes);

}  // namespace hpso::cli
