// Time zones of the IANA database. An instant is seconds since 1970-01-01 00:00 UTC, and a local
// time is seconds since the zone's clocks showed 1970-01-01 00:00.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hpso::display {

class ZoneRules;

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
  [[nodiscard]] int utc_offset_at(double instant) const;
  [[nodiscard]] double local_time(double instant) const { return instant + utc_offset_at(instant); }
  [[nodiscard]] LocalTimeLookup instant_of(double local_time) const;
  // The instant at which the offset changes, between two whose offsets differ.
  [[nodiscard]] double change_between(double before, double after) const;

 private:
  std::string name_;
  int fixed_offset_;
  std::shared_ptr<const ZoneRules> rules_;  // null for a fixed offset
};

std::vector<std::string_view> time_zone_names();

// Why named() refuses `name`, with the name that may have been meant: "is not a time zone; ...".
std::string time_zone_fault(std::string_view name);

}  // namespace hpso::display
