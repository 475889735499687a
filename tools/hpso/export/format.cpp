#include "export/format.h"

#include <google/protobuf/util/time_util.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cmath>

namespace hpso::output {
namespace {

using google::protobuf::util::TimeUtil;

constexpr int kSecondsPerDay = 86400;

double seconds_in(const std::string& unit) {
  if (unit == "s") return 1;
  if (unit == "min") return 60;
  if (unit == "h") return 3600;
  if (unit == "d") return kSecondsPerDay;
  return 0;
}

// "2026-03-02 06:15:00"
std::string calendar_text(std::int64_t seconds) {
  std::string text = TimeUtil::ToString(TimeUtil::SecondsToTimestamp(seconds));
  text[text.find('T')] = ' ';
  text.pop_back();
  return text;
}

}  // namespace

std::string plain_number(double value, int decimals) {
  std::array<char, 400> buffer{};  // the largest double has 309 digits
  const auto written = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                     std::chars_format::fixed, std::clamp(decimals, 0, 17));
  std::string text(buffer.data(), written.ptr);
  if (text.find('.') != std::string::npos) {
    text.erase(text.find_last_not_of('0') + 1);
    if (text.back() == '.') text.pop_back();
  }
  return text == "-0" ? "0" : text;
}

std::string grouped_number(double value, int decimals) {
  std::string text = plain_number(value, decimals);
  const std::size_t first_digit = text.front() == '-' ? 1 : 0;
  for (std::size_t at = std::min(text.find('.'), text.size()); at > first_digit + 3;) {
    at -= 3;
    text.insert(at, 1, ',');
  }
  return text;
}

std::string vehicle_name(const v1::Route& route) {
  return route.vehicle_type() + " " + std::to_string(std::int64_t{route.vehicle()} + 1);
}

std::string compartment_name(const v1::VehicleType& type, int index) {
  const bool named =
      index >= 0 && index < type.compartments_size() && !type.compartments(index).name().empty();
  return named ? type.compartments(index).name() : std::to_string(std::int64_t{index} + 1);
}

Clock::Clock(const v1::Units& units) : seconds_per_unit_(seconds_in(units.time())) {
  std::string zero = units.time_zero();
  constexpr std::size_t kDateLength = 10;
  if (seconds_per_unit_ == 0 || zero.size() <= kDateLength) return;
  // RFC 3339 allows lower case and a space, which protobuf's reader does not.
  std::ranges::transform(zero, zero.begin(),
                         [](unsigned char c) { return static_cast<char>(std::toupper(c)); });
  if (zero[kDateLength] == ' ') zero[kDateLength] = 'T';
  const std::size_t offset = zero.find_first_of("Z+-", kDateLength);
  google::protobuf::Timestamp wall;
  if (offset == std::string::npos || !TimeUtil::FromString(zero, &wall) ||
      !TimeUtil::FromString(zero.substr(0, offset) + "Z", &wall)) {
    return;
  }
  wall_zero_ = static_cast<double>(wall.seconds()) + 1e-9 * wall.nanos();
  utc_offset_ = zero.substr(offset);
}

// Rounded to `step` seconds; empty outside the years 1 to 9999.
std::optional<std::int64_t> Clock::wall_seconds(double time, int step) const {
  const double seconds =
      step * std::round((wall_zero_.value_or(0) + time * seconds_per_unit_) / step);
  const bool in_range =
      seconds >= TimeUtil::kTimestampMinSeconds && seconds <= TimeUtil::kTimestampMaxSeconds;
  if (seconds_per_unit_ == 0 || !in_range) return std::nullopt;
  return static_cast<std::int64_t>(seconds);
}

std::string Clock::text(double time) const {
  const bool with_seconds = seconds_per_unit_ == 1;
  const auto seconds = wall_seconds(time, with_seconds ? 1 : 60);
  if (!seconds || (!wall_zero_ && *seconds < 0)) return plain_number(time, 2);
  std::string text = calendar_text(*seconds);
  if (!with_seconds) text.erase(text.rfind(':'));
  if (wall_zero_) return text;
  const std::int64_t day = *seconds / kSecondsPerDay + 1;
  return (day > 1 ? "day " + std::to_string(day) + " " : "") + text.substr(text.find(' ') + 1);
}

std::optional<std::string> Clock::date_time(double time) const {
  const auto seconds = wall_seconds(time, 1);
  if (!wall_zero_ || !seconds) return std::nullopt;
  return calendar_text(*seconds);
}

std::optional<std::string> Clock::rfc3339(double time) const {
  auto text = date_time(time);
  if (!text) return std::nullopt;
  (*text)[text->find(' ')] = 'T';
  return *text + utc_offset_;
}

}  // namespace hpso::output
