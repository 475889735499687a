#include "display/clock.h"

#include <chrono>
#include <cmath>
#include <utility>

#include "display/dates.h"
#include "display/scanner.h"
#include "display/words.h"

namespace hpso::display {
namespace {

// The years 1 to 9999, less a day at each end for the UTC offset.
constexpr double kFirstInstant = -62'135'510'400;
constexpr double kLastInstant = 253'402'214'400;

double seconds_in(const std::string& unit) {
  if (unit == "s") return 1;
  if (unit == "min") return 60;
  if (unit == "h") return 3600;
  if (unit == "d") return kSecondsInDay;
  return 0;
}

int day_number(double seconds) { return static_cast<int>(std::floor(seconds / kSecondsInDay)); }

std::string time_of_day_text(double seconds, bool with_seconds) {
  return clock_text(static_cast<int>(seconds - day_number(seconds) * kSecondsInDay), with_seconds);
}

std::optional<int> read_day(Scanner& in) {
  const std::optional<int> year = in.number(4, 4, 9999);
  const std::optional<int> month = in.accept("-") ? in.number(2, 2, 12) : std::nullopt;
  const std::optional<int> day = in.accept("-") ? in.number(2, 2, 31) : std::nullopt;
  if (!year || !month || !day) return std::nullopt;
  const std::chrono::year_month_day date = std::chrono::year(*year) / *month / *day;
  if (!date.ok()) return std::nullopt;
  return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
}

std::optional<double> read_time_of_day(Scanner& in) {
  const std::optional<int> hour = in.number(1, 2, 23);
  const std::optional<int> minute = in.accept(":") ? in.number(2, 2, 59) : std::nullopt;
  const std::optional<int> second = in.accept(":") ? in.number(2, 2, 60) : 0;
  if (!hour || !minute || !second) return std::nullopt;
  double seconds = 3600 * *hour + 60 * *minute + *second;
  if (!in.accept(".")) return seconds;
  for (double place = 0.1; in.at_digit(); place /= 10) seconds += place * *in.number(1, 1, 9);
  return seconds;
}

}  // namespace

std::optional<WrittenTimeZero> WrittenTimeZero::read(std::string_view text) {
  Scanner in{text.substr(0, text.find_last_not_of(' ') + 1)};
  WrittenTimeZero written;
  in.skip_spaces();
  if (in.rest.size() > 4 && in.rest[4] == '-') {
    written.day = read_day(in);
    if (!written.day) return std::nullopt;
    if (in.rest.empty()) return written;
    in.accept("t");
    in.skip_spaces();
  }
  const std::optional<double> seconds = read_time_of_day(in);
  if (!seconds) return std::nullopt;
  written.seconds = *seconds;
  in.skip_spaces();
  if (in.rest.empty()) return written;
  written.utc_offset = read_utc_offset(in.rest);
  return written.day && written.utc_offset ? std::optional(written) : std::nullopt;
}

TimeZero::TimeZero(const WrittenTimeZero& written, const std::optional<TimeZone>& named_zone)
    : zone(named_zone.value_or(TimeZone(written.utc_offset.value_or(0)))),
      has_utc_offset(named_zone || written.utc_offset) {
  if (!written.day) {
    time_of_day = written.seconds;
    return;
  }
  const double local = *written.day * kSecondsInDay + written.seconds;
  instant = written.utc_offset ? local - *written.utc_offset : zone.instant_of(local).first;
}

Clock::Clock(std::string unit, TimeZero zero)
    : unit_(std::move(unit)), seconds_per_unit_(seconds_in(unit_)), zero_(std::move(zero)) {}

// Rounded to `step` seconds; empty where no clock can show it.
std::optional<double> Clock::instant_at(double time, int step) const {
  const double instant = step * std::round((zero_seconds() + time * seconds_per_unit_) / step);
  const bool in_range = instant >= (zero_.instant ? kFirstInstant : 0) && instant <= kLastInstant;
  return seconds_per_unit_ > 0 && in_range ? std::optional(instant) : std::nullopt;
}

int Clock::utc_offset_at(double instant) const {
  return zero_.instant ? zero_.zone.utc_offset_at(instant) : 0;
}

std::string Clock::instant_text(double instant, bool with_seconds) const {
  const int offset = utc_offset_at(instant);
  const int day = day_number(instant + offset);
  const std::string hour = time_of_day_text(instant + offset, with_seconds);
  if (!zero_.instant) return day == 0 ? hour : "day " + std::to_string(day + 1) + " " + hour;
  const bool twice = zero_.zone.instant_of(instant + offset).kind == LocalTimeLookup::kRepeated;
  return date_text(day) + " " + hour + (twice ? " " + utc_offset_text(offset) : "");
}

std::string Clock::text(double time) const {
  const bool with_seconds = seconds_per_unit_ == 1;
  const auto instant = instant_at(time, with_seconds ? 1 : 60);
  return instant ? instant_text(*instant, with_seconds) : labelled_number(time, unit_);
}

std::optional<std::string> Clock::exact_text(double time) const {
  const auto instant = instant_at(time, 1);
  return instant ? std::optional(instant_text(*instant, true)) : std::nullopt;
}

std::optional<std::string> Clock::shortest_exact_text(double time) const {
  const auto instant = instant_at(time, 1);
  if (!instant) return std::nullopt;
  return instant_text(*instant, std::fmod(*instant, 60) != 0);
}

std::optional<std::string> Clock::iso8601(double time) const {
  const auto instant = instant_at(time, 1);
  if (!instant || !zero_.instant) return std::nullopt;
  const int offset = utc_offset_at(*instant);
  return date_text(day_number(*instant + offset)) + "T" +
         time_of_day_text(*instant + offset, true) +
         (zero_.has_utc_offset ? utc_offset_text(offset) : "");
}

std::string Clock::duration_text(double span) const {
  if (seconds_per_unit_ == 0) return labelled_number(span, unit_);
  const double seconds = std::round(span * seconds_per_unit_);
  if (seconds < 60) return plain_number(seconds) + " s";
  const double minutes = std::round(seconds / 60);
  if (minutes < 60) return plain_number(minutes) + " min";
  const double rest = std::fmod(minutes, 60);
  return plain_number(std::floor(minutes / 60)) + " h" +
         (rest > 0 ? " " + plain_number(rest) + " min" : "");
}

std::string Clock::zone_name() const {
  if (!has_dates() || !zero_.has_utc_offset) return "";
  const std::string& name = zero_.zone.name();
  return name.starts_with('+') || name.starts_with('-') ? "UTC" + name : name;
}

std::vector<Clock::OffsetChange> Clock::offset_changes(double from, double to) const {
  // No zone has changed its clocks twice in a day. A century is as far as this looks.
  constexpr int kMostDays = 36'600;
  const auto instant_of = [&](double time) {
    return std::round(std::fmin(std::fmax(zero_seconds() + time * seconds_per_unit_, kFirstInstant),
                                kLastInstant));
  };
  double day = instant_of(from);
  std::vector<OffsetChange> changes = {{from, utc_offset_at(day)}};
  for (int i = 0; i < kMostDays && day < instant_of(to); ++i, day += kSecondsInDay) {
    const int offset = utc_offset_at(day + kSecondsInDay);
    if (offset == changes.back().utc_offset) continue;
    const double change = zero_.zone.change_between(day, day + kSecondsInDay);
    changes.push_back({(change - zero_seconds()) / seconds_per_unit_, offset});
  }
  return changes;
}

}  // namespace hpso::display
