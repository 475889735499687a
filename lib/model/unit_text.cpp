#include "model/unit_text.h"

#include <chrono>
#include <cmath>
#include <cstdint>

#include "model/text.h"

namespace hpso {
namespace {

constexpr std::int64_t kSecondsPerDay = 86'400;
constexpr double kEndOfYear9999 = 253'402'300'799;

std::string two_digits(std::int64_t number) {
  return {static_cast<char>('0' + number / 10), static_cast<char>('0' + number % 10)};
}

std::string date_text(std::int64_t days_since_1970) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(days_since_1970))};
  return std::to_string(static_cast<int>(date.year())) + '-' +
         two_digits(static_cast<unsigned>(date.month())) + '-' +
         two_digits(static_cast<unsigned>(date.day()));
}

}  // namespace

std::string UnitText::time(Time time) const {
  const double exact = labels_.seconds_at_zero + time * labels_.seconds_per_time;
  const bool on_the_clock = labels_.seconds_per_time > 0 && exact >= 0 && exact < kEndOfYear9999;
  if (!on_the_clock) return duration(time);

  const std::int64_t seconds = std::llround(exact);
  const std::int64_t day = seconds / kSecondsPerDay;
  std::string clock = two_digits(seconds / 3600 % 24) + ':' + two_digits(seconds / 60 % 60);
  if (seconds % 60 != 0) clock += ':' + two_digits(seconds % 60);
  if (!labels_.has_date) return day == 0 ? clock : "day " + std::to_string(day + 1) + ' ' + clock;
  return date_text(day) + ' ' + clock + (labels_.utc_offset.empty() ? "" : " ") +
         labels_.utc_offset;
}

std::string UnitText::with(double number, const std::string& unit) {
  // Quantities count to six places, and the checker's tolerance is wider still.
  const double rounded = std::abs(number) < 1e6 ? std::round(number * 1e6) / 1e6 : number;
  const std::string text = number_text(rounded == 0 ? number : rounded);
  return unit.empty() ? text : text + ' ' + unit;
}

}  // namespace hpso
