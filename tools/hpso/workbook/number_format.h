// A workbook stores dates, clock times and ids such as PO-0412 as plain numbers, which only their
// format tells apart.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "tables/grid.h"

namespace hpso::cli {

// One of the parts between the semicolons of a format code.
struct FormatSection {
  std::string condition;  // ">=1000"; empty if its place says which values it is for
  bool has_date = false;
  bool has_time = false;
  bool is_elapsed = false;  // "[h]:mm" counts beyond 24 hours, and "mm:ss" is no clock time
  bool pads_hours = false;
  bool has_am_pm = false;
  bool is_percent = false;
  bool is_for_text = false;
  bool shows_value = false;
  std::size_t whole_digits = 0;  // "00000" shows 412 as 00412
  std::size_t decimals = 0;
  int thousands = 0;  // each comma at the end of the digits shows a thousandth
  std::string prefix, suffix;
  // Texts within the whole digits, from left to right, each with the count of digits after it.
  std::vector<std::pair<std::size_t, std::string>> insertions;
};

using NumberFormat = std::vector<FormatSection>;

NumberFormat read_number_format(std::string_view code);
// One that workbooks name by its number alone.
NumberFormat built_in_number_format(std::size_t id);

struct ShownValue {
  std::string text;
  CellTraits::Kind kind = CellTraits::kText;
};

// As the cell shows it, but never rounded, and with dates in one form: "1234.5 kg", "S007",
// "2026-03-02 08:30", "36:00". Old workbooks from a Mac count their days from 1904.
ShownValue show_number(double value, const NumberFormat& format, bool from_1904);
std::string show_text(const std::string& text, const NumberFormat& format);
// For a cell of the type "d", which holds "2026-03-02T08:30:00", "08:30:00" or "PT30M".
ShownValue show_iso_value(std::string_view value, const NumberFormat& format);

}  // namespace hpso::cli
