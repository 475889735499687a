// Time zones of the IANA database. An instant is seconds since 1970-01-01 00:00 UTC, and a local
// time is seconds since the zone's clocks showed 1970-01-01 00:00.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace hpso::cli {

// A change of the clocks skips some local times, or shows them twice.
struct LocalTimeLookup {
  enum Kind { kUnique, kSkipped, kRepeated };

  Kind kind;
  double first;  // the instant; of a skipped time, that of the change
  double last;   // later only if it is repeated
};

class TimeZone {
 public:
  // Clocks that never change, `utc_offset` seconds ahead of UTC.
  explicit TimeZone(int utc_offset = 0);
  // "Europe/Berlin" in any letter case, or a fixed offset such as "+07:00" or "UTC+7".
  static std::optional<TimeZone> named(std::string_view name);

  // As the database spells it; "+07:00" for a fixed offset.
  [[nodiscard]] const std::string& name() const { return name_; }
  // In seconds.
  [[nodiscard]] int utc_offset_at(double instant) const { return offset_at_(instant); }
  [[nodiscard]] double local_time(double instant) const { return instant + utc_offset_at(instant); }
  [[nodiscard]] LocalTimeLookup instant_of(double local_time) const { return look_up_(local_time); }

 private:
  std::string name_;
  std::function<int(double)> offset_at_;
  std::function<LocalTimeLookup(double)> look_up_;
};

// Why named() refuses `name`, with the name that may have been meant.
std::string unknown_time_zone(std::string_view name);

// What Units.time_zero and Units.time_zone say together.
struct TimeZero {
  // Unset if time_zero is empty or cannot be read.
  std::optional<double> instant;
  // The named zone, or else the UTC offset of time_zero.
  TimeZone zone;
  // False for a local time in no known zone. Such times are computed as if in UTC, and must be
  // shown without an offset.
  bool has_utc_offset = false;
  // Empty unless that field has a value that was not used. Neither names the field.
  std::string time_zero_warning;
  std::string time_zone_warning;
};

// Reads RFC 3339 and any spelling that has one meaning: "2026-03-02 06:00", "2 Mar 2026".
TimeZero read_time_zero(std::string_view time_zero, std::string_view time_zone);

}  // namespace hpso::cli
