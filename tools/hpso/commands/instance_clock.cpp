#include "commands/instance_clock.h"

#include <cmath>
#include <stdexcept>

#include "text/moments.h"
#include "text/strings.h"
#include "text/time_zone.h"

namespace hpso::cli {
namespace {

Moment unambiguous_moment(std::string_view text) {
  const WrittenMoment written = read_written_moment(text);
  if (written.ambiguous()) throw std::invalid_argument("may have the day or the month first");
  if (!written.valid()) {
    throw std::invalid_argument("is neither a number nor a time such as 11:00 or 2026-03-02T11:00");
  }
  return written.day_first ? *written.day_first : *written.month_first;
}

display::TimeZero time_zero_of(const v1::Units& units) {
  const WrittenMoment written = read_written_moment(trim(units.time_zero()));
  if (!written.valid() || written.ambiguous()) return {};
  const Moment moment = written.day_first ? *written.day_first : *written.month_first;
  return display::TimeZero({moment.day, moment.seconds.value_or(0), moment.utc_offset},
                           TimeZone::named(units.time_zone()));
}

}  // namespace

InstanceClock::InstanceClock(const v1::Units& units) : Clock(units.time(), time_zero_of(units)) {
  if (!trim(units.time_zone()).empty() && !TimeZone::named(units.time_zone())) {
    time_zone_warning_ = unknown_time_zone(units.time_zone());
  }
  const WrittenMoment written = read_written_moment(trim(units.time_zero()));
  if (trim(units.time_zero()).empty()) return;
  if (seconds_per_unit() == 0) {
    time_zero_warning_ = "has no effect unless units.time is s, min, h or d";
  } else if (!written.valid() || written.ambiguous()) {
    time_zero_warning_ =
        quote(units.time_zero()) +
        (written.ambiguous() ? " may have the day or the month first" : " is not a date") +
        ", so times are shown without dates; write it as 2026-03-02T06:00";
  }
}

double InstanceClock::time_of_local(double local, std::optional<int> utc_offset) const {
  double instant = local;
  if (utc_offset) {
    if (!zero().instant || !zero().has_utc_offset) {
      throw std::invalid_argument("has a UTC offset, but the instance's times have none");
    }
    instant -= *utc_offset;
  } else if (zero().instant) {
    const LocalTimeLookup found = zero().zone.instant_of(local);
    if (found.kind == LocalTimeLookup::kSkipped) {
      throw std::invalid_argument("is skipped when the clocks change in " + zone_name());
    }
    if (found.kind == LocalTimeLookup::kRepeated) {
      throw std::invalid_argument("occurs twice when the clocks change; add its UTC offset");
    }
    instant = found.first;
  }
  return (instant - zero_seconds()) / seconds_per_unit();
}

// In days since the local 1970-01-01, or without dates since the first day.
double InstanceClock::day_of(double time) const {
  const double instant = zero_seconds() + time * seconds_per_unit();
  return std::floor((instant + utc_offset_at(instant)) / kSecondsInDay);
}

double InstanceClock::read(std::string_view text, double from, double to) const {
  text = trim(text);
  if (const auto number = to_number(text)) return *number;
  if (seconds_per_unit() == 0) {
    throw std::invalid_argument("is not a number; clock times need a units.time of s, min, h or d");
  }
  const std::vector<std::string_view> words = split(text, " ");
  std::optional<double> day;
  if (words.size() > 2 && fold(words[0]) == "day" && all_digits(words[1])) {
    day = day_of(0) + to_number(words[1]).value_or(0) - 1;
    text.remove_prefix(words[2].data() - text.data());
  }
  const Moment moment = unambiguous_moment(text);
  if (moment.day && (day || !zero().instant)) {
    throw std::invalid_argument(day ? "names two days"
                                    : "has a date, but units.time_zero has none");
  }
  const auto on = [&](double chosen) {
    return time_of_local(chosen * kSecondsInDay + moment.seconds.value_or(0), moment.utc_offset);
  };
  if (moment.day || day) return on(day ? *day : *moment.day);
  // Its first occurrence within the period, or else the one on the period's first day.
  double chosen = day_of(from);
  if (on(chosen) < from && day_of(to) > chosen && on(chosen + 1) <= to) ++chosen;
  if (day_of(to) > chosen && on(chosen + 1) <= to) {
    throw std::invalid_argument(
        "occurs on several days of the plan; write it as " +
        (zero().instant ? this->text(on(chosen))
                        : "day " + display::plain_number(chosen + 1) + " " + std::string(text)));
  }
  return on(chosen);
}

std::string InstanceClock::plain_time_zero() const {
  if (zero().instant) return iso8601(0).value_or("");
  return zero().time_of_day > 0 ? exact_text(0).value_or("") : "";
}

}  // namespace hpso::cli
