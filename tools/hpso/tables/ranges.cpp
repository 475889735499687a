#include "tables/ranges.h"

#include <algorithm>

#include "text/moments.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

std::optional<Moment> any_reading(std::string_view text) {
  const WrittenMoment written = read_written_moment(text);
  return written.day_first ? written.day_first : written.month_first;
}

// Dates have hyphens of their own, so each is tried: "2026-03-02 08:00-12:00".
std::vector<std::string_view> split_at_hyphen(std::string_view range) {
  constexpr std::size_t kLongestRange = 100;
  std::vector<std::string_view> pair = split(range, "-");
  for (std::size_t at = range.find('-');
       pair.size() > 2 && range.size() <= kLongestRange && at != std::string_view::npos;
       at = range.find('-', at + 1)) {
    const std::string_view start = trim(range.substr(0, at));
    const std::string_view end = trim(range.substr(at + 1));
    if (any_reading(start) && any_reading(end)) return {start, end};
  }
  return pair;
}

// The west's offsets from UTC look like the end of a range. Programs write them after a "T" or
// after seconds, people never without a date, and none that is in use reaches 11 hours.
enum class Tail { kOffset, kRangeEnd, kEither };

Tail classify_tail(std::string_view text, const Moment& moment) {
  if (moment.utc_offset.value_or(0) >= 0 || fold(text).find("utc") != std::string::npos)
    return Tail::kOffset;
  if (!moment.day) return Tail::kRangeEnd;
  const std::string_view head = text.substr(0, text.rfind('-'));
  const std::size_t hour = head.find_last_not_of("0123456789", head.find(':') - 1);
  const bool by_program = std::ranges::count(head, ':') == 2 ||
                          (hour != std::string_view::npos && (head[hour] | 0x20) == 't');
  const int tail = -*moment.utc_offset;
  if (tail >= 11 * 3600 && !by_program) return Tail::kRangeEnd;
  if (tail > 12 * 3600) return Tail::kRangeEnd;
  return by_program || tail <= moment.seconds.value_or(0) ? Tail::kOffset : Tail::kEither;
}

// "8:00-12:00 / 14:00-18:00" or "8:00-12:00 and 14:00-18:00", with semicolons instead. Any other
// text stays as it is.
std::string with_semicolons(const std::string& text) {
  std::vector<std::string> ranges;
  for (const std::string_view word : split(text, " /")) {
    if (is_one_of(word, "+ and und u. et y e en dan")) continue;
    const auto ends = split(word, "-~");
    if (ends.size() != 2 || !any_reading(ends[0]) || !any_reading(ends[1])) return text;
    ranges.emplace_back(word);
  }
  return join(ranges, ";");
}

std::string as_clock_time(const std::string& text) {
  const auto parts = split(text, ".,");
  if (!std::ranges::all_of(parts, all_digits) || parts.empty() || parts.size() > 2) return text;
  const std::string hours(parts[0]);
  if (parts.size() == 2) return parts[1].size() == 2 ? hours + ":" + std::string(parts[1]) : text;
  if (hours.size() <= 2) return hours + ":00";
  return hours.size() <= 4
             ? hours.substr(0, hours.size() - 2) + ":" + hours.substr(hours.size() - 2)
             : text;
}

}  // namespace

std::vector<std::string> window_ends(std::string_view text) {
  std::string ranges = fold(replace_all(text, "\n", ";"));
  if (is_one_of(ranges, "24/7 24h") || ranges == "24 h" || ranges == "24 hours")
    return {"00:00", "24:00"};
  for (const std::string_view dash : {" - ", "\u2013", "\u2014", " to ", " bis ", " à ", ".."}) {
    ranges = replace_all(ranges, dash, "~");
  }
  ranges = with_semicolons(ranges);
  // A comma parts windows only where there are several.
  const bool by_commas =
      ranges.find(':') != std::string::npos && std::count(ranges.begin(), ranges.end(), '~') != 1;
  std::vector<std::string> ends;
  for (const std::string_view range : split(ranges, by_commas ? ";|&," : ";|&")) {
    const auto pair =
        range.find('~') != std::string_view::npos ? split(range, "~") : split_at_hyphen(range);
    if (pair.size() != 2) return {};
    ends.insert(ends.end(), pair.begin(), pair.end());
    // In "8.30-12.00 uhr" the word serves both ends.
    if (pair[1].ends_with("uhr") && !pair[0].ends_with("uhr")) *(ends.end() - 2) += " uhr";
  }
  return ends;
}

std::vector<std::string> times_in(const Column& column, std::string_view text) {
  if (text.empty()) return {};
  const std::string hint = name_key(column.hint);
  const bool clock_column = hint == "hhmm" || hint == "hmm";
  std::vector<std::string> times;
  const std::optional<Moment> moment = any_reading(text);
  if (holds_windows(column.field) || !moment || classify_tail(text, *moment) == Tail::kRangeEnd) {
    times = window_ends(text);
  }
  if (!holds_windows(column.field)) {
    const auto is_time = [&](const std::string& end) {
      return any_reading(clock_column ? as_clock_time(end) : end).has_value();
    };
    if (times.empty() || !std::ranges::all_of(times, is_time)) times = {std::string(text)};
  }
  if (clock_column) std::ranges::transform(times, times.begin(), as_clock_time);
  return times;
}

bool may_be_range_or_offset(std::string_view text) {
  const std::optional<Moment> moment = any_reading(text);
  return moment && classify_tail(text, *moment) == Tail::kEither;
}

}  // namespace hpso::cli
