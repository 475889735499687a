#include "import/calendar.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "tables/ranges.h"
#include "tables/values.h"
#include "text/strings.h"

namespace hpso::cli {

namespace {

// A wrong year or month stands apart from the other dates. The smaller group is the suspect.
void question_gap(const std::multimap<int, Cell>& cells) {
  constexpr int kWidestGap = 90;
  const auto before = std::ranges::adjacent_find(
      cells, [](const auto& a, const auto& b) { return b.first - a.first > kWidestGap; });
  if (before == cells.end()) return;
  const auto after = std::next(before);
  const Cell& cell =
      (std::distance(cells.begin(), after) < std::distance(after, cells.end()) ? before : after)
          ->second;
  cell.warn(quote(cell.peek()) + " is " + counted(after->first - before->first, "day") +
            " from the other dates; check its year and month");
}

// "07.00" may be a clock time, and of two clock times neither is sure to be the start.
void question_clocks_in_title(const Table& table) {
  for (const GridRow& title : table.titles()) {
    const std::string text = join(title.cells, " ");
    for (const std::string_view word : split(text, " ,;()-\n")) {
      if (std::ranges::count(word, '.') > 1) continue;
      const auto moment = read_written_moment(replace_all(word, ".", ":")).day_first;
      if (!moment || !moment->seconds) continue;
      return table.notes().warn(row_place(table.name(), title) +
                                ": the plan starts at midnight, and " + quote(word) +
                                " is not used; if that is its start, write it alone, as in 07:00");
    }
  }
}

Moment start_in_title(const std::vector<Table*>& tables) {
  std::string place = "--time-zero";
  for (const Table* table : tables) {
    if ((table->kind() & kDemandTables) == 0) continue;
    place = table->name();
    const auto moment = moment_in_title(*table);
    if (moment && !moment->seconds) question_clocks_in_title(*table);
    if (moment) return *moment;
  }
  throw BadInput(place +
                 ": the plan's date is to come from the title, which does not hold "
                 "exactly one; pass it as --time-zero 2026-03-02");
}

Moment start_in_flag(const std::string& text) {
  const WrittenMoment given = read_written_moment(text);
  const Moment zero = given.day_first.value_or(given.month_first.value_or(Moment{}));
  if (!given.ambiguous() && zero.day) return zero;
  throw BadInput("--time-zero: write " + quote(text) + " as 2026-03-02 or 2026-03-02T06:00+01:00");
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

bool says_when_the_plan_is(TableKind table, Field field) {
  return table != kTrafficTable && field != Field::kBookings && field != Field::kDepartureWindow &&
         field != Field::kProductionStop;
}

Span span_of(const v1::TimeWindow& window) {
  return {window.start(), window.has_end() ? window.end() : Span().end};
}

Windows windows_of(const WindowMessages& messages) {
  Windows windows(messages.size());
  std::ranges::transform(messages, windows.begin(), span_of);
  std::ranges::sort(windows, {}, &Span::start);
  return windows;
}

void set_windows(const std::vector<Span>& windows, WindowMessages& messages) {
  messages.Clear();
  for (const Span& span : windows) *messages.Add() = window_message(span);
}

v1::TimeWindow window_message(const Span& span) {
  v1::TimeWindow window;
  window.set_start(span.start);
  if (std::isfinite(span.end)) window.set_end(span.end);
  return window;
}

std::optional<Moment> moment_in_title(const Table& table) {
  constexpr std::ptrdiff_t kMostWords = 3;
  std::set<int> days;
  std::map<const char*, Moment> clocks;  // by their first word; the longest reading counts
  std::vector<std::string> texts;
  for (const GridRow& title : table.titles())
    texts.push_back(replace_all(join(title.cells, " ").substr(0, 1000), ": ", " "));
  for (const std::string& text : texts) {
    const std::vector<std::string_view> words = split(text, " ,;()\n");
    for (auto first = words.begin(); first != words.end(); ++first) {
      // "Date:2026-03-02"
      std::string phrase(is_letter((*first)[0]) ? first->substr(first->find(':') + 1) : *first);
      for (auto word = first; word != words.end() && word - first < kMostWords; ++word) {
        if (word != first) phrase.append(" ").append(*word);
        const WrittenMoment written = read_written_moment(phrase);
        const bool month_first = !written.day_first || table.date_order() == DateOrder::kMonthFirst;
        const auto& moment =
            month_first && written.month_first ? written.month_first : written.day_first;
        if (!moment || (written.ambiguous() && !table.date_order())) continue;
        if (moment->day) days.insert(*moment->day);
        if (moment->seconds && (!moment->day || word == first)) clocks[first->data()] = *moment;
      }
    }
  }
  if (days.size() != 1) return std::nullopt;
  // "06:00-18:00" is a range, not a time with an offset from UTC.
  std::erase_if(clocks, [](const auto& entry) {
    return !entry.second.day && entry.second.utc_offset.value_or(0) < 0;
  });
  Moment moment = clocks.size() == 1 ? clocks.begin()->second : Moment{};
  moment.day = *days.begin();
  return moment;
}

Calendar::Calendar(const std::vector<Table*>& tables, const ImportOptions& options, UnitBook& units,
                   Notes& notes)
    : units_(units), days_are_given_(options.days.has_value()) {
  for (Table* table : tables) {
    for (std::size_t column = 0; column < table->columns().size(); ++column) {
      if (holds_moments(table->columns()[column].field)) survey(*table, column);
    }
  }
  question_gap(dated_cells_);
  const auto first_day =
      dated_cells_.empty() ? std::nullopt : std::optional(dated_cells_.begin()->first);
  const Moment zero = options.time_zero.empty() ? Moment{first_day, {}, {}}
                                                : read_time_zero(tables, options.time_zero);
  zero_day_ = zero.day;
  if (!zero_day_ && first_side_date_) {
    throw BadInput(first_side_date_.where() +
                   ": this has a date, but the plan has none; pass --time-zero 2026-03-02");
  }
  if (first_day) days_ = std::max(1, dated_cells_.rbegin()->first - *zero.day + 1);
  if (!options.horizon.empty()) read_horizon(options.horizon, zero);
  days_ = options.days.value_or(days_);

  evidence_.first_day = zero.day.value_or(0);
  evidence_.last_day = evidence_.first_day + (zero.day ? days_ - 1 : 0);
  const std::optional<TimeZone> named = TimeZone::named(options.time_zone);
  if (named && !zero.day)
    notes.warn("--time-zone is not used, since there is no date; pass --time-zero");
  clocks_ = named && zero.day ? Clocks{*named, true, true} : infer_clocks(evidence_, notes);
  zero_instant_ = instant_of(zero.day.value_or(0), zero.seconds.value_or(0), zero.utc_offset);
}

void Calendar::resume(double now, double until, const ImportOptions& options) {
  now_ = now;
  const int today = day_of(now);
  const int days_gone = today - zero_day_.value_or(0);
  const int days_so_far = std::exchange(days_, 1);
  if (!options.horizon.empty())
    read_horizon(options.horizon, {today, std::round(local_time(now) - today * kSecondsInDay), {}});
  if (horizon_.plain) *horizon_.plain += now;
  days_are_given_ = options.days.has_value();
  const int last_day = day_of(until - units_.factor(Measure::kTime, "s").value_or(0));
  days_ = std::max({days_gone + options.days.value_or(days_), days_so_far,
                    last_day - zero_day_.value_or(0) + 1});
}

int Calendar::day_of(double time) const {
  constexpr double kLastDay = 1e6;
  const double day = std::floor(std::round(local_time(time)) / kSecondsInDay);
  return static_cast<int>(std::clamp(day, -kLastDay, kLastDay));
}

void Calendar::survey(const Table& table, std::size_t column) {
  Cell bare_date;
  bool has_date_with_clock = false;
  for (const Row& row : table.rows()) {
    const Cell cell = row.at(column);
    for (const std::string& part : times_in(cell.column(), cell.peek())) {
      const auto moment = read_moment(cell, part);
      if (!moment) continue;
      in_use_ = true;
      if (moment->utc_offset) {
        evidence_.with_offsets.push_back(*moment);
      } else if (moment->seconds && evidence_.first_local_time.empty()) {
        evidence_.first_local_time = cell.where();
      }
      if (!moment->day) continue;
      if (says_when_the_plan_is(table.kind(), cell.column().field)) {
        dated_cells_.emplace(*moment->day, cell);
      } else if (!first_side_date_) {
        first_side_date_ = cell;
      }
      has_date_with_clock = has_date_with_clock || moment->seconds;
      if (!moment->seconds && !bare_date) bare_date = cell;
    }
  }
  // Many programs leave the clock time out where it is 00:00.
  const Field field = table.columns()[column].field;
  if (bare_date && has_date_with_clock && field != Field::kDate) {
    const bool is_end = field == Field::kEnd || field == Field::kDueTime;
    bare_date.warn(quote(bare_date.peek()) +
                   " has no clock time, unlike other dates in this column, and is read as " +
                   (holds_windows(field) ? "whole days"
                    : is_end             ? "the end of that day"
                                         : "the start of that day") +
                   "; write its clock time");
  }
}

Moment Calendar::read_time_zero(const std::vector<Table*>& tables, const std::string& text) {
  units_.ratio(Measure::kTime, "h");
  const Moment zero = fold(text) == kDateInTitle ? start_in_title(tables) : start_in_flag(text);
  if (zero.utc_offset) evidence_.with_offsets.insert(evidence_.with_offsets.begin(), zero);
  return {zero.day, std::floor(zero.seconds.value_or(0)), zero.utc_offset};
}

void Calendar::read_horizon(const std::string& text, const Moment& zero) {
  constexpr double kMostDays = 1e6;
  const WrittenMoment given = read_written_moment(text);
  horizon_.moment = given.day_first ? given.day_first : given.month_first;
  double days = 0;
  if (horizon_.moment && horizon_.moment->day && !given.ambiguous()) {
    if (!zero_day_)
      throw BadInput("--horizon is a date, so the plan needs its start too; pass --time-zero");
    days = *horizon_.moment->day - *zero.day +
           horizon_.moment->seconds.value_or(kSecondsInDay) / kSecondsInDay;
  } else {
    const WrittenNumber number = read_written_number(text);
    const bool bare = number.unit.empty() && units_.chosen(Measure::kTime);
    const auto factor =
        unit_factor(bare ? units_.name(Measure::kTime) : number.unit, "s", Measure::kTime);
    if (!number.with_point || number.ambiguous() || !factor) {
      throw BadInput("--horizon: write " + quote(text) +
                     " as 7d, 36h, 2026-03-08 or 2026-03-08T18:00");
    }
    // A week ends at the clock time at which it began, even if the clocks change in it.
    days = std::clamp((zero.seconds.value_or(0) + *number.with_point * *factor) / kSecondsInDay,
                      -1.0, kMostDays);
    if (*factor >= kSecondsInDay) {
      horizon_.moment = {zero.day.value_or(0) + static_cast<int>(days),
                         std::round((days - std::floor(days)) * kSecondsInDay),
                         {}};
    } else {
      const UnitBook::Ratio ratio = *units_.ratio(Measure::kTime, "s");
      horizon_ = {std::nullopt, *number.with_point * *factor * ratio.from / ratio.to};
    }
  }
  if (days * kSecondsInDay <= zero.seconds.value_or(0))
    throw BadInput("--horizon: " + quote(text) + " is not after the plan's start");
  days_ = std::max(days_, static_cast<int>(std::ceil(days)));
}

std::optional<double> Calendar::horizon() {
  if (horizon_.moment) return time_of(0, horizon_, kSecondsInDay);
  if (horizon_.plain || !days_are_given_) return horizon_.plain;
  return midnight_before(zero_day_.value_or(0) + std::min(days_, 1'000'000));
}

std::optional<double> Calendar::time_of(const Moment& moment) {
  if (!moment.day || !zero_day_) return std::nullopt;
  return time_of(*moment.day, moment.seconds.value_or(0), moment.utc_offset);
}

std::string Calendar::time_zero() const {
  if (!zero_day_) return "";
  const double local = clocks_.zone.local_time(zero_instant_);
  const double day = std::floor(local / kSecondsInDay);
  Moment moment{static_cast<int>(day), local - day * kSecondsInDay, std::nullopt};
  if (clocks_.has_utc_offset) moment.utc_offset = clocks_.zone.utc_offset_at(zero_instant_);
  return rfc3339_text(moment);
}

std::string Calendar::time_zone() const {
  return zero_day_ && clocks_.is_named ? clocks_.zone.name() : "";
}

double Calendar::local_time(double time) const {
  const double seconds_per_unit =
      unit_factor(units_.name(Measure::kTime), "s", Measure::kTime).value_or(1);
  return clocks_.zone.local_time(zero_instant_ + time * seconds_per_unit);
}

std::string Calendar::text(double time) const {
  const std::string& unit = units_.name(Measure::kTime);
  if (!zero_day_ && !in_use_) return rounded_text(time) + (unit.empty() ? "" : " " + unit);
  const std::string full = local_time_text(local_time(time));
  if (zero_day_) return full;
  const double day = std::floor(std::round(local_time(time) / 60) * 60 / kSecondsInDay);
  return (day == 0 ? "" : "day " + rounded_text(day + 1) + " ") + full.substr(full.find(' ') + 1);
}

double Calendar::instant_of(int day, double seconds, std::optional<int> utc_offset) const {
  const double local = day * kSecondsInDay + seconds;
  return utc_offset ? local - *utc_offset : clocks_.zone.instant_of(local).first;
}

double Calendar::time_of(int day, double seconds, std::optional<int> utc_offset) {
  const UnitBook::Ratio ratio = *units_.ratio(Measure::kTime, "s");
  return (instant_of(day, seconds, utc_offset) - zero_instant_) * ratio.from / ratio.to;
}

double Calendar::time_of(int day, const Bound& bound, double default_seconds) {
  if (bound.plain) return time_of(day, 0) + *bound.plain;
  const Moment moment = bound.moment.value_or(Moment{});
  return time_of(moment.day.value_or(day), moment.seconds.value_or(default_seconds),
                 moment.utc_offset);
}

}  // namespace hpso::cli
