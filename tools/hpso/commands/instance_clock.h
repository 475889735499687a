#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "display/clock.h"
#include "hpso/v1/instance.pb.h"

namespace hpso::cli {

// The library's clock, with what only the program can do: read times as people type them.
class InstanceClock : public display::Clock {
 public:
  // `time_zero` may have any spelling with one meaning: "2026-03-02 06:00", "2 Mar 2026".
  explicit InstanceClock(const v1::Units& units);

  // The time that `text` names: a number, "11:00", "day 2 11:00", or a date with a time. A clock
  // time alone must not occur twice between `from` and `to`. Throws std::invalid_argument.
  [[nodiscard]] double read(std::string_view text, double from, double to) const;

  // time_zero in a spelling that the library reads; empty if it is unread.
  [[nodiscard]] std::string plain_time_zero() const;

  // Empty unless that field has a value that was not used. Neither names the field.
  [[nodiscard]] const std::string& time_zero_warning() const { return time_zero_warning_; }
  [[nodiscard]] const std::string& time_zone_warning() const { return time_zone_warning_; }

 private:
  [[nodiscard]] double time_of_local(double local, std::optional<int> utc_offset) const;
  [[nodiscard]] double day_of(double time) const;

  std::string time_zero_warning_;
  std::string time_zone_warning_;
};

}  // namespace hpso::cli
