// The rows below a header that are not plain data.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "tables/csv.h"
#include "text/notes.h"

namespace hpso::cli {

// "orders.csv, row 5"
std::string row_place(const std::string& file, const CsvRow& row);

// Whether it has nothing but dashes or the like.
bool is_ruling(const CsvRow& row);

// Throws BadInput for a row with more cells than the header: the sign of a decimal comma, or of a
// name with a comma, that lacks its quotes.
void require_no_overhang(const std::vector<CsvRow>& rows, std::size_t width, char delimiter,
                         const std::string& file, Notes& notes);

// With a warning for each. A customer may be called Total too, so the figures must add up.
void drop_sums(std::vector<CsvRow>& rows, const std::string& file, Notes& notes);

}  // namespace hpso::cli
