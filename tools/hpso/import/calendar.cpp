#include "import/calendar.h"

#include <algorithm>
#include <cmath>

#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {
namespace {

constexpr int kMostRecurringDays = 1000;
constexpr std::string_view kTimeExamples = "write it as 08:30, 2026-03-02 or 2026-03-02 08:30";

// "8.30" and "0830" are clock times in many countries, and "46083.25" is a spreadsheet's date.
bool may_be_clock_or_date(std::string_view text) {
  const auto parts = split(text, ".,");
  if (parts.size() == 1) return all_digits(text) && text.size() == 4 && text[0] == '0';
  if (parts.size() != 2 || !all_digits(parts[0]) || !all_digits(parts[1])) return false;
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

}  // namespace

std::optional<Windows> common_times(const Windows& a, const Windows& b) {
  if (a.empty() || b.empty()) return a.empty() ? b : a;
  Windows both;
  for (auto one = a.begin(), other = b.begin(); one != a.end() && other != b.end();) {
    const Span span{std::max(one->start, other->start), std::min(one->end, other->end)};
    if (span.start <= span.end) both.push_back(span);
    ++(one->end < other->end ? one : other);
  }
  return both.empty() ? std::nullopt : std::optional(both);
}

v1::TimeWindow window_message(const Span& span) {
  v1::TimeWindow window;
  window.set_start(span.start);
  if (std::isfinite(span.end)) window.set_end(span.end);
  return window;
}

Calendar::Calendar(const std::vector<Table*>& tables, const ImportOptions& options, UnitBook& units)
    : units_(units) {
  for (Table* table : tables) {
    for (std::size_t column = 0; column < table->columns().size(); ++column) {
      if (!holds_moments(table->columns()[column].field)) continue;
      for (const Row& row : table->rows()) survey(row.at(column));
    }
  }
  zero_.day = first_day_;
  if (!options.time_zero.empty()) {
    const WrittenMoment given = read_written_moment(options.time_zero);
    zero_ = given.day_first.value_or(given.month_first.value_or(Moment{}));
    if (given.ambiguous() || !zero_.day) {
      throw BadInput("--time-zero: write " + quote(options.time_zero) +
                     " as 2026-03-02 or 2026-03-02T06:00+01:00");
    }
    zero_.seconds = std::floor(zero_.seconds.value_or(0));
    units_.ratio(Measure::kTime, "h");
  }
  if (!zero_.utc_offset) zero_.utc_offset = first_offset_;
  days_ = options.days.value_or(last_day_ ? std::max(1, *last_day_ - *zero_.day + 1) : 1);
  if (days_ < 1) throw BadInput("--days: a plan has at least one day");
}

void Calendar::survey(const Cell& cell) {
  if (!cell) return;
  const bool ranges = cell.column().field == Field::kWindow;
  for (const std::string& part : ranges ? window_ends(cell.peek()) : std::vector{cell.peek()}) {
    const auto moment = read_moment(cell, part);
    if (!moment) continue;
    in_use_ = true;
    if (!first_offset_) first_offset_ = moment->utc_offset;
    if (!moment->day) continue;
    first_day_ = std::min(first_day_.value_or(*moment->day), *moment->day);
    last_day_ = std::max(last_day_.value_or(*moment->day), *moment->day);
  }
}

std::string Calendar::time_zero() const { return zero_.day ? rfc3339_text(zero_) : ""; }

Calendar::Bound Calendar::read_bound(const Cell& cell, std::string_view part) {
  if (part.empty() || is_dash(part)) return {};
  if (const auto moment = read_moment(cell, part)) return {moment, std::nullopt};
  const WrittenNumber number = read_written_number(part);
  if (!number.valid() || !(number.unit.empty() || is_known_unit(number.unit, Measure::kTime))) {
    cell.error(quote(part) + " is neither a time nor a whole date; " + std::string(kTimeExamples));
    return {};
  }
  if (cell.column().unit.empty() && !units_.chosen(Measure::kTime) && may_be_clock_or_date(part)) {
    cell.error(quote(part) + " is ambiguous: if it is a clock time or a date, " +
               std::string(kTimeExamples) + "; if it is a plain number, pass --time-unit");
    return {};
  }
  return {std::nullopt, read_number(cell, part, units_)};
}

std::optional<int> Calendar::read_day(const Row& row) {
  const Cell cell = row.cell(Field::kDate);
  if (!cell || is_dash(cell.text())) return std::nullopt;
  const auto moment = read_moment(cell, cell.text());
  if (!moment || !moment->day) {
    return cell.error(quote(cell.text()) + " is not a whole date; write it as 2026-03-02");
  }
  if (moment->seconds.value_or(0) != 0) {
    return cell.error(quote(cell.text()) +
                      " has a clock time; head the column \"window start\" or "
                      "\"window end\" to say which it is");
  }
  return moment->day;
}

double Calendar::time_of(int day, double seconds, std::optional<int> utc_offset) {
  const int shift = utc_offset ? zero_.utc_offset.value_or(0) - *utc_offset : 0;
  const double total =
      (day - zero_.day.value_or(0)) * kSecondsInDay + seconds + shift - zero_.seconds.value_or(0);
  const UnitBook::Ratio ratio = *units_.ratio(Measure::kTime, "s");
  return total * ratio.from / ratio.to;
}

double Calendar::time_of(int day, const Bound& bound, double default_seconds) {
  if (bound.plain) return time_of(day, 0) + *bound.plain;
  const Moment moment = bound.moment.value_or(Moment{});
  return time_of(moment.day.value_or(day), moment.seconds.value_or(default_seconds),
                 moment.utc_offset);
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
  Windows spans;
  if (!day && !start.moment && !end.moment) {
    spans.push_back({start.plain.value_or(0), end.plain.value_or(Span().end)});
  } else if (day || opens.day || closes.day) {
    spans.push_back(span_on(opens.day.value_or(day.value_or(closes.day.value_or(0))), start, end));
    // Only a date column closes the side that a row leaves open.
    if (!day && !start.moment) spans[0].start = start.plain.value_or(0);
    if (!day && !end.moment) spans[0].end = end.plain.value_or(Span().end);
  } else if (days_ > kMostRecurringDays) {
    cell.error("these hours would recur on " + counted(days_, "day") +
               "; check the dates, or pass --days");
    return;
  } else {
    for (int i = 0; i < days_; ++i) spans.push_back(span_on(zero_.day.value_or(0) + i, start, end));
    if (!end.moment && !end.plain && days_ == 1) spans[0].end = Span().end;
  }
  std::erase_if(spans, [](const Span& span) { return span.end < 0; });
  if (spans.empty()) {
    cell.error("this window ends before --time-zero");
  } else if (spans[0].end < spans[0].start) {
    cell.error("this window ends before it starts");
  } else {
    for (const Span& span : spans) windows.push_back({std::max(span.start, 0.0), span.end});
  }
}

Windows Calendar::windows(const Row& row) {
  const std::optional<int> day = read_day(row);
  Windows found;
  for (const int number : row.table().numbers_of({Field::kWindow, Field::kStart, Field::kEnd})) {
    const Cell list = row.cell(Field::kWindow, number);
    const std::vector<std::string> ends = window_ends(list.text());
    if (list && ends.empty() && !is_dash(list.text())) {
      list.error(quote(list.text()) + " is not a window; write it as 08:00-12:00; 14:00-17:00");
    }
    for (std::size_t i = 0; i < ends.size(); i += 2) {
      const Bound start = read_bound(list, ends[i]);
      add_window(list, start, read_bound(list, ends[i + 1]), day, found);
    }
    const Cell opens = row.cell(Field::kStart, number);
    const Cell closes = row.cell(Field::kEnd, number);
    const Bound start = read_bound(opens, opens.text());
    const Bound end = read_bound(closes, closes.text());
    if (start.moment || start.plain || end.moment || end.plain) {
      add_window(closes ? closes : opens, start, end, day, found);
    }
  }
  if (found.empty() && day) add_window(row.cell(Field::kDate), {}, {}, day, found);
  return merged(std::move(found));
}

std::optional<double> Calendar::time(const Row& row, const Cell& cell) {
  const Bound bound = read_bound(cell, cell.text());
  if (!bound.moment) return bound.plain;
  return std::max(0.0, time_of(read_day(row).value_or(zero_.day.value_or(0)), bound, 0));
}

}  // namespace hpso::cli
