// A plan's times as the clocks at its places show them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "display/time_zone.h"

namespace hpso::display {

// Units.time_zero as it is written.
struct WrittenTimeZero {
  // A date, a time of day, or both with an optional offset from UTC, as in RFC 3339.
  static std::optional<WrittenTimeZero> read(std::string_view text);

  std::optional<int> day;  // since 1970-01-01
  double seconds = 0;      // since midnight
  std::optional<int> utc_offset;
};

// What Units.time_zero and Units.time_zone say together.
struct TimeZero {
  TimeZero() = default;
  TimeZero(const WrittenTimeZero& written, const std::optional<TimeZone>& named_zone);

  std::optional<double> instant;  // unset without a date
  double time_of_day = 0;         // in seconds, without a date
  TimeZone zone;                  // the named one, or else the UTC offset of time_zero
  // False for a local time in no known zone. Such times are computed as if in UTC, and must be
  // shown without an offset.
  bool has_utc_offset = false;
};

// Shows times as well as Units.time, time_zero and time_zone allow. A time that cannot be shown on
// a clock is shown as its number.
class Clock {
 public:
  struct OffsetChange {
    double time;
    int utc_offset;  // in seconds, from `time` on
  };

  Clock() = default;
  Clock(std::string unit, TimeZero zero);

  // "2026-03-02 06:15"; without a date "06:15" or "day 3 06:15"; without a known unit "6.25". Has
  // seconds where the unit is "s", and the UTC offset in an hour that the clocks show twice.
  [[nodiscard]] std::string text(double time) const;
  // The same with seconds, which spreadsheets read as a date or a time; empty without a clock.
  [[nodiscard]] std::optional<std::string> exact_text(double time) const;
  // With seconds only if there are any.
  [[nodiscard]] std::optional<std::string> shortest_exact_text(double time) const;
  // "2026-03-02T06:15:00+01:00", or without the offset for a local time in no known zone.
  [[nodiscard]] std::optional<std::string> iso8601(double time) const;
  // "45 min", "2 h 5 min"
  [[nodiscard]] std::string duration_text(double span) const;

  // 0 if the unit is not known.
  [[nodiscard]] double seconds_per_unit() const { return seconds_per_unit_; }
  [[nodiscard]] const TimeZero& zero() const { return zero_; }
  [[nodiscard]] bool has_dates() const { return seconds_per_unit_ > 0 && zero_.instant; }
  // Time 0 in seconds: since 1970-01-01 00:00 UTC, or without dates since midnight.
  [[nodiscard]] double zero_seconds() const { return zero_.instant.value_or(zero_.time_of_day); }
  // In seconds; 0 without dates.
  [[nodiscard]] int utc_offset_at(double instant) const;
  // "Europe/Berlin" or "UTC+07:00"; empty if that is not known.
  [[nodiscard]] std::string zone_name() const;
  // The offset at `from`, and each change until `to`. The clock must have a unit.
  [[nodiscard]] std::vector<OffsetChange> offset_changes(double from, double to) const;

 private:
  [[nodiscard]] std::optional<double> instant_at(double time, int step) const;
  [[nodiscard]] std::string instant_text(double instant, bool with_seconds) const;

  std::string unit_;
  double seconds_per_unit_ = 0;
  TimeZero zero_;
};

}  // namespace hpso::display
