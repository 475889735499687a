// The calendar's readers of cells.
#include <algorithm>

#include "import/calendar.h"
#include "tables/ranges.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr int kMostRecurringDays = 1000;
constexpr int kDaysToGetHome = 7;
constexpr std::string_view kTimeExamples = "write it as 08:30, 2026-03-02 or 2026-03-02 08:30";

// "8.30" and "0830" are clock times in many countries. Without their formats, a spreadsheet's date
// is "46083.25" and its clock time "0.354166".
bool may_be_clock_or_date(std::string_view text) {
  const auto parts = split(text, ".,");
  if (parts.size() == 1) return all_digits(text) && text.size() == 4 && text[0] == '0';
  if (parts.size() != 2 || !all_digits(parts[0]) || !all_digits(parts[1])) return false;
  if (parts[0] == "0" && parts[1].size() >= 3) return true;
  if (parts[0].size() == 5) return parts[0] >= "40000" && parts[0] < "60000";
  return parts[0].size() <= 2 && to_number(parts[0]) < 24 && parts[1].size() == 2 &&
         parts[1] > "00" && parts[1] < "60";
}

Windows merged(Windows windows) {
  std::sort(windows.begin(), windows.end(),
            [](const Span& a, const Span& b) { return a.start < b.start; });
  Windows result;
  for (const Span& span : windows) {
    if (result.empty() || span.start > result.back().end) result.push_back(span);
    result.back().end = std::max(result.back().end, span.end);
  }
  return result;
}

bool names_half_of_day(const std::string& text) {
  const std::string key = name_key(text);
  return key.ends_with("am") || key.ends_with("pm");
}

// "1:00", as a clock of twelve hours shows it.
bool is_short_clock(const std::string& text) { return text.find(':') == 1; }

// On a clock of twelve hours, "8:00-5:00" ends in the afternoon, and "1:00-5:00 pm" starts in it.
void question_half_of_day(const Cell& cell, const std::string& start_text, const Moment& opens,
                          const std::string& end_text, const Moment& closes) {
  constexpr double kNoon = kSecondsInDay / 2;
  if (!opens.seconds || !closes.seconds || closes.day || names_half_of_day(start_text)) return;
  const double start = *opens.seconds;
  const double end = *closes.seconds;
  const auto clock = [](double seconds) { return clock_text(static_cast<int>(seconds)); };
  if (names_half_of_day(end_text)) {
    if (start < 3600 || start >= 6 * 3600 || start + kNoon >= end || start_text[0] == '0') return;
    cell.error(quote(start_text) + " may be in the morning or the afternoon; write it as " +
               clock(start) + " or " + clock(start + kNoon));
  } else if (end < start && end >= 3600 && start < kNoon + 3600 && start < end + kNoon) {
    const std::string way_out = "write " + clock(end + kNoon) + " for the afternoon, or " +
                                clock(end) + " am for the next morning";
    end_text[0] == '0'
        ? cell.warn(quote(end_text) + " is read as the next morning; " + way_out)
        : cell.error(quote(end_text) + " is before the start, " + clock(start) + "; " + way_out);
  } else if (start >= 3600 && start < end && end <= 7 * 3600 && is_short_clock(start_text)) {
    cell.warn("this window is read as the early morning; write " + clock(start) + "-" + clock(end) +
              " for that, or " + clock(start + kNoon) + "-" + clock(end + kNoon) +
              " for the afternoon");
  } else if (end == start && start != 0) {
    cell.warn("this window is the single moment " + clock(start) +
              "; for a whole day, write 00:00-24:00");
  }
}

}  // namespace

Calendar::Bound Calendar::read_bound(const Cell& cell, const std::string& part) {
  if (part.empty() || is_dash(part)) return {};
  if (!holds_windows(cell.column().field) && may_be_range_or_offset(part)) {
    cell.error(quote(part) +
               " is ambiguous: put spaces around the dash of a range, or a T before a "
               "clock time that has an offset from UTC");
    return {};
  }
  if (const auto moment = read_moment(cell, part)) return {moment, std::nullopt, part};
  const WrittenNumber number = cell.number(part);
  if (!number.valid() || !(number.unit.empty() || is_known_unit(number.unit, Measure::kTime))) {
    cell.error(quote(part) + " is neither a time nor a whole date; " + std::string(kTimeExamples));
    return {};
  }
  // No plain number is padded with a zero, whatever its unit. On one day, 06.00 h is 06:00 too.
  const bool is_padded = part.size() > 2 && part[0] == '0' && is_digit(part[1]) &&
                         (days_ > 1 || !part.ends_with(".00")) && number.unit.empty();
  const bool has_unit = !cell.column().unit.empty() || units_.chosen(Measure::kTime);
  if (is_padded || (!has_unit && may_be_clock_or_date(part))) {
    cell.error(quote(part) + " is ambiguous: if it is a clock time or a date, " +
               std::string(kTimeExamples) +
               ", or end the header in \"(hh.mm)\"; if it counts from the plan's start and holds "
               "only once, write it with its unit, as in \"8.5 h\"");
    return {};
  }
  return {std::nullopt, read_number(cell, part, units_), part};
}

