// Turns dates and clock times into the instance's plain times.
#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "hpso/v1/instance.pb.h"
#include "import/import.h"
#include "tables/table.h"
#include "tables/units.h"
#include "text/moments.h"

namespace hpso::cli {

struct Span {
  double start = 0;
  double end = std::numeric_limits<double>::infinity();
};

// In order and apart. Empty: always.
using Windows = std::vector<Span>;

// The times in both; nothing if there are none.
std::optional<Windows> common_times(const Windows& a, const Windows& b);
v1::TimeWindow window_message(const Span& span);

class Calendar {
 public:
  // Looks through the tables for their first and last day. Throws BadInput for wrong options.
  Calendar(const std::vector<Table*>& tables, const ImportOptions& options, UnitBook& units);

  // Empty if there are no dates.
  [[nodiscard]] std::string time_zero() const;
  // Whether any table has a date or a clock time.
  [[nodiscard]] bool in_use() const { return in_use_; }

  // From the row's date, window, start and end. Clock times without a date recur every day.
  Windows windows(const Row& row);
  // A clock time without a date is on the row's date, or else on the first day.
  std::optional<double> time(const Row& row, const Cell& cell);

 private:
  // One end of a window, as a date or clock time, as a plain number, or open.
  struct Bound {
    std::optional<Moment> moment;
    std::optional<double> plain;
  };

  void survey(const Cell& cell);
  Bound read_bound(const Cell& cell, std::string_view part);
  static std::optional<int> read_day(const Row& row);
  void add_window(const Cell& cell, const Bound& start, const Bound& end, std::optional<int> day,
                  Windows& windows);
  Span span_on(int day, const Bound& start, const Bound& end);
  double time_of(int day, double seconds, std::optional<int> utc_offset = std::nullopt);
  double time_of(int day, const Bound& bound, double default_seconds);

  UnitBook& units_;
  bool in_use_ = false;
  std::optional<int> first_day_, last_day_, first_offset_;
  Moment zero_;
  int days_ = 1;
};

}  // namespace hpso::cli
