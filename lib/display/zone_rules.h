// When a zone's clocks change. Instants are seconds since 1970-01-01 00:00 UTC, and offsets are
// seconds ahead of UTC.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace hpso::display {

// What holds every year, as a POSIX TZ string gives it: "CET-1CEST,M3.5.0,M10.5.0/3".
struct YearlyRule {
  struct Change {
    int month = 0;  // from 1; 0 if `day` counts within the year
    int week = 0;   // of the month; 5: the last
    int day = 0;    // of the week, from 0 for Sunday; or of the year, from 0
    bool skips_leap_day = false;
    int seconds = 0;  // after that day's midnight, on the clocks before the change
  };

  static std::optional<YearlyRule> read(std::string_view text);
  [[nodiscard]] int offset_at(std::int64_t instant) const;

  int standard_offset = 0;
  std::optional<int> summer_offset;
  Change summer_starts;
  Change summer_ends;
};

class ZoneRules {
 public:
  // A TZif file (RFC 8536) of version 2 or later; nothing if it is something else.
  static std::optional<ZoneRules> read_file(std::string_view bytes);
  // The same from its second header on.
  static std::optional<ZoneRules> read_block(std::string_view bytes);

  // The instant is within 30,000 years of 1970.
  [[nodiscard]] int offset_at(std::int64_t instant) const;

 private:
  std::vector<std::int64_t> changes_;
  std::vector<int> offsets_;          // before the first change, and from each change on
  std::optional<YearlyRule> yearly_;  // after the last change
};

}  // namespace hpso::display
