#include "export/clock.h"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "export/format.h"
#include "text/moments.h"
#include "text/strings.h"

namespace hpso::output {
namespace {

using cli::kSecondsInDay;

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
  const int since_midnight = static_cast<int>(seconds - day_number(seconds) * kSecondsInDay);
  const std::string text = cli::clock_text(since_midnight);
  if (!with_seconds) return text;
  return text + (since_midnight % 60 < 10 ? ":0" : ":") + std::to_string(since_midnight % 60);
}

// Whether `text` starts with `shape`, in which 0 stands for a digit and + for a sign.
bool starts_with_shape(std::string_view text, std::string_view shape) {
  const auto fits = [](char wanted, char found) {
    return wanted == '0' ? cli::is_digit(found)
                         : wanted == found || (wanted == '+' && found == '-');
  };
  return std::ranges::equal(shape, text.substr(0, shape.size()), fits);
}

cli::Moment unambiguous_moment(std::string_view text) {
  const cli::WrittenMoment written = cli::read_written_moment(text);
  if (written.ambiguous()) throw std::invalid_argument("may have the day or the month first");
  if (!written.valid()) {
    throw std::invalid_argument("is neither a number nor a time such as 11:00 or 2026-03-02T11:00");
  }
  return written.day_first ? *written.day_first : *written.month_first;
}

}  // namespace

bool uses_time(const v1::Instance& instance) {
  const auto timed_depot = [](const v1::Depot& depot) {
    return !depot.time_windows().empty() || depot.service_time() > 0 || depot.has_load_rate();
  };
  const auto timed_customer = [](const v1::Customer& customer) {
    return !customer.time_windows().empty() || customer.service_time() > 0 ||
           customer.has_discharge_rate() || customer.release_time() > 0 ||
           customer.has_due_time() || customer.min_time_between_visits() > 0;
  };
  const auto timed_vehicle = [](const v1::VehicleType& type) {
    return type.has_speed() || type.has_shift() || type.has_max_duration() ||
           type.cost_per_time() > 0 || !type.break_rules().empty();
  };
  // With only a unit of time, the distances are travel times.
  const bool only_time = !instance.units().time().empty() && instance.units().distance().empty();
  using std::ranges::any_of;
  return only_time || instance.makespan_cost() > 0 || instance.has_horizon() ||
         any_of(instance.depots(), timed_depot) || any_of(instance.customers(), timed_customer) ||
         any_of(instance.vehicle_types(), timed_vehicle) ||
         any_of(instance.networks(), [](const auto& each) { return each.durations_size() > 0; }) ||
         any_of(instance.locations(), [](const auto& each) { return each.access_time() > 0; }) ||
         any_of(instance.changeovers(), [](const auto& each) { return each.time() > 0; });
}

Clock::Clock(const v1::Units& units)
    : unit_(units.time()),
      seconds_per_unit_(seconds_in(unit_)),
      zero_(cli::read_time_zero(units.time_zero(), units.time_zone())) {
  const auto moment = cli::read_written_moment(cli::trim(units.time_zero())).day_first;
  if (!zero_.instant && moment && !moment->day && moment->seconds) {
    time_of_day_ = *moment->seconds;
    zero_.time_zero_warning.clear();
  }
  if (seconds_per_unit_ == 0 && !units.time_zero().empty()) {
    zero_.time_zero_warning = "has no effect unless units.time is s, min, h or d";
  }
}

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
  const bool twice =
      zero_.zone.instant_of(instant + offset).kind == cli::LocalTimeLookup::kRepeated;
  return cli::date_text(day) + " " + hour + (twice ? " " + cli::utc_offset_text(offset) : "");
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

