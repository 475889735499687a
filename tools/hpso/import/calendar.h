// Turns dates and clock times into the instance's plain times.
#pragma once

#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "import/clocks.h"
#include "import/import.h"
#include "tables/table.h"
#include "tables/units.h"
#include "text/moments.h"

namespace hpso::cli {

struct Span {
  double start = 0;
  double end = std::numeric_limits<double>::infinity();

  bool operator==(const Span&) const = default;
};

// In order and apart. Empty: always.
using Windows = std::vector<Span>;

// The times in both; nothing if there are none.
std::optional<Windows> common_times(const Windows& a, const Windows& b);

using WindowMessages = google::protobuf::RepeatedPtrField<v1::TimeWindow>;
v1::TimeWindow window_message(const Span& span);
Span span_of(const v1::TimeWindow& window);
Windows windows_of(const WindowMessages& messages);
void set_windows(const std::vector<Span>& windows, WindowMessages& messages);

// False for bookings, tides and road works, whose dates may lie far from the plan's.
bool says_when_the_plan_is(TableKind table, Field field);

// The one date that the table's titles hold, if they hold exactly one; and likewise its clock time.
std::optional<Moment> moment_in_title(const Table& table);

class Calendar {
 public:
  // Looks through the tables for their first and last day. Throws BadInput for wrong options.
  Calendar(const std::vector<Table*>& tables, const ImportOptions& options, UnitBook& units,
           Notes& notes);

  // For tables that update an instance at the time `now`. Clock times without a date then recur
  // until `until` at least, and the options' horizon and days count from now. Throws BadInput.
  void resume(double now, double until, const ImportOptions& options);
  // When the tables' levels hold: time 0, unless the calendar was resumed.
  [[nodiscard]] double now() const { return now_; }

  // Both are empty if there are no dates, and the zone also if it has no name.
  [[nodiscard]] std::string time_zero() const;
  [[nodiscard]] std::string time_zone() const;
  // Whether any table has a date or a clock time.
  [[nodiscard]] bool in_use() const { return in_use_; }
  // The day of time 0, if there are dates.
  [[nodiscard]] std::optional<int> first_day() const { return zero_day_; }
  // Nothing unless the moment has a day, and the plan dates.
  [[nodiscard]] std::optional<double> time_of(const Moment& moment);
  // From --horizon, or else from --days.
  std::optional<double> horizon();

  // From the row's date, window, start and end. Clock times without a date recur every day.
  Windows windows(const Row& row);
  // Those of one cell of the row.
  Windows windows_in(const Row& row, const Cell& cell);
  // The same as they are written, so they may overlap.
  std::vector<Span> ranges_in(const Row& row, const Cell& cell);
  // A clock time without a date is on the date of `row`, or else on the day of now(). A date alone
  // is the start of its day, or for a due time its end.
  std::optional<double> time(const Row& row, const Cell& cell);
  static std::optional<int> read_day(const Row& row);

  // The first time from `earliest` on at which the clocks show the cell's time, or the cell's date.
  std::optional<double> next_time(const Cell& cell, double earliest);

  [[nodiscard]] int day_of(double time) const;
  double midnight_before(int day) { return time_of(day, 0); }
  // Seconds since the local clocks showed 1970-01-01 00:00; without dates, since the first
  // midnight.
  [[nodiscard]] double local_time(double time) const;
  // "2026-03-02 08:30", "08:30", "day 2 08:30" or "8.5 h"
  [[nodiscard]] std::string text(double time) const;

 private:
  // One end of a window, as a date or clock time, as a plain number, or open.
  struct Bound {
    std::optional<Moment> moment;
    std::optional<double> plain;
    std::string text = {};

    explicit operator bool() const { return moment || plain; }
  };

  void survey(const Table& table, std::size_t column);
  Moment read_time_zero(const std::vector<Table*>& tables, const std::string& text);
  void read_horizon(const std::string& text, const Moment& zero);
  Bound read_bound(const Cell& cell, const std::string& part);
  Bound read_single_bound(const Cell& cell);
  void add_ranges(const Cell& cell, std::optional<int> day, Windows& windows);
  void add_window(const Cell& cell, const Bound& start, const Bound& end, std::optional<int> day,
                  Windows& windows);
  void warn_of_clock_change(const Cell& cell, int day, const Bound& bound) const;
  Span span_on(int day, const Bound& start, const Bound& end);
  [[nodiscard]] double instant_of(int day, double seconds, std::optional<int> utc_offset) const;
  double time_of(int day, double seconds, std::optional<int> utc_offset = std::nullopt);
  double time_of(int day, const Bound& bound, double default_seconds);

  UnitBook& units_;
  bool in_use_ = false;
  std::multimap<int, Cell> dated_cells_;  // by day
  Cell first_side_date_;                  // one that says nothing of when the plan is
  double now_ = 0;
  ClockEvidence evidence_;
  Clocks clocks_;
  std::optional<int> zero_day_;
  double zero_instant_ = 0;
  int days_ = 1;
  bool days_are_given_ = false;
  Bound horizon_;
};

}  // namespace hpso::cli