Calendar::Bound Calendar::read_single_bound(const Cell& cell) {
  if (cell.text().empty()) return {};
  const std::vector<std::string> times = times_in(cell.column(), cell.text());
  if (times.size() == 1) return read_bound(cell, times[0]);
  cell.error(quote(cell.text()) +
             " is a range, where one time is needed; a column \"window\" takes ranges");
  return {};
}

std::optional<int> Calendar::read_day(const Row& row) {
  const Cell cell = row.cell(Field::kDate);
  if (cell.text().empty() || is_dash(cell.text())) return std::nullopt;
  const auto moment = read_moment(cell, cell.text());
  if (!moment || !moment->day) {
    const bool is_serial = cell.text().size() == 5 && all_digits(cell.text());
    return cell.error(quote(cell.text()) + " is not a whole date; " +
                      (is_serial ? "if it is a spreadsheet's day, format the cell as a date"
                                 : "write it as 2026-03-02"));
  }
  if (moment->seconds.value_or(0) != 0) {
    return cell.error(quote(cell.text()) +
                      " has a clock time; head the column \"window start\" or "
                      "\"window end\" to say which it is");
  }
  return moment->day;
}

void Calendar::warn_of_clock_change(const Cell& cell, int day, const Bound& bound) const {
  if (!bound.moment || !bound.moment->seconds || bound.moment->utc_offset) return;
  const double local = bound.moment->day.value_or(day) * kSecondsInDay + *bound.moment->seconds;
  const LocalTimeLookup found = clocks_.zone.instant_of(local);
  if (found.kind == LocalTimeLookup::kUnique) return;
  cell.warn("the clocks of " + clocks_.zone.name() +
            (found.kind == LocalTimeLookup::kSkipped
                 ? " skip " + local_time_text(local) + ", so it is read as " +
                       local_time_text(clocks_.zone.local_time(found.first))
                 : " show " + local_time_text(local) +
                       " twice, and the first is taken; an offset from UTC says which is meant"));
}

Span Calendar::span_on(int day, const Bound& start, const Bound& end) {
  Span span{time_of(day, start, 0), time_of(day, end, kSecondsInDay)};
  // 22:00 to 06:00, or 18:00 to 00:00
  const bool clock_only = end.moment && !end.moment->day;
  if (clock_only && (span.end < span.start || end.moment->seconds == 0))
    span.end = time_of(day + 1, end, 0);
  return span;
}

void Calendar::add_window(const Cell& cell, const Bound& start, const Bound& end,
                          std::optional<int> day, Windows& windows) {
  const Moment opens = start.moment.value_or(Moment{});
  const Moment closes = end.moment.value_or(Moment{});
  question_half_of_day(cell, start.text, opens, end.text, closes);
  Windows spans;
  if (!day && !start.moment && !end.moment) {
    spans.push_back({start.plain.value_or(0), end.plain.value_or(Span().end)});
    if (days_ > 1 && spans[0].end <= units_.factor(Measure::kTime, "d") &&
        cell.table().kind() != kOrdersTable) {
      cell.warn("this counts from the plan's start, and so holds on the first of " +
                counted(days_, "day") + " alone; write daily hours as 06:00-18:00");
    }
  } else if (day || opens.day || closes.day) {
    const int on = opens.day.value_or(day.value_or(closes.day.value_or(0)));
    spans.push_back(span_on(on, start, end));
    warn_of_clock_change(cell, on, start);
    warn_of_clock_change(cell, on, end);
    // Only a date column closes the side that a row leaves open.
    if (!day && !start.moment) spans[0].start = start.plain.value_or(0);
    if (!day && !end.moment) spans[0].end = end.plain.value_or(Span().end);
  } else if (days_ > kMostRecurringDays) {
    cell.error("these hours would recur on " + counted(days_, "day") +
               "; check the dates, or pass --days");
    return;
  } else {
    // What slows or holds a vehicle does so after the last day's stops too, and in the first night.
    const bool holds_vehicles =
        cell.table().kind() == kTrafficTable || cell.column().field == Field::kDepartureWindow;
    const int days = days_ + (holds_vehicles ? kDaysToGetHome : 0);
    for (int i = holds_vehicles ? -1 : 0; i < days; ++i)
      spans.push_back(span_on(zero_day_.value_or(0) + i, start, end));
    if (!end.moment && !end.plain && days_ == 1) spans[0].end = Span().end;
  }
  std::erase_if(spans, [](const Span& span) { return span.end < 0; });
  if (spans.empty()) {
    if (says_when_the_plan_is(cell.table().kind(), cell.column().field))
      cell.error("this window ends before --time-zero");
  } else if (spans[0].end < spans[0].start) {
    const bool may_be_hours = start.plain && end.plain && *start.plain <= 12;
    cell.error(std::string("this window ends before it starts") +
               (may_be_hours ? "; write clock times as in 09:00-17:00" : ""));
  } else {
    for (const Span& span : spans) windows.push_back({std::max(span.start, 0.0), span.end});
  }
}