std::optional<std::string> Clock::iso8601(double time) const {
  const auto instant = instant_at(time, 1);
  if (!instant || !zero_.instant) return std::nullopt;
  const int offset = utc_offset_at(*instant);
  return cli::date_text(day_number(*instant + offset)) + "T" +
         time_of_day_text(*instant + offset, true) +
         (zero_.has_utc_offset ? cli::utc_offset_text(offset) : "");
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

double Clock::time_of_local(double local, std::optional<int> utc_offset) const {
  double instant = local;
  if (utc_offset) {
    if (!zero_.instant || !zero_.has_utc_offset) {
      throw std::invalid_argument("has a UTC offset, but the instance's times have none");
    }
    instant -= *utc_offset;
  } else if (zero_.instant) {
    const cli::LocalTimeLookup found = zero_.zone.instant_of(local);
    if (found.kind == cli::LocalTimeLookup::kSkipped) {
      throw std::invalid_argument("is skipped when the clocks change in " + zone_name());
    }
    if (found.kind == cli::LocalTimeLookup::kRepeated) {
      throw std::invalid_argument("occurs twice when the clocks change; add its UTC offset");
    }
    instant = found.first;
  }
  return (instant - zero_seconds()) / seconds_per_unit_;
}

// In days since the local 1970-01-01, or without dates since the first day.
double Clock::day_of(double time) const {
  const double instant = zero_seconds() + time * seconds_per_unit_;
  return std::floor((instant + utc_offset_at(instant)) / kSecondsInDay);
}

double Clock::read(std::string_view text, double from, double to) const {
  text = cli::trim(text);
  if (const auto number = cli::to_number(text)) return *number;
  if (seconds_per_unit_ == 0) {
    throw std::invalid_argument("is not a number; clock times need a units.time of s, min, h or d");
  }
  const std::vector<std::string_view> words = cli::split(text, " ");
  std::optional<double> day;
  if (words.size() > 2 && cli::fold(words[0]) == "day" && cli::all_digits(words[1])) {
    day = day_of(0) + cli::to_number(words[1]).value_or(0) - 1;
    text.remove_prefix(words[2].data() - text.data());
  }
  const cli::Moment moment = unambiguous_moment(text);
  if (moment.day && (day || !zero_.instant)) {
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
        (zero_.instant ? this->text(on(chosen))
                       : "day " + plain_number(chosen + 1) + " " + std::string(text)));
  }
  return on(chosen);
}

std::string Clock::with_local_times(std::string_view sentence) const {
  constexpr std::string_view kMinutes = "0000-00-00 00:00 +00:00";
  constexpr std::string_view kSeconds = "0000-00-00 00:00:00 +00:00";
  if (!zero_.instant || !zero_.has_utc_offset) return std::string(sentence);
  std::string result;
  while (!sentence.empty()) {
    const bool with_seconds = starts_with_shape(sentence, kSeconds);
    const std::size_t length = with_seconds ? kSeconds.size() : kMinutes.size();
    std::optional<cli::Moment> moment;
    if (with_seconds || starts_with_shape(sentence, kMinutes)) {
      moment = cli::read_written_moment(sentence.substr(0, length)).day_first;
    }
    if (moment && moment->day && moment->seconds && moment->utc_offset) {
      const double local = *moment->day * kSecondsInDay + *moment->seconds;
      result += instant_text(local - *moment->utc_offset, with_seconds);
      sentence.remove_prefix(length);
    } else {
      result += sentence[0];
      sentence.remove_prefix(1);
    }
  }
  return result;
}

std::string Clock::plain_time_zero() const {
  if (zero_.instant) return iso8601(0).value_or("");
  return time_of_day_ > 0 ? time_of_day_text(time_of_day_, std::fmod(time_of_day_, 60) > 0) : "";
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
    double before = day;
    double after = day + kSecondsInDay;
    if (utc_offset_at(after) == changes.back().utc_offset) continue;
    while (after - before > 1) {
      const double middle = std::floor((before + after) / 2);
      (utc_offset_at(middle) == changes.back().utc_offset ? before : after) = middle;
    }
    changes.push_back({(after - zero_seconds()) / seconds_per_unit_, utc_offset_at(after)});
  }
  return changes;
}

}  // namespace hpso::output
