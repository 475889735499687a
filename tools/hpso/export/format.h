// Numbers, times and names as people read them. Nothing here depends on the locale.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "hpso/v1/instance.pb.h"
#include "hpso/v1/solution.pb.h"

namespace hpso::output {

// "1234.5": at most `decimals` places, without trailing zeros or an exponent.
std::string plain_number(double value, int decimals = 6);

// "1,234.5": the same, with thousands separators.
std::string grouped_number(double value, int decimals = 2);

// "semi 1". People count vehicles, trips, stops and compartments from 1.
std::string vehicle_name(const v1::Route& route);

// The compartment's name, or else its number.
std::string compartment_name(const v1::VehicleType& type, int index);

// Shows a plan's times as well as Units.time and Units.time_zero allow. Dates and clock times keep
// the UTC offset of time_zero. A time that cannot be shown so is shown as its plain number.
class Clock {
 public:
  explicit Clock(const v1::Units& units);

  // "2026-03-02 06:15"; without time_zero "06:15" or "day 3 06:15"; without a time unit "6.25".
  // Has seconds where the unit is "s".
  [[nodiscard]] std::string text(double time) const;
  // "2026-03-02 06:15:00", which spreadsheets read as a date.
  [[nodiscard]] std::optional<std::string> date_time(double time) const;
  // "2026-03-02T06:15:00+01:00"
  [[nodiscard]] std::optional<std::string> rfc3339(double time) const;

  // 0 if the unit is not known.
  [[nodiscard]] double seconds_per_unit() const { return seconds_per_unit_; }
  // The wall clock at time 0, in seconds since it showed 1970-01-01 00:00.
  [[nodiscard]] std::optional<double> wall_zero() const { return wall_zero_; }
  // "+01:00" or "Z"; empty without dates.
  [[nodiscard]] const std::string& utc_offset() const { return utc_offset_; }

 private:
  [[nodiscard]] std::optional<std::int64_t> wall_seconds(double time, int step) const;

  double seconds_per_unit_ = 0;
  std::optional<double> wall_zero_;
  std::string utc_offset_;
};

}  // namespace hpso::output
