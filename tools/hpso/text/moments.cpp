#include "text/moments.h"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <vector>

#include "text/strings.h"

namespace hpso::cli {
namespace {

// In English, German, French, Spanish, Italian, Dutch, Portuguese and Indonesian.
constexpr std::array<std::string_view, 12> kMonthNames = {
    "january jänner janvier enero gennaio januari janeiro",
    "february février febrero febbraio februari fevereiro",
    "march märz mrz mars marzo maart mrt março maret",
    "april avril abril aprile",
    "may mai mayo maggio mei maio",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août agosto augustus agustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre diciembre dicembre dezembro desember"};
constexpr std::array<std::string_view, 7> kWeekdayNames = {
    "monday montag lundi lunes lunedì maandag segunda senin",
    "tuesday dienstag mardi martes martedì dinsdag terça selasa",
    "wednesday mittwoch mercredi miércoles mercoledì woensdag quarta rabu",
    "thursday donnerstag jeudi jueves giovedì donderdag quinta kamis",
    "friday freitag vendredi viernes venerdì vrijdag sexta jumat",
    "saturday samstag samedi sábado sabato zaterdag sabtu",
    "sunday sonntag dimanche domingo domenica zondag minggu"};

bool is_short_for(std::string_view word, std::string_view names) {
  return std::ranges::any_of(split(names, " "),
                             [&](std::string_view name) { return name.starts_with(word); });
}

// From 1; 0 unless `word` is the name of exactly one month, or short for it.
int month_named(std::string_view word) {
  const auto fits = [&](std::string_view names) { return is_short_for(word, names); };
  if (word.size() < 3 || std::ranges::count_if(kMonthNames, fits) != 1) return 0;
  return static_cast<int>(std::ranges::find_if(kMonthNames, fits) - kMonthNames.begin()) + 1;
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
using DayReadings = std::array<std::optional<int>, 2>;

DayReadings read_date_parts(const std::vector<std::string_view>& parts, std::string_view text) {
  if (parts.size() != 3) return {};
  const auto month = [&](int at) {
    const int named = month_named(parts[at]);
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

// A weekday must be the date's own, so it may also tell the day from the month.
DayReadings read_date(std::string_view text) {
  std::vector<std::string_view> parts = split(text, " /.-,");
  if (parts.size() != 4) return read_date_parts(parts, text);
  const std::string_view weekday = parts[0];
  parts.erase(parts.begin());
  DayReadings days = read_date_parts(parts, text.substr(parts[0].data() - text.data()));
  for (std::optional<int>& day : days) {
    if (day && (weekday.size() < 2 || !is_short_for(weekday, kWeekdayNames[weekday_of(*day)])))
      day.reset();
  }
  return days;
}

// "8h30", "8.30 uhr" and "2026年3月2日" with the usual signs.
std::string with_usual_signs(std::string text) {
  text = replace_all(replace_all(replace_all(text, "年", "-"), "月", "-"), "日", " ");
  const std::size_t size = text.size();
  if (size >= 4 && text[size - 3] == 'h' && is_digit(text[size - 4]) &&
      all_digits(std::string_view(text).substr(size - 2))) {
    text[size - 3] = ':';
  }
  if (!text.ends_with("uhr") && !text.ends_with("uur")) return text;
  text = std::string(trim(std::string_view(text).substr(0, size - 3)));
  const std::size_t last_word = text.rfind(' ') + 1;
  const std::size_t mark = text.find_first_of(".:", last_word);
  return mark == std::string::npos ? text + ":00" : text.replace(mark, 1, ":");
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
    const bool dotted = text.ends_with("a.m.") || text.ends_with("p.m.");
    if (!dotted && !text.ends_with("am") && !text.ends_with("pm")) return text.size();
    at = text.size() - (dotted ? 4 : 2);
    if (at > 0 && text[at - 1] == ' ') --at;
  }
  while (at > 0 && is_digit(text[at - 1])) --at;
  return at;
}

}  // namespace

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
  const std::string folded = with_usual_signs(fold(text));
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

int weekday_of(int day) {
  return static_cast<int>(
      std::chrono::weekday(std::chrono::sys_days(std::chrono::days(day))).iso_encoding() - 1);
}

std::optional<int> weekday_named(std::string_view word) {
  const std::string folded = fold(word);
  const auto fits = [&](std::string_view names) { return is_short_for(folded, names); };
  if (folded.size() < 2 || std::ranges::count_if(kWeekdayNames, fits) != 1) return std::nullopt;
  return static_cast<int>(std::ranges::find_if(kWeekdayNames, fits) - kWeekdayNames.begin());
}

std::string local_time_text(double local_time) {
  constexpr double kLimit = 1e11;  // the year 5138
  const double minute = std::round(std::clamp(local_time, -kLimit, kLimit) / 60) * 60;
  const double day = std::floor(minute / kSecondsInDay);
  return date_text(static_cast<int>(day)) + " " +
         clock_text(static_cast<int>(minute - day * kSecondsInDay));
}

std::string moment_text(const Moment& moment) {
  return moment.seconds ? local_time_text(*moment.day * kSecondsInDay + *moment.seconds)
                        : date_text(*moment.day);
}

std::string rfc3339_text(const Moment& moment) {
  constexpr int kDay = static_cast<int>(kSecondsInDay);
  const int seconds = static_cast<int>(moment.seconds.value_or(0));
  return date_text(moment.day.value_or(0) + seconds / kDay) + "T" +
         clock_text(seconds % kDay, true) +
         (moment.utc_offset ? utc_offset_text(*moment.utc_offset) : "");
}

}  // namespace hpso::cli
