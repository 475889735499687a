#include "workbook/number_format.h"

#include <algorithm>
#include <cmath>

#include "tables/units.h"
#include "text/moments.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

// The first section of a format code, taken apart.
struct FormatParts {
  std::string symbols;  // in lower case
  std::string literal;
  bool elapsed = false;
};

FormatParts take_apart(std::string_view code) {
  FormatParts parts;
  const auto until = [&](std::size_t& at, char closing) {
    const std::size_t end = std::min(code.find(closing, at + 1), code.size());
    const std::string_view inside = code.substr(at + 1, end - at - 1);
    at = end;
    return inside;
  };
  for (std::size_t at = 0; at < code.size() && code[at] != ';'; ++at) {
    const char c = code[at];
    if (c == '"') {
      parts.literal += until(at, '"');
    } else if (c == '[') {  // a colour, a condition, a locale, a currency, or elapsed time
      const std::string_view inside = until(at, ']');
      if (inside.starts_with('$')) parts.literal += inside.substr(1, inside.find('-') - 1);
      if (inside.empty() || inside.find_first_not_of("hHmMsS") != std::string_view::npos) continue;
      parts.elapsed = true;
      parts.symbols += fold(inside);
    } else if (c == '\\' || c == '_' || c == '*') {  // the last two pad with the next character
      if (++at < code.size() && c == '\\') parts.literal += code[at];
    } else if (c == '$' || (c & 0x80) != 0) {
      parts.literal += c;
    } else {
      parts.symbols += is_letter(c) ? static_cast<char>(c | 0x20) : c;
    }
  }
  parts.symbols = replace_all(parts.symbols, "general", "");
  return parts;
}

std::string unit_in_literal(std::string_view literal) {
  const std::string text(trim(literal));
  if (valid_utf8_length(text) < text.size()) return "";
  const Unit unit = read_unit(text);
  const bool known =
      is_unit_of_any_measure(unit.top) && (unit.per.empty() || is_unit_of_any_measure(unit.per));
  return known && unit.top_scale == 1 && unit.per_scale == 1 && unit.and_per.empty() ? text : "";
}

std::string clock_with_seconds(int seconds, bool pads_hours) {
  std::string text = clock_text(seconds);
  if (seconds % 60 != 0) text += ":" + clock_text(seconds % 60 * 60).substr(3);
  return text.substr(!pads_hours && text[0] == '0' ? 1 : 0);
}

std::string format_moment(double days, const NumberFormat& format, bool from_1904) {
  constexpr int kDay = 86400;
  const double seconds = std::round(days * kDay);
  const int day = static_cast<int>(seconds / kDay);
  const int clock = static_cast<int>(std::fmod(seconds, kDay));
  // A shift's end that is worked out as 22:00 + 8:00 has a day 1, which is no date either.
  const bool is_date =
      !format.is_elapsed && (format.has_date ? day > 0 || !format.has_time : day > 366);
  if (is_date) {
    // Day 60 is 29 February 1900, which never was.
    const int since_1970 = from_1904 ? day - 24107 : day - (day < 60 ? 25568 : 25569);
    return date_text(since_1970) +
           (clock != 0 || !format.has_date ? " " + clock_with_seconds(clock, true) : "");
  }
  if (format.is_elapsed || seconds == kDay)
    return clock_with_seconds(static_cast<int>(std::min(seconds, 2e9)), format.pads_hours);
  if (format.has_am_pm && clock >= 3600 && clock < kDay / 2 && !format.pads_hours)
    return clock_with_seconds(clock, false) + " AM";
  return clock_with_seconds(clock, format.pads_hours || day > 0);
}

}  // namespace

NumberFormat read_number_format(std::string_view code) {
  const FormatParts parts = take_apart(code);
  NumberFormat format;
  const std::string symbols = replace_all(replace_all(parts.symbols, "am/pm", ""), "a/p", "");
  const auto has = [&](const char* letters) {
    return symbols.find_first_of(letters) != std::string::npos;
  };
  const std::size_t point = std::min(symbols.find('.'), symbols.size());
  const std::string_view whole = std::string_view(symbols).substr(0, point);
  if (whole.find_first_of("0#?") == std::string_view::npos) {
    format.has_am_pm = symbols != parts.symbols;
    format.has_time = has("hs") || parts.elapsed;
    format.has_date = has("yd") || (has("m") && !format.has_time);
    format.is_elapsed = parts.elapsed || (has("s") && !has("hyd"));
    format.pads_hours = symbols.find("hh") != std::string::npos;
    if (format.has_time || format.has_date) return format;
  }
  format.is_percent = has("%");
  if (!has(",e/")) format.whole_digits = std::min<std::size_t>(std::ranges::count(whole, '0'), 30);
  if (!has("e"))
    format.decimals = std::min<std::size_t>(
        std::count(symbols.begin() + static_cast<std::ptrdiff_t>(point), symbols.end(), '0'), 30);
  // A comma at the end shows thousands, so the unit is not the stored value's.
  if (!trim(symbols).ends_with(',')) format.unit = unit_in_literal(parts.literal);
  return format;
}

NumberFormat built_in_number_format(std::size_t id) {
  const auto within = [&](std::size_t first, std::size_t last) {
    return id >= first && id <= last;
  };
  if (id == 2 || id == 4) return read_number_format("0.00");
  if (within(9, 10)) return read_number_format("0%");
  if (within(18, 19)) return read_number_format("h:mm AM/PM");
  // Those from 27 on are East Asian and Thai.
  if (within(20, 21) || within(32, 35) || within(75, 76)) return read_number_format("h:mm");
  if (id == 22 || id == 77) return read_number_format("yyyy-mm-dd hh:mm");
  if (within(45, 47) || within(78, 80)) return read_number_format("[h]:mm");
  const bool date =
      within(14, 17) || within(27, 31) || id == 36 || within(50, 58) || within(71, 74) || id == 81;
  return read_number_format(date ? "yyyy-mm-dd" : "");
}

std::string format_cell_value(double value, const NumberFormat& format, bool from_1904) {
  constexpr double kLastDay = 2'950'000;  // in the year 9976
  constexpr int kShownDigits = 15;        // beyond them lies the noise of binary fractions
  if ((format.has_date || format.has_time) && value >= 0 && value < kLastDay)
    return format_moment(value, format, from_1904);
  if (format.is_percent) return rounded_text(value * 100, kShownDigits) + "%";
  std::string text = rounded_text(value, kShownDigits);
  const std::size_t point = text.find('.');
  if (all_digits(text) && text.size() < format.whole_digits)
    text.insert(0, format.whole_digits - text.size(), '0');
  // "8.30" may be a clock time where "8.3" is none.
  if (point != std::string::npos && all_digits(text.substr(point + 1)) &&
      text.size() < point + 1 + format.decimals)
    text.resize(point + 1 + format.decimals, '0');
  return format.unit.empty() ? text : text + " " + format.unit;
}

}  // namespace hpso::cli
