#include "workbook/number_format.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <map>

#include "tables/units.h"
#include "text/moments.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr std::size_t kMostDigits = 30;

// A section's symbols in lower case, and the texts between them.
struct FormatParts {
  std::string symbols;
  std::map<std::size_t, std::string> literals;  // by the number of symbols before them
  std::string condition;
  bool elapsed = false;

  void add_literal(std::string_view text) { literals[symbols.size()] += text; }
};

// A colour, a condition, a locale, a currency, or elapsed time.
void read_brackets(std::string_view inside, FormatParts& parts) {
  if (inside.starts_with('$')) parts.add_literal(inside.substr(1, inside.find('-') - 1));
  if (inside.find_first_of("<>=") == 0) parts.condition = inside;
  if (inside.empty() || inside.find_first_not_of("hHmMsS") != std::string_view::npos) return;
  parts.elapsed = true;
  parts.symbols += fold(inside);
}

std::vector<FormatParts> take_apart(std::string_view code) {
  constexpr std::string_view kGeneral = "general";
  std::vector<FormatParts> sections(1);
  const auto until = [&](std::size_t& at, char closing) {
    const std::size_t end = std::min(code.find(closing, at + 1), code.size());
    const std::string_view inside = code.substr(at + 1, end - at - 1);
    at = end;
    return inside;
  };
  for (std::size_t at = 0; at < code.size(); ++at) {
    FormatParts& parts = sections.back();
    const char c = code[at];
    if (c == ';') {
      sections.emplace_back();
    } else if (c == '"') {
      parts.add_literal(until(at, '"'));
    } else if (c == '[') {
      read_brackets(until(at, ']'), parts);
    } else if (c == '\\') {
      parts.add_literal(code.substr(++at, 1));
    } else if (c == '_' || c == '*') {  // both pad with the next character
      for (++at; at + 1 < code.size() && (code[at + 1] & 0xC0) == 0x80;) ++at;
    } else if (fold(code.substr(at, kGeneral.size())) == kGeneral) {
      parts.symbols += '#';
      at += kGeneral.size() - 1;
    } else if (const char symbol = is_letter(c) ? static_cast<char>(c | 0x20) : c;
               std::string_view("0#?.,%/@ymdhsape").find(symbol) != std::string_view::npos) {
      parts.symbols += symbol;
    } else {
      parts.add_literal({&c, 1});
    }
  }
  return sections;
}

// False if the section is for no date or time.
bool read_moment_symbols(const FormatParts& parts, FormatSection& section) {
  const std::string symbols = replace_all(replace_all(parts.symbols, "am/pm", ""), "a/p", "");
  const auto has = [&](const char* letters) {
    return symbols.find_first_of(letters) != std::string::npos;
  };
  if (symbols.find_first_of("0#?@") < symbols.find('.')) return false;
  section.has_am_pm = symbols != parts.symbols;
  section.has_time = has("hs") || parts.elapsed;
  section.has_date = has("yd") || (has("m") && !section.has_time);
  section.is_elapsed = parts.elapsed || (has("s") && !has("hyd"));
  section.pads_hours = symbols.find("hh") != std::string::npos;
  return section.has_time || section.has_date;
}

std::size_t count_of(std::string_view symbols, std::string_view wanted) {
  return std::ranges::count_if(symbols,
                               [&](char c) { return wanted.find(c) != std::string_view::npos; });
}

