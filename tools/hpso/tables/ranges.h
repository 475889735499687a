// Ranges of times as people write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tables/columns.h"

namespace hpso::cli {

// The ends of the windows in "08:00-12:00; 14:00-17:00", two for each. Empty if it is no such list.
std::vector<std::string> window_ends(std::string_view text);

// The times in a cell of this column: one, or the ends of its windows, or none if it should hold
// windows and does not. Under a header with "(hh.mm)", "8.30" and "0830" become "8:30".
std::vector<std::string> times_in(const Column& column, std::string_view text);

// "2026-03-02 03:00-05:00": two hours, or a time in New York.
bool may_be_range_or_offset(std::string_view text);

}  // namespace hpso::cli
