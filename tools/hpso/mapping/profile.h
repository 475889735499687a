// What the values of a column look like, whatever its header says.
#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "tables/table.h"

namespace hpso::cli {

// A few cells, such as those of a row of totals, may differ from the rest.
struct ColumnProfile {
  enum Content {
    kEmpty,
    kWords,
    kNumbers,
    kClockTimes,
    kDates,
    kTimeRanges,
    kPairsOfDegrees,
    kListsOfSizes
  };

  Content content = kEmpty;
  bool is_full = false;    // has a value in nearly every row
  bool is_unique = false;  // and none twice
  bool has_digits = false;
  bool may_be_degrees = false;
  bool may_be_dotted_clock = false;  // "8.30"
  double median = 0;                 // of the numbers, or of the moments in seconds
  double largest = 0;                // of the numbers, without their sign
  Unit unit;                         // of the header, or else of the first cell
  std::set<std::string> values;      // folded
  std::vector<std::string> samples;
  // What the values say of the two choices, and whether one of them needs it.
  std::set<DecimalMark> marks;
  std::set<DateOrder> date_orders;
  bool needs_mark = false;
  bool needs_date_order = false;

  [[nodiscard]] bool has_unit_of(Measure top, Measure per = Measure::kNone) const;
  // How many different values both have.
  [[nodiscard]] std::size_t shared_values(const ColumnProfile& other) const;
};

ColumnProfile profile_column(const Table& table, std::size_t column);

}  // namespace hpso::cli