FormatSection read_section(const FormatParts& parts) {
  FormatSection section;
  section.condition = parts.condition;
  const std::string_view symbols = parts.symbols;
  const std::size_t first = symbols.find_first_of("0#?@");
  section.shows_value = read_moment_symbols(parts, section) || first != std::string_view::npos;
  if (section.has_date || section.has_time) return section;
  section.is_for_text = count_of(symbols, "@") > 0;
  section.is_percent = count_of(symbols, "%") > 0;
  const std::size_t last = symbols.find_last_of("0#?@");
  const std::size_t point = std::min(symbols.find('.'), symbols.size());
  const std::string_view digits =
      section.shows_value ? symbols.substr(first, last + 1 - first) : "";
  const bool is_plain = count_of(digits, "e/") == 0;  // neither an exponent nor a fraction
  if (is_plain && count_of(digits, ",") == 0)
    section.whole_digits = std::min(count_of(symbols.substr(0, point), "0"), kMostDigits);
  if (is_plain) section.decimals = std::min(count_of(symbols.substr(point), "0"), kMostDigits);
  while (section.shows_value && symbols.substr(last + 1 + section.thousands).starts_with(','))
    ++section.thousands;
  for (std::size_t at = 0; at <= symbols.size(); ++at) {
    std::string text = parts.literals.contains(at) ? parts.literals.at(at) : "";
    const bool is_outside = at <= first || at > last;
    // Letters and slashes beside the digits need no quotes.
    if (at < symbols.size() && (at < first || at > last) &&
        count_of(symbols.substr(at, 1), ".,%") == 0)
      text += symbols[at];
    if (text.empty() || valid_utf8_length(text) < text.size()) continue;
    if (is_outside) (at <= first ? section.prefix : section.suffix) += text;
    if (is_outside || !is_plain || at > point) continue;
    const std::size_t after = count_of(symbols.substr(at, point - at), "0#?");
    const bool groups_thousands = after % 3 == 0 && count_of(digits, "#?") > 0 &&
                                  (trim(text).empty() || is_one_of(text, ". , ' \u2019"));
    if (!groups_thousands) section.insertions.emplace_back(after, text);
  }
  return section;
}

bool meets(double value, std::string_view condition) {
  const std::size_t cut = std::min(condition.find_first_not_of("<>="), condition.size());
  const double limit = to_number(trim(condition.substr(cut))).value_or(0);
  const char sign = value < limit ? '<' : value > limit ? '>' : '=';
  return condition.substr(0, cut).find(sign) != std::string_view::npos;
}

// Negative values and zero have sections of their own for looks, such as brackets or a dash. Those
// count only in a format that shows words for numbers.
const FormatSection& section_for(double value, const NumberFormat& format) {
  if (!format[0].condition.empty()) {
    const auto found = std::ranges::find_if(format, [&](const FormatSection& section) {
      return section.condition.empty() || meets(value, section.condition);
    });
    return found == format.end() ? format[0] : *found;
  }
  const std::size_t own = value > 0 ? 0 : value < 0 ? 1 : 2;
  return format[!format[0].shows_value && own < format.size() ? own : 0];
}

// Spreadsheets keep 15 digits. Beyond them lies the noise of binary fractions.
std::string shown_digits(double value) {
  constexpr int kShownDigits = 15;
  if (value < 1e15 || value >= 1e30) return rounded_text(value, kShownDigits);
  std::array<char, 32> buffer{};
  const char* end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), value,
                                  std::chars_format::scientific, kShownDigits - 1)
                        .ptr;
  const auto parts = split({buffer.data(), end}, "e+");
  std::string digits = replace_all(parts[0], ".", "");
  digits.resize(1 + static_cast<std::size_t>(*to_number(parts[1])), '0');
  return digits;
}

std::string fill_digits(double value, const FormatSection& section) {
  std::string text = shown_digits(value);
  if (text.find('e') != std::string::npos) return text;
  std::size_t whole = std::min(text.find('.'), text.size());
  // "8.30" may be a clock time where "8.3" is none.
  if (whole < text.size()) text.resize(std::max(text.size(), whole + 1 + section.decimals), '0');
  if ((whole == text.size() || !section.insertions.empty()) && whole < section.whole_digits) {
    text.insert(0, section.whole_digits - whole, '0');
    whole = section.whole_digits;
  }
  for (std::size_t index = section.insertions.size(); index-- > 0;) {
    const auto& [after, insertion] = section.insertions[index];
    text.insert(whole - std::min(whole, after), insertion);
  }
  return text;
}

bool is_whole_unit(std::string_view text) {
  const Unit unit = read_unit(trim(text));
  return is_unit_of_any_measure(unit.top) && (unit.per.empty() || is_unit_of_any_measure(unit.per));
}

