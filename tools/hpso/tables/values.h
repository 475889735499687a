// The value of a cell. Each reader gives nothing for an empty cell, and notes an error for a wrong
// one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tables/table.h"
#include "tables/units.h"
#include "text/moments.h"

namespace hpso::cli {

// A dash, which people and accounting formats write for "nothing".
bool is_dash(std::string_view text);

// What a reader knows that a cell may need.
struct NumberContext {
  const Density* density = nullptr;  // of the product, to turn a mass into a volume or back
  std::optional<double> whole = {};  // what "100%" and "full" are
};

// In the instance's units. Only coordinates and holding costs may be negative.
std::optional<double> read_number(const Cell& cell, UnitBook& units,
                                  const NumberContext& context = {});
// The same for a part of the cell.
std::optional<double> read_number(const Cell& cell, std::string_view part, UnitBook& units,
                                  const NumberContext& context = {});
// Planners think in days, and an instance in hours, so the span of time must be named. Throws
// BadInput if it is not.
std::optional<double> read_per_time(const Cell& cell, std::string_view part, UnitBook& units,
                                    const NumberContext& context);
// One without a unit, or in per cent if `percent`.
std::optional<double> read_ratio(const Cell& cell, bool percent = false);
// The cell's number and unit as they stand. The unit is completed by the header's.
std::optional<Reading> read_unconverted(const Cell& cell, std::string_view part,
                                        const UnitBook& units);

// `part` is the cell's text, or one of its two_degrees().
std::optional<double> read_degrees(const Cell& cell, std::string_view part, bool latitude);
// The halves of "51.68, 7.81" or "51,68; 7,81". Empty if it is no pair of numbers.
std::vector<std::string> two_degrees(std::string_view text);
std::optional<int> read_count(const Cell& cell);
// Nothing for a word that is neither.
std::optional<bool> yes_or_no(std::string_view word);
std::optional<bool> read_flag(const Cell& cell);

// Gives nothing, and no error, for a part that is neither a date nor a clock time.
std::optional<Moment> read_moment(const Cell& cell, std::string_view part);

// Makes the units in the table's header the instance's, unless it has some already.
void adopt_header_units(Table& table, UnitBook& units);

}  // namespace hpso::cli
