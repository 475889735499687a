// Dates and clock times as spreadsheets show them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "display/dates.h"

namespace hpso::cli {

using display::clock_text;
using display::date_text;
using display::kSecondsInDay;
using display::read_utc_offset;
using display::utc_offset_text;

enum class DateOrder { kDayFirst, kMonthFirst };

struct Moment {
  std::optional<int> day;         // since 1970-01-01
  std::optional<double> seconds;  // since that day's midnight
  std::optional<int> utc_offset;  // seconds
};

// What a text means under each order of day and month, if it is valid under that one at all.
struct WrittenMoment {
  std::optional<Moment> day_first;
  std::optional<Moment> month_first;

  [[nodiscard]] bool valid() const { return day_first || month_first; }
  [[nodiscard]] bool ambiguous() const {
    return day_first && month_first && day_first->day != month_first->day;
  }
};

// "8:30", "8:30 PM", "2026-03-02", "02/03/2026 08:30", "2 Mar 2026", "2026-03-02T08:30:00+01:00"
WrittenMoment read_written_moment(std::string_view text);

// "1:30" or "36:00:00", in seconds.
std::optional<double> read_hours_and_minutes(std::string_view text);

// Both count from 0 for Monday. A name may be short, and in one of several languages.
int weekday_of(int day);
std::optional<int> weekday_named(std::string_view word);

// "2026-03-02 08:30", from the seconds since the clocks showed 1970-01-01 00:00.
std::string local_time_text(double local_time);
// Of one with a day: "2026-03-02", or "2026-03-02 08:30" if it has a clock time.
std::string moment_text(const Moment& moment);
// "2026-03-02T08:30:00+01:00"; a local time has no offset.
std::string rfc3339_text(const Moment& moment);

}  // namespace hpso::cli
