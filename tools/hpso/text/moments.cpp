#include "text/moments.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <vector>

#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::array<std::string_view, 12> kMonthNames = {
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
constexpr std::array<std::string_view, 7> kWeekdayNames = {
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

// From 1; 0 if `word` is neither one of the names nor short for one.
template <class Names>
int number_of_name(std::string_view word, const Names& names) {
  const auto found = std::find_if(names.begin(), names.end(), [&](std::string_view name) {
    return word.size() >= 3 && name.starts_with(word);
  });
  return found == names.end() ? 0 : static_cast<int>(found - names.begin()) + 1;
}

// -1 unless it has from `least` to `most` digits.
int small_number(std::string_view text, std::size_t least, std::size_t most) {
  const bool valid = all_digits(text) && text.size() >= least && text.size() <= most;
  return valid ? std::stoi(std::string(text)) : -1;
}

std::optional<int> day_number(std::string_view year_text, int month, std::string_view day_text) {
  const int year = year_text.size() == 2 && all_digits(year_text)
                       ? 2000 + small_number(year_text, 2, 2)
                       : small_number(year_text, 4, 4);
  const int day = small_number(day_text, 1, 2);
  if (year < 1 || month < 1 || day < 1) return std::nullopt;
  const auto date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return static_cast<int>(std::chrono::sys_days(date).time_since_epoch().count());
}

// The day if it comes before the month, and if it comes after.
std::array<std::optional<int>, 2> read_date(std::string_view text) {
  std::vector<std::string_view> parts = split(text, " /.-,");
  if (!parts.empty() && number_of_name(parts[0], kWeekdayNames) > 0) parts.erase(parts.begin());
  if (parts.size() != 3) return {};
  const auto month = [&](int at) {
    const int named = number_of_name(parts[at], kMonthNames);
    return named > 0 ? named : small_number(parts[at], 1, 2);
  };
  const auto certain = [](std::optional<int> day) { return std::array{day, day}; };
  if (small_number(parts[0], 4, 4) >= 0) return certain(day_number(parts[0], month(1), parts[2]));
  const auto day_first = day_number(parts[2], month(1), parts[0]);
  const auto month_first = day_number(parts[2], month(0), parts[1]);
  if (!all_digits(parts[0])) return certain(month_first);
  if (!all_digits(parts[1])) return certain(day_first);
  // 26-03-02 may also start with the year.
  if (parts[2].size() == 2 && text.find('-') != std::string_view::npos) return {};
  // No country writes the month first with dots.
  if (text.find('.') != std::string_view::npos) return certain(day_first);
  return {day_first, month_first};
}

std::optional<Moment> read_clock(std::string_view text) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789:.,"), text.size());
  const std::string digits(text.substr(0, end));
  std::string rest = replace_all(trim(text.substr(end)), ".", "");
  auto seconds = read_hours_and_minutes(all_digits(digits) ? digits + ":00" : digits);
  if (!seconds || *seconds > kSecondsInDay) return std::nullopt;
  if (rest.starts_with("am") || rest.starts_with("pm")) {
    constexpr double kHalfDay = kSecondsInDay / 2;
    if (*seconds >= kHalfDay + 3600) return std::nullopt;
    *seconds += (rest[0] == 'p' ? kHalfDay : 0) - (*seconds >= kHalfDay ? kHalfDay : 0);
    rest = std::string(trim(std::string_view(rest).substr(2)));
  }
  const auto offset = read_utc_offset(rest);
  if (!rest.empty() && rest != "h" && !offset) return std::nullopt;
  return Moment{std::nullopt, seconds, offset};
}

// Where the clock time starts: at the digits before the first colon, or before "am" or "pm".
std::size_t clock_start(std::string_view text) {
  std::size_t at = text.find(':');
  if (at == std::string_view::npos) {
    if (!text.ends_with("am") && !text.ends_with("pm")) return text.size();
    at = text.size() - (text.size() > 2 && text[text.size() - 3] == ' ' ? 3 : 2);
  }
  while (at > 0 && is_digit(text[at - 1])) --at;
  return at;
}

