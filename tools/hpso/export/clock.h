// A plan's times as the clocks at its places show them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "text/time_zone.h"

namespace hpso::output {

// Whether times mean more than the distance covered so far.
bool uses_time(const v1::Instance& instance);

// Shows times as well as Units.time, time_zero and time_zone allow. A time that cannot be shown on
// a clock is shown as its number.
class Clock {
 public:
  struct OffsetChange {
    double time;
    int utc_offset;  // in seconds, from `time` on
  };

  explicit Clock(const v1::Units& units);

  // "2026-03-02 06:15"; without a date "06:15" or "day 3 06:15"; without a known unit "6.25". Has
  // seconds where the unit is "s", and the UTC offset in an hour that the clocks show twice.
  [[nodiscard]] std::string text(double time) const;
  // The same with seconds, which spreadsheets read as a date or a time; empty without a clock.
  [[nodiscard]] std::optional<std::string> exact_text(double time) const;
  // "2026-03-02T06:15:00+01:00", or without the offset for a local time in no known zone.
  [[nodiscard]] std::optional<std::string> iso8601(double time) const;
  // "45 min", "2 h 5 min"
  [[nodiscard]] std::string duration_text(double span) const;

  // The time that `text` names: a number, "11:00", "day 2 11:00", or a date with a time. A clock
  // time alone must not occur twice between `from` and `to`. Throws std::invalid_argument.
  [[nodiscard]] double read(std::string_view text, double from, double to) const;

  // The library knows no zones, and writes "2026-03-29 13:00 +01:00" where the instance names one.
  // This puts each such time of `sentence` into local time.
  [[nodiscard]] std::string with_local_times(std::string_view sentence) const;
  // time_zero in a spelling that the library reads, with the zone's offset; empty if it is unread.
  [[nodiscard]] std::string plain_time_zero() const;

  // Empty unless that field has a value that was not used.
  [[nodiscard]] const std::string& time_zero_warning() const { return zero_.time_zero_warning; }
  [[nodiscard]] const std::string& time_zone_warning() const { return zero_.time_zone_warning; }

  // 0 if the unit is not known.
  [[nodiscard]] double seconds_per_unit() const { return seconds_per_unit_; }
  [[nodiscard]] bool has_dates() const { return seconds_per_unit_ > 0 && zero_.instant; }
  // Time 0 in seconds: since 1970-01-01 00:00 UTC, or without dates since midnight.
  [[nodiscard]] double zero_seconds() const { return zero_.instant.value_or(time_of_day_); }
  // "Europe/Berlin" or "UTC+07:00"; empty if that is not known.
  [[nodiscard]] std::string zone_name() const;
  // The offset at `from`, and each change until `to`. The clock must have a unit.
  [[nodiscard]] std::vector<OffsetChange> offset_changes(double from, double to) const;

 private:
  [[nodiscard]] std::optional<double> instant_at(double time, int step) const;
  [[nodiscard]] std::string instant_text(double instant, bool with_seconds) const;
  [[nodiscard]] int utc_offset_at(double instant) const;
  [[nodiscard]] double time_of_local(double local, std::optional<int> utc_offset) const;
  [[nodiscard]] double day_of(double time) const;

  std::string unit_;
  double seconds_per_unit_;
  cli::TimeZero zero_;
  double time_of_day_ = 0;  // of a time_zero without a date
};

}  // namespace hpso::output