// "PT1H30M", in seconds.
std::optional<double> read_iso_duration(std::string_view text) {
  if (!text.starts_with('P')) return std::nullopt;
  double seconds = 0;
  bool in_time = false;
  for (text.remove_prefix(1); !text.empty();) {
    const std::size_t end = text.find_first_of("DTHMS");
    if (end == std::string_view::npos) return std::nullopt;
    const char unit = text[end];
    in_time = in_time || unit == 'T';
    const auto count = unit == 'T' && end == 0 ? 0.0 : to_number(text.substr(0, end));
    if (!count || in_time == (unit == 'D')) return std::nullopt;
    seconds += *count * (unit == 'D' ? kSecondsInDay : unit == 'H' ? 3600 : unit == 'M' ? 60 : 1);
    text.remove_prefix(end + 1);
  }
  return seconds;
}

std::string clock_with_seconds(int seconds, bool pads_hours) {
  std::string text = clock_text(seconds);
  if (seconds % 60 != 0) text += ":" + clock_text(seconds % 60 * 60).substr(3);
  return text.substr(!pads_hours && text[0] == '0' ? 1 : 0);
}

std::string format_moment(double days, const FormatSection& format, bool from_1904) {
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
    // Where a day ends a window, a date alone is its end, and one with 00:00 its start.
    return date_text(since_1970) +
           (clock != 0 || format.has_time ? " " + clock_with_seconds(clock, true) : "");
  }
  if (format.is_elapsed || seconds == kDay)
    return clock_with_seconds(static_cast<int>(std::min(seconds, 2e9)), format.pads_hours);
  if (format.has_am_pm && clock >= 3600 && clock < kDay / 2 && !format.pads_hours)
    return clock_with_seconds(clock, false) + " AM";
  return clock_with_seconds(clock, format.pads_hours || day > 0);
}

}  // namespace

NumberFormat read_number_format(std::string_view code) {
  constexpr std::size_t kMostSections = 4;
  NumberFormat format;
  for (const FormatParts& parts : take_apart(code.empty() ? "General" : code)) {
    if (format.size() < kMostSections) format.push_back(read_section(parts));
  }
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

ShownValue show_number(double value, const NumberFormat& format, bool from_1904) {
  constexpr double kLastDay = 2'950'000;  // in the year 9976
  const FormatSection& section = section_for(value, format);
  if ((section.has_date || section.has_time) && value >= 0 && value < kLastDay)
    return {format_moment(value, section, from_1904), CellTraits::kNumber};
  std::string prefix = section.prefix;
  std::string suffix = section.suffix;
  if (!section.shows_value && !trim(prefix).empty()) return {std::string(trim(prefix))};
  // "€1.10/km"
  const bool has_unit = is_whole_unit(prefix + suffix);
  if (has_unit && !trim(prefix).empty() && !trim(suffix).empty())
    suffix = " " + std::exchange(prefix, "") + suffix;
  if (section.is_percent) value *= 100;
  if (has_unit) value /= std::pow(1000, section.thousands);
  const bool hides_digits = section.thousands > 0 && !has_unit;
  const std::string number =
      fill_digits(std::abs(value), section) + (section.is_percent ? "%" : "");
  return {
      (value < 0 ? "-" : "") + std::string(trim(hides_digits ? number : prefix + number + suffix)),
      hides_digits                 ? CellTraits::kScaledNumber
      : section.insertions.empty() ? CellTraits::kNumber
                                   : CellTraits::kText};
}

std::string show_text(const std::string& text, const NumberFormat& format) {
  const FormatSection& section = format.back();
  if (!section.is_for_text || text.empty()) return text;
  return std::string(trim(section.prefix + text + section.suffix));
}

ShownValue show_iso_value(std::string_view value, const NumberFormat& format) {
  constexpr int kSerialOf1970 = 25569;
  if (const auto seconds = read_iso_duration(value)) {
    static const NumberFormat elapsed = read_number_format("[h]:mm");
    return show_number(*seconds / kSecondsInDay, elapsed, false);
  }
  const auto moment = read_written_moment(value.substr(value.starts_with('T') ? 1 : 0)).day_first;
  if (!moment || moment->utc_offset || !(format[0].has_date || format[0].has_time))
    return {std::string(value)};
  const int day = moment->day ? *moment->day + kSerialOf1970 : 0;
  return show_number(day + moment->seconds.value_or(0) / kSecondsInDay, format, false);
}

}  // namespace hpso::cli
