#include "import/traffic.h"

#include <algorithm>
#include <bitset>

#include "text/strings.h"

namespace hpso::cli {
namespace {

using Week = std::bitset<7>;  // from Monday

struct SlowTime {
  Span span;
  double factor;
  const Row* row;
};

// "Mon-Fri", "Sat; Sun"
Week read_weekdays(const Cell& cell, const Calendar& calendar) {
  if (cell.text().empty() || is_one_of(cell.word(), "all any daily -")) return Week().set();
  if (!calendar.first_day())
    throw BadInput(cell.where() + ": weekdays need the plan's date; pass --time-zero 2026-03-02");
  const std::string text = replace_all(replace_all(fold(cell.text()), "\u2013", "-"), " to ", "-");
  Week week;
  for (const std::string_view range : split(text, ",;|")) {
    const std::vector<std::string_view> ends = split(range, "-");
    const auto first = ends.empty() ? std::nullopt : weekday_named(ends.front());
    const auto last = ends.empty() ? std::nullopt : weekday_named(ends.back());
    if (!first || !last || ends.size() > 2) {
      cell.error(quote(range) + " names no weekdays; write them as in \"Mon-Fri; Sun\"");
      continue;
    }
    for (int day = *first; day != *last; day = (day + 1) % 7) week.set(day);
    week.set(*last);
  }
  return week;
}

std::optional<double> read_time_factor(const Row& row) {
  const Cell cell = row.cell(Field::kExtraTime);
  if (!cell)
    return read_ratio(
        row.required(row.table().find(Field::kExtraTime) && !row.table().find(Field::kTimeFactor)
                         ? Field::kExtraTime
                         : Field::kTimeFactor));
  if (row.cell(Field::kTimeFactor))
    return cell.error("the row has a \"factor\" too; give one of the two");
  const auto extra = read_ratio(cell, true);
  return extra ? std::optional(1 + *extra) : std::nullopt;
}

std::vector<SlowTime> read_slow_times(Table& table, Calendar& calendar) {
  std::vector<SlowTime> times;
  for (const Row& row : table.rows()) {
    const auto factor = read_time_factor(row);
    const Week week = read_weekdays(row.cell(Field::kWeekdays), calendar);
    if (!row.cell(Field::kStart) && !row.cell(Field::kEnd) && !row.cell(Field::kDate) &&
        !row.required(Field::kWindow))
      continue;
    for (const Span& span : calendar.windows(row)) {
      if (factor && span.end > std::max(span.start, calendar.now()) &&
          week[weekday_of(calendar.day_of(span.start))])
        times.push_back({{std::max(span.start, calendar.now()), span.end}, *factor, &row});
    }
  }
  std::ranges::stable_sort(times, {}, [](const SlowTime& time) { return time.span.start; });
  return times;
}

}  // namespace

std::vector<v1::TravelPeriod> read_traffic(Table* table, InstanceDraft& draft) {
  if (table == nullptr) return {};
  draft.result.rows["networks[0].periods"] = table->name();
  const std::vector<SlowTime> times = read_slow_times(*table, draft.calendar);
  std::vector<v1::TravelPeriod> periods;
  for (std::size_t i = 0; i < times.size(); ++i) {
    periods.emplace_back().set_start(times[i].span.start);
    periods.back().set_factor(times[i].factor);
    const double next = i + 1 < times.size() ? times[i + 1].span.start : Span().end;
    if (times[i].span.end < next) periods.emplace_back().set_start(times[i].span.end);
    if (times[i].span.end > next) {
      draft.notes.error(times[i + 1].row->where() + ": these hours overlap those in " +
                        times[i].row->where() + "; give each time one factor");
    }
  }
  return periods;
}

}  // namespace hpso::cli