std::string padded(int number, std::size_t width) {
  const std::string digits = std::to_string(number);
  return std::string(width - std::min(width, digits.size()), '0') + digits;
}

}  // namespace

std::optional<int> read_utc_offset(std::string_view text) {
  if (text == "z" || text == "utc" || text == "gmt") return 0;
  const bool named = text.starts_with("utc") || text.starts_with("gmt");
  if (named) text = trim(text.substr(3));
  if (text.size() < 2 || (text[0] != '+' && text[0] != '-')) return std::nullopt;
  std::string digits = replace_all(text.substr(1), ":", "");
  if (named && digits.size() % 2 == 1) digits.insert(0, "0");
  const int hours = small_number(digits.substr(0, 2), 2, 2);
  const int minutes = digits.size() > 2 ? small_number(digits.substr(2), 2, 2) : 0;
  if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) return std::nullopt;
  return (text[0] == '-' ? -60 : 60) * (hours * 60 + minutes);
}

std::optional<double> read_hours_and_minutes(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ":");
  const auto colons = static_cast<std::size_t>(std::count(text.begin(), text.end(), ':'));
  if (colons < 1 || colons > 2 || parts.size() != colons + 1) return std::nullopt;
  const int hours = small_number(parts[0], 1, 6);
  const int minutes = small_number(parts[1], 2, 2);
  const auto seconds = colons == 2 ? to_number(replace_all(parts[2], ",", ".")) : 0.0;
  if (hours < 0 || minutes < 0 || minutes > 59 || !seconds || *seconds < 0 || *seconds >= 60) {
    return std::nullopt;
  }
  return hours * 3600.0 + minutes * 60 + *seconds;
}

WrittenMoment read_written_moment(std::string_view text) {
  const std::string folded = fold(text);
  const std::size_t start = clock_start(folded);
  std::optional<Moment> moment = Moment{};
  if (start < folded.size()) moment = read_clock(std::string_view(folded).substr(start));
  std::string_view date = trim(std::string_view(folded).substr(0, start));
  if (!moment || folded.empty()) return {};
  if (date.empty()) return {moment, moment};
  if (moment->seconds && date.ends_with('t')) date.remove_suffix(1);
  const auto on = [&](std::optional<int> day) {
    return day ? std::optional(Moment{day, moment->seconds, moment->utc_offset}) : std::nullopt;
  };
  const auto days = read_date(date);
  // Spreadsheets keep a bare clock time on their day 0, and some exports show that date.
  constexpr int kFirstDayOf1900 = -25567;
  if (moment->seconds && days[0].value_or(days[1].value_or(0)) <= kFirstDayOf1900)
    return {moment, moment};
  return {on(days[0]), on(days[1])};
}

std::string date_text(int day) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(day))};
  return padded(static_cast<int>(date.year()), 4) + "-" +
         padded(static_cast<int>(static_cast<unsigned>(date.month())), 2) + "-" +
         padded(static_cast<int>(static_cast<unsigned>(date.day())), 2);
}

std::string clock_text(int seconds) {
  return padded(seconds / 3600, 2) + ":" + padded(seconds / 60 % 60, 2);
}

std::string utc_offset_text(int utc_offset) {
  return utc_offset == 0 ? "Z" : (utc_offset < 0 ? "-" : "+") + clock_text(std::abs(utc_offset));
}

std::string rfc3339_text(const Moment& moment) {
  constexpr int kDay = static_cast<int>(kSecondsInDay);
  const int seconds = static_cast<int>(moment.seconds.value_or(0));
  return date_text(moment.day.value_or(0) + seconds / kDay) + "T" + clock_text(seconds % kDay) +
         ":" + padded(seconds % 60, 2) + utc_offset_text(moment.utc_offset.value_or(0));
}

}  // namespace hpso::cli