void Calendar::add_ranges(const Cell& cell, std::optional<int> day, Windows& windows) {
  if (cell.text().empty() || is_dash(cell.text())) return;
  const std::vector<std::string> ends = times_in(cell.column(), cell.text());
  if (ends.empty())
    cell.error(quote(cell.text()) + " is not a window; write it as 08:00-12:00; 14:00-17:00");
  for (std::size_t i = 0; i + 1 < ends.size(); i += 2) {
    const Bound start = read_bound(cell, ends[i]);
    add_window(cell, start, read_bound(cell, ends[i + 1]), day, windows);
    // In "2026-03-02 08:00-12:00; 14:00-17:00" the date serves both.
    if (start.moment && start.moment->day) day = start.moment->day;
  }
}

Windows Calendar::windows(const Row& row) {
  const std::optional<int> day = read_day(row);
  Windows found;
  for (const int number : row.table().numbers_of({Field::kWindow, Field::kStart, Field::kEnd})) {
    add_ranges(row.cell(Field::kWindow, number), day, found);
    const Cell opens = row.cell(Field::kStart, number);
    const Cell closes = row.cell(Field::kEnd, number);
    if (opens && !closes && times_in(opens.column(), opens.peek()).size() > 1) {
      add_ranges(opens, day, found);
      continue;
    }
    const Bound start = read_single_bound(opens);
    const Bound end = read_single_bound(closes);
    if (start || end) add_window(closes ? closes : opens, start, end, day, found);
    const bool both_columns =
        row.table().find(Field::kStart, number) && row.table().find(Field::kEnd, number);
    if (both_columns && bool{opens} != bool{closes}) {
      (opens ? closes : opens)
          .warn(
              "this cell is empty, so the window is open on this side; write \"-\" if that is "
              "meant");
    }
  }
  if (found.empty() && day) add_window(row.cell(Field::kDate), {}, {}, day, found);
  return merged(std::move(found));
}

std::vector<Span> Calendar::ranges_in(const Row& row, const Cell& cell) {
  std::vector<Span> found;
  // The date of an order is not that of its site's tides.
  const bool is_of_site = cell && (cell.table().kind() & kPlaceTables) != 0;
  add_ranges(cell, is_of_site ? std::nullopt : read_day(row), found);
  return found;
}

Windows Calendar::windows_in(const Row& row, const Cell& cell) {
  return merged(ranges_in(row, cell));
}

std::optional<double> Calendar::next_time(const Cell& cell, double earliest) {
  const Bound bound = read_single_bound(cell);
  if (!bound.moment) return bound.plain;
  const int day = day_of(earliest);
  const double time = time_of(day, bound, 0);
  return time >= earliest ? time : time_of(day + 1, bound, 0);
}

std::optional<double> Calendar::time(const Row& row, const Cell& cell) {
  const Bound bound = read_single_bound(cell);
  if (!bound.moment) return bound.plain;
  const int day = read_day(row).value_or(day_of(now_));
  warn_of_clock_change(cell, day, bound);
  return std::max(0.0,
                  time_of(day, bound, cell.column().field == Field::kDueTime ? kSecondsInDay : 0));
}

}  // namespace hpso::cli
