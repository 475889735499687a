// A workbook stores dates, clock times and padded ids as plain numbers, which only their format
// tells apart.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace hpso::cli {

struct NumberFormat {
  bool has_date = false;
  bool has_time = false;
  bool is_elapsed = false;  // "[h]:mm" counts beyond 24 hours, and "mm:ss" is no clock time
  bool pads_hours = false;
  bool has_am_pm = false;
  bool is_percent = false;
  std::size_t whole_digits = 0;  // "00000" shows 412 as 00412
  std::size_t decimals = 0;
  std::string unit;  // from a format such as 0 "kg"
};

NumberFormat read_number_format(std::string_view code);
// One that workbooks name by its number alone.
NumberFormat built_in_number_format(std::size_t id);

// The value as the readers of tables take it, whole and never rounded to its format: "1234.5",
// "00412", "2026-03-02 08:30", "36:00". Old workbooks from a Mac count their days from 1904.
std::string format_cell_value(double value, const NumberFormat& format, bool from_1904);

}  // namespace hpso::cli
