// The value of a cell. Each reader gives nothing for an empty cell, and notes an error for a wrong
// one.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tables/table.h"
#include "tables/units.h"
#include "text/moments.h"

namespace hpso::cli {

// A dash, which people and accounting formats write for "nothing".
bool is_dash(std::string_view text);

// In the instance's units. Only coordinates may be negative.
std::optional<double> read_number(const Cell& cell, UnitBook& units);
// The same for a part of the cell.
std::optional<double> read_number(const Cell& cell, std::string_view part, UnitBook& units);

std::optional<double> read_degrees(const Cell& cell);
std::optional<int> read_count(const Cell& cell);
std::optional<bool> read_flag(const Cell& cell);

// Gives nothing, and no error, for a part that is neither a date nor a clock time.
std::optional<Moment> read_moment(const Cell& cell, std::string_view part);

// Makes the units in the table's header the instance's, unless it has some already.
void adopt_header_units(Table& table, UnitBook& units);

}  // namespace hpso::cli
