#include "display/dates.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>

#include "display/scanner.h"

namespace hpso::display {
namespace {

std::string padded(int number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

}  // namespace

std::string date_text(int day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return padded(static_cast<int>(date.year()), 4) + "-" +
         padded(static_cast<int>(static_cast<unsigned>(date.month())), 2) + "-" +
         padded(static_cast<int>(static_cast<unsigned>(date.day())), 2);
}

std::string clock_text(int seconds, bool with_seconds) {
  return padded(seconds / 3600, 2) + ":" + padded(seconds / 60 % 60, 2) +
         (with_seconds ? ":" + padded(seconds % 60, 2) : "");
}

std::string utc_offset_text(int utc_offset) {
  return utc_offset == 0 ? "Z" : (utc_offset < 0 ? "-" : "+") + clock_text(std::abs(utc_offset));
}

std::optional<int> read_utc_offset(std::string_view text) {
  Scanner in{text};
  if (text.size() == 1 && in.accept("z")) return 0;
  const bool named = in.accept("utc") || in.accept("gmt");
  if (named && in.rest.empty()) return 0;
  if (named) in.skip_spaces();
  const bool is_west = in.accept("-");
  if (!is_west && !in.accept("+")) return std::nullopt;
  const auto digits = std::ssize(in.rest) - std::ranges::count(in.rest, ':');
  const int hour_digits = named && digits % 2 == 1 ? 1 : 2;
  const std::optional<int> hours = in.number(hour_digits, hour_digits, 23);
  const std::optional<int> minutes = in.accept(":") || in.at_digit() ? in.number(2, 2, 59) : 0;
  if (!hours || !minutes || !in.rest.empty()) return std::nullopt;
  return (is_west ? -60 : 60) * (*hours * 60 + *minutes);
}

}  // namespace hpso::display
